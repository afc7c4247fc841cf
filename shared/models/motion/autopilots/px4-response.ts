// Where a PX4 aircraft departs from what its autopilot intends. PX4 slows its own clock while the aircraft trails its
// setpoint, and the setpoint trails a falling speed. The constants are fitted to simulated flights: see
// docs/reference/flights.md.
import { clamp } from '../../../base/maths/numbers';
import { slopeLimitMps } from '../slope';
import type { Command } from '../types';
import type { Limits } from './limits';
import { BrakingCurve, intendedBraking } from './px4-braking';
import { changeLengthM, type Agility } from './s-curve';

export const agilityOf = ({ accelMps2, jerkMps3 }: Limits): Agility => ({ accelMps2, jerkMps3, lagS: 0 });

/** Noise in the position is enough to slow the clock, which costs up to 0.05 m/s. */
export function keptMps(commandedMps: number): number {
  return commandedMps * (1 - 0.05 / (commandedMps + 0.5));
}

/** The faster that a leg gets, the more that drag makes the aircraft trail while it speeds up. */
export function speedingUp({ accelMps2, jerkMps3 }: Limits, peakMps: number): Agility {
  return { accelMps2: accelMps2 / (1 + 0.3 * Math.min(1, peakMps / 12) ** 3), jerkMps3, lagS: 0 };
}

/** The aircraft brakes later than intended, and later still if it was speeding up: `cruiseShare` is 1 if it was not. */
export function flownBraking(limits: Limits, cruiseShare: number): BrakingCurve {
  const { accelMps2, delayMps } = intendedBraking(limits);
  return new BrakingCurve(accelMps2, delayMps * (0.5 + 0.25 * cruiseShare ** 2));
}

/** What a climb or a descent loses in starting from level flight. */
const VERTICAL_LAG_S = 0.9;

/** A slope takes its whole time at the vertical rate, so ground that is gained by entering it too fast is given back. */
export function slopeCruiseMps(
  limits: Limits,
  { speedMps, slope = 0 }: Command,
  lengthM: number,
  entry: { speedMps: number; slope: number },
): number {
  if (slope === 0) return speedMps;
  const limitMps = slopeLimitMps(slope, limits);
  const excessMps = Math.max(0, entry.speedMps - Math.min(limitMps, speedMps));
  const gainedM = Math.min(lengthM / 2, changeLengthM(agilityOf(limits), excessMps, 0));
  const lagS = VERTICAL_LAG_S * clamp(1 - (entry.slope * entry.speedMps) / (slope * limitMps), 0, 2);
  return Math.min(speedMps, (lengthM - gainedM) / (lengthM / limitMps + lagS));
}

/** The navigator takes this long to pass on the next waypoint. */
const HANDOVER_S = 0.08;

/** What a hold lasts beyond its timer. After a short one the aircraft still moves, and must turn before it speeds up. */
export function settlingS({ accelMps2, jerkMps3 }: Limits, turnRad: number, holdS: number): number {
  const creepS = (2 * accelMps2) / jerkMps3;
  return HANDOVER_S + 0.9 * creepS * Math.sin(turnRad / 2) ** 2 * Math.exp(-holdS / (3.8 * creepS));
}
