// The plain-text mission of Mission Planner, in the one form that all its readers accept:
// ASCII, single tabs, LF, no comments, and 0 in place of NaN.
import { decimal, degrees } from '../../base/decimal';
import { FOOT_M } from '../../base/units/systems';
import { MAV_CMD, MAV_FRAME, type MissionItem } from '../../mavlink/mission-items';
import { arducopterRefusals } from './arducopter-limits';
import type { MissionAdapter, SortieJob } from './common/types';
import { mavlinkItems } from './mavlink-items';

const COORDINATE_PARAMS = [4, 5];
const AUTO_CONTINUE = 1;

function row({ command, frame, params }: MissionItem, index: number): string {
  const isCurrent = index === 0 ? 1 : 0;
  const values = params.map((value, at) => (COORDINATE_PARAMS.includes(at) ? degrees : decimal)(value ?? 0));
  return `${[index, isCurrent, frame, command, ...values, AUTO_CONTINUE].join('\t')}\n`;
}

function write({ project: { start }, sortie }: SortieJob): string {
  const home = {
    command: MAV_CMD.waypoint,
    frame: MAV_FRAME.seaLevel,
    params: [0, 0, 0, 0, start.lat, start.lon, start.elevationM ?? 0],
  };
  return `QGC WPL 110\n${[home, ...mavlinkItems(sortie.waypoints, 'arducopter')].map(row).join('')}`;
}

/** Mission Planner writes no mission that has a waypoint under its "Alt Warn" box, which counts as 0 when empty. */
function warnings({ plan }: SortieJob): string[] {
  const lowestM = plan.sorties
    .flatMap(({ waypoints }) => mavlinkItems(waypoints, 'arducopter'))
    .reduce(
      (leastM, { command, params }) =>
        command === MAV_CMD.waypoint ? Math.min(leastM, params[6] ?? 0) : leastM,
      0,
    );
  if (lowestM === 0) return [];
  return [
    `Some waypoints are below the take-off point, so Mission Planner stops with “Low alt on WP”. Before you write the mission, set its Alt Warn to ${Math.floor(lowestM)}, or to ${Math.floor(lowestM / FOOT_M)} if it shows feet.`,
  ];
}

export const ardupilotWaypoints: MissionAdapter = {
  refusals: ({ sortie }) => arducopterRefusals(sortie.waypoints),
  warnings,
  write,
};
