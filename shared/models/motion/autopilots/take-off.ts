// The first climb, from leaving the ground to the first waypoint.
import type { Aircraft, Autopilot } from '../../../project/schema';
import { limitsFor } from './limits';

/** The share of its climb rate that each keeps up, and the time lost at the two ends. Fitted to simulated flights. */
const CLIMBS: Partial<Record<Autopilot, { rateShare: number; lostS: number }>> = {
  arducopter: { rateShare: 1, lostS: 3.5 },
  px4: { rateShare: 0.82, lostS: 5 },
};

export function takeOffS(aircraft: Aircraft, heightM: number): number {
  const { rateShare = 1, lostS = 0 } = (aircraft.autopilot && CLIMBS[aircraft.autopilot]) ?? {};
  return heightM / (rateShare * limitsFor(aircraft).climbMps) + lostS;
}
