// An autopilot makes a speed change or skips it by whether a leg is long enough, so flight time jumps. A search for the least
// delay is drawn to such jumps, where a few millimetres of rounding in the mission file would decide whether the data arrives.
import { sum } from '../../base/maths/numbers';
import { durationS } from '../../models/motion/legs';
import type { Command, Leg, Motion } from '../../models/motion/types';

/** Legs are tried shorter and longer by half a metre in a hundred. */
const SCALES = [0.995, 1.005];
/** Away from a jump, flight time is linear in the scale to within this. */
const JUMP_S = 0.05;

function stretched(commands: readonly Command[], scale: number): Command[] {
  return commands.map(({ atM, turnRad, holdS, speedMps, slope }) => ({
    atM: atM * scale,
    turnRad,
    holdS,
    speedMps,
    slope,
  }));
}

/** The flight with every leg `scale` times as long, drawn back onto the true distances. */
function stretchedLegs(motion: Motion, commands: readonly Command[], scale: number): Leg[] {
  const { legs } = motion.fly(stretched(commands, scale));
  for (const leg of legs) {
    leg.fromM /= scale;
    leg.toM /= scale;
    leg.fromSpeedMps /= scale;
    leg.toSpeedMps /= scale;
  }
  return legs;
}

/** The flights on either side of a jump that `legs`, the flight of `commands`, lies close to; else none. */
export function flightsAcrossDiscontinuity(
  motion: Motion,
  commands: readonly Command[],
  legs: readonly Leg[],
): Leg[][] {
  if (motion.minLegM === 0) return [];
  const bothS = sum(SCALES, (scale) => motion.flightTimeS(stretched(commands, scale)));
  const isNearJump = Math.abs(bothS - 2 * durationS(legs)) > JUMP_S;
  return isNearJump ? SCALES.map((scale) => stretchedLegs(motion, commands, scale)) : [];
}
