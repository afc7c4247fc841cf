// Turns a model's motion into gapless legs whose distances, times and speeds agree.
import { clamp } from '../../../base/maths/numbers';
import type { Command, Flight, Leg } from '../types';
import { greatestSpeedMps } from './model';

/** Differences this small are rounding errors. */
const ROUNDING_M = 1e-9;
export const ROUNDING_MPS = 1e-10;

/** A new recorder stands at the first waypoint, at rest, at 0 s. */
export class FlightRecorder {
  readonly legs: Leg[] = [];
  readonly leftS: number[] = [];
  timeS = 0;
  atM: number;
  speedMps = 0;

  constructor(
    commands: readonly Command[],
    private readonly accelMps2: number,
    private readonly greatestMps = greatestSpeedMps(commands),
  ) {
    this.atM = commands[0]?.atM ?? 0;
  }

  /** Changes speed evenly over a time. Steady legs in a row become one. */
  rampFor(durationS: number, targetMps: number): void {
    if (!(durationS > 0)) return;
    const { timeS: startS, atM: fromM, speedMps: fromSpeedMps } = this;
    const isSteady = Math.abs(targetMps - fromSpeedMps) < ROUNDING_MPS;
    this.speedMps = isSteady ? fromSpeedMps : clamp(targetMps, 0, this.greatestMps);
    this.timeS += durationS;
    this.atM += (durationS * (fromSpeedMps + this.speedMps)) / 2;
    const last = this.legs.at(-1);
    if (isSteady && last?.fromSpeedMps === fromSpeedMps && last.toSpeedMps === fromSpeedMps) {
      last.endS = this.timeS;
      last.toM = this.atM;
    } else {
      this.legs.push({
        startS,
        endS: this.timeS,
        fromM,
        toM: this.atM,
        fromSpeedMps,
        toSpeedMps: this.speedMps,
      });
    }
  }

  /** Changes speed evenly over a distance. */
  rampOver(lengthM: number, toMps: number): void {
    if (lengthM > 0) this.rampFor((2 * lengthM) / (this.speedMps + toMps), toMps);
  }

  cruise(lengthM: number): void {
    if (lengthM > ROUNDING_M) this.rampOver(lengthM, this.speedMps);
  }

  /**
   * Draws a smooth rise or fall in speed as two legs with its exact duration and length. Their joint lies off the
   * chord by a fixed bulge, and any time for it gives the same length: take one that keeps the speed between those
   * of the two ends and both slopes within the acceleration limit.
   */
  curve(durationS: number, lengthM: number, toMps: number): void {
    const fromMps = this.speedMps;
    const changeMps = toMps - fromMps;
    const bulgeMps = (2 * lengthM) / durationS - fromMps - toMps;
    if (Math.abs(bulgeMps) * durationS > ROUNDING_M) {
      const lean = bulgeMps / changeMps;
      const share = Math.abs(lean) < 1 ? clamp(0.5, (1 - 3 * lean) / 4, (3 - 3 * lean) / 4) : 0.5;
      const towardsMps = Math.sign(bulgeMps) * changeMps;
      const reachMps = this.accelMps2 * durationS;
      const earliest = Math.abs(bulgeMps) / (reachMps - towardsMps);
      const latest = 1 - Math.abs(bulgeMps) / (reachMps + towardsMps);
      const joint = clamp(share, earliest, latest);
      if (joint > 0 && joint < 1) {
        this.rampFor(joint * durationS, fromMps + joint * changeMps + bulgeMps);
        this.rampFor((1 - joint) * durationS, toMps);
        return;
      }
    }
    this.rampFor(durationS, toMps);
  }

  /** Passes over a stretch whose speeds are not wanted. */
  skip(durationS: number, lengthM: number, toMps: number): void {
    const { timeS: startS, atM: fromM } = this;
    this.timeS += durationS;
    this.atM += lengthM;
    this.speedMps = clamp(toMps, 0, this.greatestMps);
    this.legs.push({ startS, endS: this.timeS, fromM, toM: this.atM, fromSpeedMps: NaN, toSpeedMps: NaN });
  }

  /** Clears the rounding errors gathered on the way to a waypoint. */
  reach(atM: number): void {
    const last = this.legs.at(-1);
    if (last) last.toM = atM;
    this.atM = atM;
  }

  /** Stays at the waypoint where the aircraft has come to rest. */
  stop(atM: number, hoverS: number): void {
    this.reach(atM);
    this.speedMps = 0;
    this.rampFor(hoverS, 0);
  }

  /** Notes that the autopilot moves on to its next waypoint now. */
  moveOn(): void {
    this.leftS.push(this.timeS);
  }

  finish(): Flight {
    return { legs: this.legs, leftS: this.leftS };
  }
}
