// Turns an ArduCopter leg, whose ramps overlap its neighbours', into legs of even acceleration.
import type { Stretch } from '../types';
import type { LegPlan } from './arducopter-leg';
import type { FlightRecorder } from './flight-recorder';
import { gainedM, gainedMps, type Ramp } from './s-curve';

/** Moments closer than this are drawn as one. */
const SAME_MOMENT_S = 1e-3;
/** A leg that comes this near a focus is drawn, so that rounding cannot put a place in focus on a skipped leg. */
const NEAR_FOCUS_M = 0.01;

/** The end of one leg and the start of the next, which run together for `overlapS`: 0 at a stop. */
export interface Blend {
  brake: Ramp;
  launch: Ramp;
  overlapS: number;
}

/** A leg with the blends at its two ends. */
export interface BlendedLeg extends LegPlan {
  entry: Blend;
  exit: Blend;
  /** How much longer than its plan a leg from rest takes to get going. */
  delayS: number;
}

/** The sum of the five ramps that may act on a leg. The brake of the leg before is read backwards. */
function speedAtMps({ entry, launch, change, brake, endS, exit }: BlendedLeg, timeS: number): number {
  return (
    gainedMps(entry.brake, entry.overlapS - timeS) +
    gainedMps(launch, timeS) +
    (change ? change.sign * gainedMps(change.ramp, timeS - change.startS) : 0) -
    gainedMps(brake, timeS - (endS - brake.durationS)) +
    gainedMps(exit.launch, timeS - (endS - exit.overlapS))
  );
}

/** The integral of `speedAtMps`. */
function coveredM({ entry, launch, change, brake, endS, exit }: BlendedLeg, timeS: number): number {
  return (
    -gainedM(entry.brake, entry.overlapS - timeS) +
    gainedM(launch, timeS) +
    (change ? change.sign * gainedM(change.ramp, timeS - change.startS) : 0) -
    gainedM(brake, timeS - (endS - brake.durationS)) +
    gainedM(exit.launch, timeS - (endS - exit.overlapS))
  );
}

const ifAfter = (timeS: number, afterS: number): number => (timeS > afterS ? timeS : Infinity);

/** The first moment after `afterS` at which one of a leg's ramps begins, is half done, or ends. */
function nextMomentS({ entry, launch, change, brake, endS, exit }: BlendedLeg, afterS: number): number {
  const brakeS = endS - brake.durationS;
  const ofRamps = Math.min(
    ifAfter(entry.overlapS, afterS),
    ifAfter(launch.durationS / 2, afterS),
    ifAfter(launch.durationS, afterS),
    ifAfter(brakeS, afterS),
    ifAfter((brakeS + endS) / 2, afterS),
    ifAfter(endS - exit.overlapS, afterS),
  );
  if (!change) return ofRamps;
  return Math.min(
    ofRamps,
    ifAfter(change.startS, afterS),
    ifAfter(change.startS + change.ramp.durationS / 2, afterS),
    ifAfter(change.startS + change.ramp.durationS, afterS),
  );
}

/** Draws a leg from the middle of one blend to the middle of the next, exact at the ends and middle of each ramp. */
export function draw(flight: FlightRecorder, leg: BlendedLeg, focus?: Stretch): void {
  const lastS = leg.endS - leg.exit.overlapS / 2;
  const lastMps = leg.exit.overlapS === 0 ? 0 : speedAtMps(leg, lastS);
  let fromS = leg.entry.overlapS / 2;
  let fromM = coveredM(leg, fromS);
  if (focus) {
    const lengthM = coveredM(leg, lastS) - fromM;
    const gapM = Math.max(flight.atM - focus.toM, focus.fromM - flight.atM - lengthM);
    if (gapM > NEAR_FOCUS_M) return flight.skip(leg.delayS + lastS - fromS, lengthM, lastMps);
  }
  for (let isLast = false, { delayS } = leg; !isLast; delayS = 0) {
    const momentS = nextMomentS(leg, fromS + SAME_MOMENT_S);
    isLast = momentS >= lastS - SAME_MOMENT_S;
    const toS = isLast ? lastS : momentS;
    const toM = coveredM(leg, toS);
    flight.curve(delayS + toS - fromS, toM - fromM, isLast ? lastMps : speedAtMps(leg, toS));
    fromS = toS;
    fromM = toM;
  }
}
