// Parts a stretch of points into flights, each from one take-off to the next.
import { distanceM } from '../../../geo/geodesic';
import { ON_GROUND_M } from './mend';
import type { Sample } from './samples';

/** Where a log does not say whether the motors run, so long a rest beside the take-off point ends a flight. */
const LEAST_REST_S = 30;
const NEAR_TAKE_OFF_M = 30;
/** Above the drift of a parked aircraft's barometer and receiver. */
const LEAST_FLIGHT = { climbM: 3, reachM: 30 };

/** The aircraft left the ground: it climbed or went somewhere while its motors may have run. */
export function hasFlown(points: readonly Sample[]): boolean {
  const running = points.filter(({ isArmed }) => isArmed !== false);
  const [first] = running;
  return running.some(
    (point) =>
      Math.abs(point.heightM - first.heightM) > LEAST_FLIGHT.climbM ||
      distanceM(first, point) > LEAST_FLIGHT.reachM,
  );
}

/** The points at which the motors start again, or failing that knowledge, at which a rest on the ground ends. */
function restarts(points: readonly Sample[], groundM: number): number[] {
  if (points.some(({ isArmed }) => isArmed !== undefined))
    return points.flatMap(({ isArmed }, index) =>
      isArmed && points[index - 1]?.isArmed === false ? index : [],
    );
  const found: number[] = [];
  let restingSinceS: number | undefined;
  points.forEach((point, index) => {
    if (Math.abs(point.heightM - groundM) <= ON_GROUND_M && distanceM(points[0], point) < NEAR_TAKE_OFF_M) {
      restingSinceS ??= point.timeS;
      // The log stopped after the landing, and the next flight may start anywhere.
      if (points[index + 1]?.timeS - point.timeS >= LEAST_REST_S) {
        found.push(index + 1);
        restingSinceS = undefined;
      }
      return;
    }
    if (restingSinceS !== undefined && points[index - 1].timeS - restingSinceS >= LEAST_REST_S) {
      // The first metres of the climb belong to the new flight.
      let start = index - 1;
      while (start > 0 && points[start - 1].heightM < points[start].heightM) start--;
      found.push(start);
    }
    restingSinceS = undefined;
  });
  return found;
}

/** Time on the ground, and a start of the motors that came to nothing, stay with the flight beside them. */
export function splitFlights(points: readonly Sample[], isAboveTakeOff: boolean): Sample[][] {
  const starts = [0, ...restarts(points, isAboveTakeOff ? 0 : points[0].heightM)];
  const flown = starts.filter((start, index) => hasFlown(points.slice(start, starts[index + 1])));
  return [0, ...flown.slice(1)].map((start, index, all) => points.slice(start, all[index + 1]));
}
