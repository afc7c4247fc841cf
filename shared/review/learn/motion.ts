// The aircraft's velocity along a track, and what an offer of Learn is.
import { geodesic, RAD_PER_DEG } from '../../geo/geodesic';
import type { TrackPoint } from '../../models/track/track';

/** A value with how it was found, or only why the log does not give one. */
export interface Lesson<Value> {
  value?: Value;
  text: string;
}

export interface MovingPoint extends TrackPoint {
  northMps: number;
  eastMps: number;
  speedMps: number;
}

/** The aircraft's own velocity where it reports one, or else that between the points on either side. */
export function withVelocities(points: readonly TrackPoint[]): MovingPoint[] {
  return points.map((point, index) => {
    let { northMps, eastMps } = point;
    if (northMps === undefined || eastMps === undefined) {
      const [from, to] = [points[index - 1] ?? point, points[index + 1] ?? point];
      const { lengthM, departureDeg } = geodesic(from, to);
      const meanMps = lengthM / (to.timeS - from.timeS);
      northMps = meanMps * Math.cos(departureDeg * RAD_PER_DEG);
      eastMps = meanMps * Math.sin(departureDeg * RAD_PER_DEG);
    }
    return { ...point, northMps, eastMps, speedMps: Math.hypot(northMps, eastMps) };
  });
}
