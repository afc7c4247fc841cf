// The speed that PX4 allows itself on the way to a waypoint. It reckons on a delay of 2a/j before it can brake:
// v² + 2·k·v = u² + 2·a·d with k = 2a²/j, at a distance d from a waypoint to be passed at u.
// PX4 calls it `computeMaxSpeedFromDistance`. Everything here is in closed form.
import type { Limits } from './limits';

export class BrakingCurve {
  /** `delayMps` is the equation's k. */
  constructor(
    readonly accelMps2: number,
    readonly delayMps: number,
  ) {}

  speedMps(distanceM: number, passMps: number): number {
    const squared = 2 * this.accelMps2 * distanceM + passMps ** 2;
    // √(k² + x) − k, in a form that keeps its digits when x is small.
    return Math.max(passMps, squared / (Math.sqrt(this.delayMps ** 2 + squared) + this.delayMps));
  }

  /** How far from the waypoint the curve falls to a speed. */
  distanceM(speedMps: number, passMps: number): number {
    return (speedMps ** 2 + 2 * this.delayMps * speedMps - passMps ** 2) / (2 * this.accelMps2);
  }

  lengthM(fromMps: number, toMps: number): number {
    return this.distanceM(fromMps, 0) - this.distanceM(toMps, 0);
  }

  /** On the curve dv/dt = −a·v/(v + k), so rest itself is never reached. */
  durationS(fromMps: number, toMps: number): number {
    return (fromMps - toMps + this.delayMps * Math.log(fromMps / toMps)) / this.accelMps2;
  }
}

export function intendedBraking({ accelMps2, jerkMps3 }: Limits): BrakingCurve {
  return new BrakingCurve(accelMps2, (2 * accelMps2 ** 2) / jerkMps3);
}
