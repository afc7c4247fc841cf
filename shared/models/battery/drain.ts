// The battery used along a predicted flight. Drain is counted in hover-seconds: a full battery holds as many
// as the aircraft's hover endurance.
import { clamp } from '../../base/maths/numbers';
import { lastAtMost } from '../../base/maths/search';
import type { FlownRoute } from '../motion/trajectory';
import type { Motion } from '../motion/types';
import { piecesOf, type Piece } from './pieces';
import { drainRate, HOVER_S_PER_M_CLIMBED, verticalDrainS, type Air } from './power';

export interface TimedFlight extends FlownRoute {
  routeTimeS: number;
  /** With the first climb and the last descent. */
  airborneTimeS: number;
}

/** The share of a full battery used by a moment of the flight, the first climb included. */
export interface BatteryPoint {
  atM: number;
  timeS: number;
  usedPercent: number;
}

export interface DrainPoint {
  atM: number;
  timeS: number;
  drainS: number;
}

export interface Drain {
  /** From the top of the first climb to the top of the last descent. */
  points: DrainPoint[];
  totalS: number;
}

/** Over this change of speed, Simpson's rule follows the power curve to better than 0.01%. */
const SPEED_STEP_MPS = 2;

function pieceDrainS(piece: Piece, air: Air): number {
  const changeMps = piece.toSpeedMps - piece.fromSpeedMps;
  const rateAt = (share: number): number =>
    drainRate(air, piece.headMps, piece.fromSpeedMps + share * changeMps);
  const steps = Math.ceil(Math.abs(changeMps) / SPEED_STEP_MPS);
  let meanRate = steps === 0 ? rateAt(0) : 0;
  for (let step = 0; step < steps; step++)
    meanRate +=
      (rateAt(step / steps) + 4 * rateAt((step + 0.5) / steps) + rateAt((step + 1) / steps)) / (6 * steps);
  return meanRate * (piece.endS - piece.startS) + HOVER_S_PER_M_CLIMBED * Math.max(0, piece.riseM);
}

export function drainOf(flight: TimedFlight, air: Air, motion: Pick<Motion, 'takeOffS'>): Drain {
  const climbedM = Math.max(0, flight.route[0].heightM);
  const climbS = motion.takeOffS(climbedM);
  let drainS = verticalDrainS(air, climbS, climbedM);
  const points = [{ atM: 0, timeS: 0, drainS }];
  for (const piece of piecesOf(flight, air)) {
    drainS += pieceDrainS(piece, air);
    points.push({ atM: piece.toM, timeS: piece.endS, drainS });
  }
  const descentS = Math.max(0, flight.airborneTimeS - flight.routeTimeS - climbS);
  return { points, totalS: drainS + verticalDrainS(air, descentS, 0) };
}

export function drainAtS({ points }: Drain, timeS: number): number {
  const index = lastAtMost(points, (point) => point.timeS, timeS);
  const [from, to] = [points[index], points.at(index + 1)];
  if (!to || to.timeS === from.timeS) return from.drainS;
  return (
    from.drainS + (to.drainS - from.drainS) * clamp((timeS - from.timeS) / (to.timeS - from.timeS), 0, 1)
  );
}

/** The curve that is drawn leaves out points, but strays no further than this from the full one. */
const CURVE_STEP_PERCENT = 0.2;

export function batteryOf(
  drain: Drain,
  enduranceS: number,
): { battery: BatteryPoint[]; batteryPercent: number } {
  const percent = (drainS: number): number => (100 * drainS) / enduranceS;
  const battery: BatteryPoint[] = [];
  let keptS = -Infinity;
  drain.points.forEach(({ atM, timeS, drainS }, index) => {
    const nextS = drain.points.at(index + 1)?.drainS ?? Infinity;
    if (percent(nextS - keptS) < CURVE_STEP_PERCENT) return;
    battery.push({ atM, timeS, usedPercent: percent(drainS) });
    keptS = drainS;
  });
  return { battery, batteryPercent: percent(drain.totalS) };
}
