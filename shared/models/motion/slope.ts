// What a leg's slope, its rise for each metre along it, does to a flight.
import { clamp } from '../../base/maths/numbers';
import type { Motion } from './types';

/** The ground speed at which a slope is climbed or descended at the aircraft's full rate. */
export function slopeLimitMps(slope: number, rates: Pick<Motion, 'climbMps' | 'descentMps'>): number {
  return (slope > 0 ? rates.climbMps : rates.descentMps) / Math.abs(slope);
}

/** The change of heading within a turn in three dimensions, by the haversine law. */
export function headingChangeRad(turnRad: number, slopeBefore: number, slopeAfter: number): number {
  if (slopeBefore === 0 && slopeAfter === 0) return turnRad;
  const [beforeRad, afterRad] = [Math.atan(slopeBefore), Math.atan(slopeAfter)];
  const across = Math.sin(turnRad / 2) ** 2 - Math.sin((afterRad - beforeRad) / 2) ** 2;
  return 2 * Math.asin(Math.sqrt(clamp(across / (Math.cos(beforeRad) * Math.cos(afterRad)), 0, 1)));
}
