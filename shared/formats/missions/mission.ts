// A list of MAVLink items, read as the points that it flies through.
import { InputError } from '../../base/errors';
import type { Position } from '../../geo/position';
import type { MavlinkAutopilot, MissionItem } from '../../mavlink/mission-items';
import type { Place } from '../../project/schema';
import { COMMAND, POINTS, SPEED_TYPE, TIMED_POINTS } from './commands';

export interface MissionPoint extends Position {
  heightM: number;
  above: 'take-off' | 'sea' | 'ground';
  holdS: number;
  /** For the leg that leaves this point. Absent until the mission commands one. */
  speedMps?: number;
}

export interface Mission {
  home?: Place;
  /** Without the take-off and the landing. */
  points: MissionPoint[];
  /** The items that were skipped, or that the points cannot express. */
  warnings: string[];
}

/** What a .plan or a .waypoints file holds. */
export interface MissionFile {
  home?: Place;
  /** Without home. A jump's target counts the first of them as 1. */
  items: MissionItem[];
  autopilot?: MavlinkAutopilot;
  /** MAV_TYPE. */
  vehicleType?: number;
  /** The kinds of pattern that the file names without storing their items. */
  unstoredPatterns: string[];
}

export const HEIGHT_DATUM_BY_FRAME: Partial<Record<number, MissionPoint['above']>> = {
  0: 'sea',
  5: 'sea',
  3: 'take-off',
  6: 'take-off',
  10: 'ground',
  11: 'ground',
};

/** Ground stations write 0, 0 or NaN for "wherever the aircraft is". */
export function placeOf(lat: number | null, lon: number | null, what: string): Position | undefined {
  if (lat === null || lon === null || (lat === 0 && lon === 0)) return undefined;
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lat, lon };
  throw new InputError(`${what} is at latitude ${lat}, longitude ${lon}, which is not on Earth.`);
}

/** From a latitude, a longitude and an elevation. */
export function homeOf([lat = null, lon = null, elevationM]: MissionItem['params']): Place | undefined {
  const home = placeOf(lat, lon, 'Home');
  return home && { ...home, elevationM: elevationM ?? undefined };
}

/** An ArduCopter mission of Gleaner's gives its first waypoint twice. */
function withoutRepeatedStart(points: MissionPoint[]): MissionPoint[] {
  const [first, second] = [points.at(0), points.at(1)];
  const isRepeated =
    first?.holdS === 0 && (['lat', 'lon', 'heightM'] as const).every((key) => first[key] === second?.[key]);
  return isRepeated ? points.slice(1) : points;
}

export function missionOf({ home, items, unstoredPatterns }: MissionFile): Mission {
  const points: MissionPoint[] = [];
  const warnings = unstoredPatterns.map((kind) => `A ${kind} item stores no waypoints, and was skipped.`);
  let speedMps: number | undefined;

  items.forEach(({ command, frame, params }, index) => {
    const what = `Item ${index + 1}`;
    const [first, second] = [params[0] ?? 0, params[1] ?? 0];
    const last = points.at(-1);
    if (command === COMMAND.changeSpeed && first < SPEED_TYPE.climb && second > 0) {
      speedMps = second;
      if (last) last.speedMps = speedMps;
    } else if (command === COMMAND.delay && first > 0 && last) {
      last.holdS += first;
    } else if (command === COMMAND.jump) {
      warnings.push(`${what} jumps to another item. The points are read once, in order.`);
    } else if (POINTS.includes(command)) {
      const above = HEIGHT_DATUM_BY_FRAME[frame];
      const position = above && placeOf(params[4], params[5], what);
      const holdS = TIMED_POINTS.includes(command) ? Math.max(0, first) : 0;
      if (position) points.push({ ...position, heightM: params[6] ?? 0, above, holdS, speedMps });
      else warnings.push(`${what} has no latitude and longitude, and was skipped.`);
    }
  });
  return { home, points: withoutRepeatedStart(points), warnings };
}
