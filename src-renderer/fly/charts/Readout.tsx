// The flight at the moment that is pointed at or played, beside the plan at the same place.
import type { ReactElement } from 'react';
import { speedAtMps } from '../../../shared/models/motion/legs';
import { clockText } from '../../../shared/view/clock-text';
import { latenessText } from '../../../shared/view/flight-text';
import { momentAt, type FlownTrack } from '../../../shared/view/flown';
import type { SortieView } from '../../../shared/view/plan-view';
import { usePointer } from '../../state/pointer';
import { usePlayheadS } from '../../state/shown-sortie';
import { useUnits } from '../../units/use-units';

export function Readout({ sortie, track }: { sortie: SortieView; track: FlownTrack }): ReactElement {
  const playheadS = usePlayheadS();
  const timeS = usePointer(({ flight }) => flight?.timeS) ?? playheadS;
  const units = useUnits();
  if (timeS === null)
    return (
      <p className="readout readout-help muted">
        Point at the charts, or move the time slider, to read the flight.
      </p>
    );
  const { speedMps, heightM, lateS, batteryPercent, mode } = momentAt(track, timeS);
  const plannedS = timeS - lateS;
  const isOnRoute = timeS > 0 && plannedS < sortie.routeTimeS;
  const figures = {
    Time: clockText(timeS),
    Timing: timeS > 0 ? latenessText(lateS) : '–',
    Speed: units.speed(speedMps),
    'Planned speed': isOnRoute ? units.speed(speedAtMps(sortie.legs, plannedS)) : '–',
    Height: units.height(heightM),
    Battery: batteryPercent === undefined ? '–' : `${Math.round(batteryPercent)}%`,
    Mode: mode ?? '–',
  };
  return (
    <div className="readout fly-readout">
      <dl>
        {Object.entries(figures).map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd className="truncate">{value}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
