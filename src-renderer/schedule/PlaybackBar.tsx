import { Pause, Play, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Range } from '../../shared/view/axis';
import { clockText } from '../../shared/view/clock-text';
import { IconButton } from '../controls/Button';
import { Select } from '../controls/Select';
import { pause, play, seek, stop, usePlayback } from '../state/playback';
import { usePlayhead } from '../state/playhead';

const RATES = [1, 5, 20, 100, 500].map((rate) => ({ value: rate, label: `${rate}×` }));

/** `span` is in seconds from the start of the route, so a track's climb comes before 0. */
export function PlaybackBar({ span }: { span: Range }): ReactElement {
  const [fromS, toS] = span;
  const { isPlaying, rate } = usePlayback();
  const timeS = usePlayhead((playhead) => playhead.timeS);
  return (
    <div className="playback" role="group" aria-label="Playback">
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause' : 'Play the flight'}
        onClick={() => (isPlaying ? pause() : play(span))}
      />
      <IconButton
        className="playback-stop"
        icon={Square}
        label="Stop playback"
        disabled={timeS === null}
        onClick={stop}
      />
      <input
        type="range"
        aria-label="Time in the flight"
        aria-valuetext={clockText(timeS ?? fromS)}
        min={fromS}
        max={toS}
        step="any"
        value={timeS ?? fromS}
        onChange={(event) => seek(event.target.valueAsNumber)}
      />
      <span className="playback-time">
        {clockText(timeS ?? fromS)} <span className="muted">/ {clockText(toS)}</span>
      </span>
      <Select
        label="Playback speed"
        title="Playback speed"
        hideLabel
        value={rate}
        options={RATES}
        onChange={(value) => usePlayback.setState({ rate: value })}
      />
    </div>
  );
}
