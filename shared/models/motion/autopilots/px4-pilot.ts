// The manoeuvres of one PX4 leg: chase the commanded speed, follow the braking curve, come to a stop.
import { timeLeavingS } from '../legs';
import { ROUNDING_MPS, type FlightRecorder } from './flight-recorder';
import type { BrakingCurve } from './px4-braking';
import { changeLengthM, gainedM, gainWithinMps, rampOf, type Agility } from './s-curve';

/** The waypoint being flown to, and the speed at which to pass it. */
export interface Target {
  atM: number;
  passMps: number;
}

export class Px4Pilot {
  constructor(
    private readonly flight: FlightRecorder,
    private readonly braking: BrakingCurve,
    private readonly speedingUp: Agility,
    private readonly slowingDown: Agility,
  ) {}

  /** Flies as far as `endM`, which is short of the target. */
  flyTo(endM: number, topMps: number, target: Target): void {
    const { flight, braking } = this;
    if (endM <= flight.atM) return;
    const exitMps = braking.speedMps(target.atM - endM, target.passMps);
    if (this.runUp(endM, topMps, exitMps, target)) {
      this.brakeTo(exitMps);
      flight.cruise(endM - flight.atM);
    }
    flight.reach(endM);
  }

  /** Stops at a waypoint and waits out a hold whose timer starts `radiusM` before it. */
  stopAt(atM: number, topMps: number, radiusM: number, holdS: number): void {
    const { flight, braking } = this;
    this.runUp(atM, topMps, 0, { atM, passMps: 0 });
    const { speedMps: fromMps, timeS: fromS } = flight;
    const lengthM = atM - flight.atM;
    // Inside the radius the curve's endless tail is replaced by even braking.
    const tailMps = Math.min(fromMps, braking.speedMps(radiusM, 0));
    const curveS = braking.durationS(fromMps, tailMps);
    const stopS = curveS + (2 * braking.distanceM(tailMps, 0)) / tailMps;
    const enteredS = tailMps < fromMps ? fromS + curveS : timeLeavingS(flight.legs, atM - radiusM);
    const dueS = Math.max(enteredS, flight.leftS.at(-1) ?? 0) + holdS;
    if (dueS >= fromS + stopS) {
      this.brakeTo(tailMps);
      flight.rampOver(atM - flight.atM, 0);
    } else {
      // The real aircraft moves on before it is at rest. Brake later, so as to promise no time that it will not spend.
      const quickestS = lengthM / fromMps + fromMps / (2 * braking.accelMps2);
      flight.curve(Math.max(quickestS, dueS - fromS), lengthM, 0);
    }
    flight.stop(atM, dueS - flight.timeS);
  }

  /** Heads for `topMps` until the braking curve takes over (true) or `endM` is reached below it (false). */
  private runUp(endM: number, topMps: number, exitMps: number, target: Target): boolean {
    const { flight, braking, speedingUp } = this;
    const fromMps = flight.speedMps;
    const roomM = (speedMps: number): number =>
      (speedMps > exitMps ? target.atM - braking.distanceM(speedMps, target.passMps) : endM) - flight.atM;

    const changeM = changeLengthM(fromMps > topMps ? this.slowingDown : speedingUp, fromMps, topMps);
    if (changeM <= roomM(topMps)) {
      this.changeTo(topMps, changeM);
    } else if (fromMps > topMps) {
      const lengthM = roomM(topMps);
      flight.rampOver(
        lengthM,
        Math.sqrt(Math.max(topMps ** 2, fromMps ** 2 - 2 * braking.accelMps2 * lengthM)),
      );
    } else {
      const peakMps = Math.min(topMps, this.peakMps(target));
      if (peakMps > Math.max(fromMps, exitMps)) {
        this.changeTo(peakMps, roomM(peakMps));
      } else if (fromMps < exitMps) {
        const lengthM = endM - flight.atM;
        const toMps =
          fromMps + gainWithinMps(speedingUp, fromMps, Math.min(topMps, exitMps) - fromMps, lengthM);
        this.changeTo(toMps, changeLengthM(speedingUp, fromMps, toMps));
      }
    }
    flight.cruise(roomM(flight.speedMps));
    return flight.speedMps > exitMps;
  }

  /** Where a ramp up meets the braking curve. A ramp to v covers at most (v² − u²)/2a + (v + u)·a/2j. */
  private peakMps(target: Target): number {
    const { speedingUp, braking, flight } = this;
    const halfBuildS = speedingUp.accelMps2 / (2 * speedingUp.jerkMps3);
    const square = 1 / (2 * speedingUp.accelMps2) + 1 / (2 * braking.accelMps2);
    const halfLinear = (halfBuildS + braking.delayMps / braking.accelMps2) / 2;
    const roomM =
      target.atM -
      flight.atM -
      braking.distanceM(0, target.passMps) +
      flight.speedMps * (flight.speedMps / (2 * speedingUp.accelMps2) - halfBuildS);
    return roomM > 0 ? roomM / (Math.sqrt(halfLinear ** 2 + square * roomM) + halfLinear) : 0;
  }

  /** An S-curve, stretched to a length that is at least its own. */
  private changeTo(toMps: number, lengthM: number): void {
    const { flight } = this;
    const fromMps = flight.speedMps;
    if (Math.abs(toMps - fromMps) < ROUNDING_MPS) return;
    const ramp = rampOf(toMps < fromMps ? this.slowingDown : this.speedingUp, Math.abs(toMps - fromMps));
    const halfS = lengthM / (fromMps + toMps);
    const extraMps = (Math.sign(toMps - fromMps) * gainedM(ramp, ramp.durationS / 2)) / (ramp.durationS / 2);
    flight.curve(halfS, halfS * (fromMps + extraMps), (fromMps + toMps) / 2);
    flight.curve(halfS, halfS * (toMps - extraMps), toMps);
  }

  private brakeTo(toMps: number): void {
    const { flight, braking } = this;
    const follow = (speedMps: number): void =>
      flight.curve(
        braking.durationS(flight.speedMps, speedMps),
        braking.lengthM(flight.speedMps, speedMps),
        speedMps,
      );
    if (flight.speedMps - toMps < ROUNDING_MPS) return;
    if (flight.speedMps > 2 * toMps) follow(Math.sqrt(flight.speedMps * toMps));
    follow(toMps);
  }
}
