// A PX4 turn, drawn onto the route. From the acceptance radius the aircraft swings round, and may not speed up until
// it heads for its next waypoint. It also cuts the corner. The factors are fitted as those of px4-response.ts are.
import type { Command } from '../types';
import type { Limits } from './limits';
import { agilityOf } from './px4-response';
import { rampOf } from './s-curve';

/** As far as `endM`, this speed takes the place of the commanded one. */
export interface Turn {
  endM: number;
  speedMps: number;
}

/** PX4 is turning while it heads further than this from its target. */
const TURNING_RAD = Math.acos(0.98);
/** Meanwhile it steers for a point on the new leg that is at least this far ahead. */
const LEAST_LOOK_AHEAD_M = 5;
/** A cut that saves less than this is not drawn. */
const LEAST_SAVING_S = 0.1;

/** The distance in which an aircraft beside its leg closes on it, until it heads within `TURNING_RAD` of it. */
function closingM(offLegM: number, lookAheadM: number): number {
  return 0.73 * lookAheadM * Math.log(Math.max(1, offLegM / (TURNING_RAD * lookAheadM)));
}

/** `onwardMps` is the most that the next leg is long enough for. */
export function turnOf(
  limits: Limits,
  { atM, turnRad, speedMps }: Command,
  enteringMps: number,
  onwardMps: number,
): Turn | undefined {
  if (turnRad <= TURNING_RAD) return undefined;
  const radiusM = limits.waypointRadiusM;
  const lookAheadM = Math.max(radiusM, LEAST_LOOK_AHEAD_M);
  const swingS = rampOf(agilityOf(limits), 2 * enteringMps * Math.sin((turnRad - TURNING_RAD) / 2)).durationS;
  const driftM = (swingS * enteringMps) / 2;
  const offLegM = Math.sin(turnRad) * Math.abs(radiusM - 1.4 * driftM);
  const turningS = swingS + closingM(offLegM, lookAheadM) / enteringMps;
  const cutM = (1 - Math.cos(turnRad)) * (0.88 * radiusM - driftM);

  // Against an aircraft that keeps to the route and speeds up at once.
  const forgoneMps = Math.max(0, Math.min(speedMps, onwardMps) - enteringMps);
  const aheadM = cutM - turningS * forgoneMps;
  if (aheadM < 0 && forgoneMps > 0) {
    const slowS = Math.min(2 * turningS, -aheadM / forgoneMps);
    return { endM: atM - radiusM + slowS * enteringMps, speedMps: enteringMps };
  }
  if (aheadM < LEAST_SAVING_S * speedMps) return undefined;
  const lengthM = 2 * radiusM + LEAST_LOOK_AHEAD_M;
  return { endM: atM - radiusM + lengthM, speedMps: (speedMps * lengthM) / (lengthM - aheadM) };
}
