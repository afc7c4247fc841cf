// The trajectory of a flight that was made, from its fixes.
import { cumsum } from 'd3-array';
import { clamp } from '../../base/maths/numbers';
import { lastAtMost } from '../../base/maths/search';
import { distanceM, earthCentredM } from '../../geo/geodesic';
import { positionsAlong } from '../../geo/interpolate';
import type { PathPoint } from '../../geo/route';
import type { Trajectory } from './trajectory';

export interface TimedPoint extends PathPoint {
  timeS: number;
}

/** Straight and steady from each fix to the next. There are at least two, and their times ascend. */
export function recordedTrajectory(fixes: readonly TimedPoint[]): Trajectory {
  const flownM = cumsum(fixes, (fix, index) => distanceM(fixes[Math.max(0, index - 1)], fix));

  /** The fix before a time, and the share of the way to the next. */
  function seek(timeS: number): [number, number] {
    const index = Math.min(
      fixes.length - 2,
      lastAtMost(fixes, (fix) => fix.timeS, timeS),
    );
    const [from, to] = [fixes[index], fixes[index + 1]];
    return [index, clamp((timeS - from.timeS) / (to.timeS - from.timeS), 0, 1)];
  }

  function positionAt(timeS: number): PathPoint {
    const [index, share] = seek(timeS);
    const [from, to] = [fixes[index], fixes[index + 1]];
    const { lat, lon } = positionsAlong(from, to, flownM[index + 1] - flownM[index])(share);
    return { lat, lon, heightM: from.heightM + share * (to.heightM - from.heightM) };
  }

  return {
    kinksS: fixes.map(({ timeS }) => timeS),
    positionAt,
    distanceAtM(timeS) {
      const [index, share] = seek(timeS);
      return flownM[index] + share * (flownM[index + 1] - flownM[index]);
    },
    centredAt(timeS) {
      const place = positionAt(timeS);
      const [x, y, z] = earthCentredM(place);
      return { x, y, z, heightM: place.heightM };
    },
  };
}
