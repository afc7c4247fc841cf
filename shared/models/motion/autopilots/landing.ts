// The last descent. Without a rangefinder or terrain data, ArduCopter and PX4 take the ground to be level with the
// take-off point, and slow down for that level wherever the ground really is.
import { clamp } from '../../../base/maths/numbers';
import type { Aircraft, Autopilot } from '../../../project/schema';
import { limitsFor } from './limits';

interface Touchdown {
  /** Above take-off. */
  belowM: number;
  speedMps: number;
}

/** Where the descent slows to the landing speed. */
const SLOWS_BELOW_M: Record<Autopilot, number | undefined> = {
  // LAND_ALT_LOW.
  arducopter: 10,
  // Midway between MPC_LAND_ALT1 and MPC_LAND_ALT2.
  px4: 7.5,
  // It senses the ground below.
  dji: undefined,
};

export function touchdownOf(aircraft: Aircraft): Touchdown | undefined {
  const belowM = aircraft.autopilot && SLOWS_BELOW_M[aircraft.autopilot];
  return belowM === undefined ? undefined : { belowM, speedMps: limitsFor(aircraft).landSpeedMps };
}

/** What ArduCopter and PX4 lose in starting the descent and in easing it. Fitted to simulated flights. */
const EASING_S = 3;

/** The time to land. Both heights are above take-off. */
export function landingS(aircraft: Aircraft, fromM: number, groundM: number): number {
  if (fromM <= groundM) return 0;
  const { descentMps } = limitsFor(aircraft);
  const touchdown = touchdownOf(aircraft);
  if (!touchdown) return (fromM - groundM) / descentMps;
  const slowsAtM = clamp(touchdown.belowM, groundM, fromM);
  const slowS = (slowsAtM - groundM) / Math.min(touchdown.speedMps, descentMps);
  return (fromM - slowsAtM) / descentMps + slowS + EASING_S;
}
