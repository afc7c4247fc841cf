// Tracks whose truth is known, made from a plan's own legs.
import { range } from 'd3-array';
import { seededRandom } from '../../base/maths/random';
import { destination } from '../../geo/geodesic';
import { PredictedTrajectory } from '../../models/motion/trajectory';
import type { FlightLog, TrackPoint } from '../../models/track/track';
import type { Sortie } from '../../planning/types/plan';

export interface Flying {
  everyS?: number;
  /** The plan's clock at each second on the route. It must pass the plan's end. */
  clock?: (flownS: number) => number;
  /** Each waypoint's item number, if the track is to have them. */
  items?: number[];
  northM?: number;
  upM?: number;
  /** The size of a slow wander, as a GPS has. */
  wanderM?: number;
}

/** On the ground, then climbing, before the route begins. */
export const BEFORE_S = 40;
const CLIMB_S = 30;

export function flown(sortie: Sortie, flying: Flying = {}): TrackPoint[] {
  const { everyS = 0.2, clock = (flownS) => flownS, items, northM = 0, upM = 0, wanderM = 0 } = flying;
  const trajectory = new PredictedTrajectory(sortie);
  const random = seededRandom(1);
  const phases = range(4).map(() => 6 * random());
  let endS = 0;
  while (clock(endS) < sortie.routeTimeS) endS += 0.1;
  return range(0, BEFORE_S + endS + BEFORE_S, everyS).map((timeS) => {
    const flownS = timeS - BEFORE_S;
    const plannedS = flownS < 0 ? 0 : clock(flownS);
    const place = trajectory.positionAt(plannedS);
    const wander = (axis: number) =>
      wanderM * (0.7 * Math.sin(timeS / 9 + phases[axis]) + 0.3 * Math.sin(timeS / 2.3 + phases[axis + 2]));
    const { lat, lon } = destination(destination(place, 0, northM + wander(0)), 90, wander(1));
    const upShare = Math.max(0, Math.min(1, 1 + flownS / CLIMB_S, 1 + (endS - flownS) / CLIMB_S));
    const waypoint = flownS < 0 ? 0 : sortie.waypoints.findIndex(({ leftS }) => leftS > plannedS);
    const item = items && (items[waypoint] ?? items[items.length - 1] + 1);
    return { timeS, lat, lon, heightM: upShare * (place.heightM + upM), item };
  });
}

export function logOf(...flights: TrackPoint[][]): FlightLog {
  return {
    name: 'test.csv',
    format: 'CSV track',
    isSimulated: false,
    flights: flights.map((points) => ({ points, startS: 0 })),
    warnings: [],
  };
}
