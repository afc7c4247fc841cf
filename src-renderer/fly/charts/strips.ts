import { flownBatteryTrace, flownTrace, type FlownTrack } from '../../../shared/view/flown';
import type { Axis } from '../../../shared/view/axis';
import { unitTicks, valueTicks } from '../../../shared/view/ticks';
import { batteryTrace, speedTrace, type LongTrace } from '../../../shared/view/traces';
import type { Line, Strip } from '../../charts/strip';
import { paintSensors, paintWindows } from '../../schedule/paint-sensors';

function plannedAndFlown(
  planned: Line['trace'],
  flown: (track: FlownTrack, axis: Axis) => LongTrace,
): Line[] {
  return [
    { label: 'Planned', colour: 'textMuted', style: 'dashed', trace: planned },
    {
      label: 'Flown',
      colour: 'accent',
      style: 'solid',
      keepsWidth: true,
      trace: ({ track }, axis) => (track ? flown(track, axis) : [[], []]),
    },
  ];
}

export const STRIPS: readonly Strip[] = [
  { label: 'Sensors', weight: 0, lines: [], paint: paintSensors },
  {
    label: 'Speed',
    weight: 3,
    lines: plannedAndFlown(
      ({ sortie }, axis) => speedTrace(sortie.legs, axis),
      (track, axis) => flownTrace(track, 'speedMps', axis),
    ),
    ticks: (range, gaps, units) => unitTicks(range, gaps, units.speedUnit),
    paint: paintWindows,
  },
  {
    label: 'Height',
    weight: 2,
    lines: plannedAndFlown(
      ({ sortie: { route } }, axis) => [
        route.map(({ atM }) => axis.atDistance(atM)),
        route.map(({ heightM }) => heightM),
      ],
      (track, axis) => flownTrace(track, 'heightM', axis),
    ),
    ticks: (range, gaps, units) => unitTicks(range, gaps, units.heightUnit),
    paint: paintWindows,
  },
  {
    label: 'Battery left',
    weight: 2,
    isFor: ({ sortie, track }) =>
      sortie.battery !== undefined || track?.reports.at(-1)?.batteryPercent !== undefined,
    lines: plannedAndFlown(
      ({ sortie: { battery } }, axis) => batteryTrace({ battery }, axis),
      flownBatteryTrace,
    ),
    top: 100,
    ticks: (range, gaps) => valueTicks(range, gaps, (percent) => `${percent}%`),
    paint: paintWindows,
  },
];
