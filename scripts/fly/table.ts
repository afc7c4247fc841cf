import { tableLines, type Column } from '../../src-main/cli/table';
import { judge, type Verdict } from './judge';
import type { Recording } from './recording';

type Row = Recording & Verdict;

const percent = (share: number, places: number): string => `${(100 * share).toFixed(places)}%`;

const COLUMNS: Column<Row>[] = [
  { header: 'Firmware', cell: ({ firmware }) => firmware, isText: true },
  { header: 'Site', cell: ({ project }) => project.name, isText: true },
  { header: 'Planner', cell: ({ project }) => project.planner!, isText: true },
  { header: 'Predicted', cell: ({ predictedS }) => `${predictedS.toFixed(1)} s` },
  { header: 'Flown', cell: ({ flownS }) => `${flownS.toFixed(1)} s` },
  { header: 'Late by', cell: ({ flownS, predictedS }) => percent(flownS / predictedS - 1, 2) },
  { header: 'Airborne', cell: (row) => percent(row.flownAirborneS / row.airborneTimeS - 1, 2) },
  { header: 'Data by position', cell: (row) => percent(row.leastShareByPosition, 1) },
  { header: 'By clock', cell: (row) => percent(row.leastShareByClock, 1) },
  { header: 'Off route', cell: ({ offRouteM }) => `${offRouteM.toFixed(1)} m` },
  { header: 'Off height', cell: ({ offHeightM }) => `${offHeightM.toFixed(1)} m` },
  { header: 'Broken', cell: ({ broken }) => broken.join(', ') || 'nothing', isText: true },
];

export function flightTable(recordings: readonly Recording[]): string[] {
  return tableLines(
    COLUMNS,
    recordings.map((recording) => ({ ...recording, ...judge(recording) })),
  );
}
