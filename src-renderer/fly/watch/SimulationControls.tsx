import { Pause, Play, WifiOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { projectSchema } from '../../../shared/project/schema';
import { bindNumbers } from '../../controls/bind-numbers';
import { Button } from '../../controls/Button';
import { NumberField } from '../../controls/NumberField';
import { Select } from '../../controls/Select';
import { controlSimulation, REHEARSAL_SPEEDS, useLive } from '../../state/live';
import { useUnits } from '../../units/use-units';

const SPEEDS = REHEARSAL_SPEEDS.map((value) => ({ value, label: `${value}×` }));

export function SimulationControls(): ReactElement | null {
  const controls = useLive((live) => live.controls);
  const { speedUnit } = useUnits();
  if (!controls) return null;
  const { isPaused, speed, wind, isLinkLost } = controls;
  const bind = bindNumbers(projectSchema.shape.wind.unwrap(), wind, (change) =>
    controlSimulation({ wind: { ...wind, ...change } }),
  );
  return (
    <div className="fields" role="group" aria-label="Simulation">
      <div className="simulation-run">
        <Button icon={isPaused ? Play : Pause} onClick={() => controlSimulation({ isPaused: !isPaused })}>
          {isPaused ? 'Resume' : 'Pause'}
        </Button>
        <Select
          label="Simulation speed"
          title="Simulation speed"
          hideLabel
          value={speed}
          options={SPEEDS}
          onChange={(chosen) => controlSimulation({ speed: chosen })}
        />
        <Button icon={WifiOff} onClick={() => controlSimulation({ isLinkLost: !isLinkLost })}>
          {isLinkLost ? 'Restore link' : 'Cut link'}
        </Button>
      </div>
      <NumberField label="Wind speed" unit={speedUnit} {...bind('speedMps')} />
      <NumberField
        label="Wind from"
        title="Clockwise from true north: 270° is a wind from the west"
        unit="°"
        {...bind('fromDeg')}
      />
    </div>
  );
}
