// A sortie as lines to draw, on screen or on paper. Their x never falls, and repeats where a value jumps.
// A y of NaN is a break in the line.
import { clamp } from '../base/maths/numbers';
import { lastAtMost } from '../base/maths/search';
import type { PowerStep } from '../models/link/water-filling';
import { distanceInLegM } from '../models/motion/legs';
import type { Leg } from '../models/motion/types';
import type { Sortie } from '../planning/types/plan';
import type { Axis, Range } from './axis';
import type { Columns } from './columns';

export type Trace = [x: number[], y: number[]];

/** A trace that is only read. A long one is kept in typed arrays, which cost the garbage collector nothing. */
export type LongTrace = readonly [x: ArrayLike<number>, y: ArrayLike<number>];

function add([xs, ys]: Trace, x: number, y: number): void {
  xs.push(x);
  ys.push(y);
}

export function speedTrace(legs: readonly Leg[], { kind }: Axis): Trace {
  const trace: Trace = [[], []];
  for (const leg of legs) {
    const changeMps = leg.toSpeedMps - leg.fromSpeedMps;
    // Speed is straight in time, but a curve in distance: a point for each m/s follows it closely enough.
    const parts = kind === 'time' ? 1 : clamp(Math.ceil(Math.abs(changeMps)), 1, 8);
    for (let part = 0; part <= parts; part++) {
      const timeS = leg.startS + ((leg.endS - leg.startS) * part) / parts;
      add(
        trace,
        kind === 'time' ? timeS : distanceInLegM(leg, timeS),
        leg.fromSpeedMps + (changeMps * part) / parts,
      );
    }
  }
  return trace;
}

/** The line model's ideal flight has other times than the predicted one, so on either axis it is placed by distance. */
export function idealTrace(idealLegs: readonly Leg[], axis: Axis): Trace {
  const trace: Trace = [[], []];
  for (const leg of idealLegs) {
    add(trace, axis.atDistance(leg.fromM), leg.fromSpeedMps);
    add(trace, axis.atDistance(leg.toM), leg.toSpeedMps);
  }
  return trace;
}

export function powerTrace({ startS, endS, watts }: Columns<PowerStep>, axis: Axis): LongTrace {
  // At most four corners a step, between a first and a last point at 0 W.
  const [xs, ys] = [new Float64Array(4 * watts.length + 2), new Float64Array(4 * watts.length + 2)];
  let count = 1;
  function put(x: number, y: number): void {
    xs[count] = x;
    ys[count++] = y;
  }
  for (let step = 0; step < watts.length; step++) {
    if (step === 0 || startS[step] !== endS[step - 1]) put(axis.atTime(startS[step]), 0);
    put(xs[count - 1], watts[step]);
    put(axis.atTime(endS[step]), watts[step]);
    if (step + 1 === watts.length || endS[step] !== startS[step + 1]) put(xs[count - 1], 0);
  }
  put(axis.length, 0);
  return [xs.subarray(0, count), ys.subarray(0, count)];
}

export function wattsAt({ startS, endS, watts }: Columns<PowerStep>, timeS: number): number {
  const step = lastAtMost(startS, Number, timeS);
  return startS[step] <= timeS && timeS <= endS[step] ? watts[step] : 0;
}

/** The percentage left. The landing has no place on the axis, so it is a drop at the very end. */
export function batteryTrace(
  { battery = [], batteryPercent }: Pick<Sortie, 'battery' | 'batteryPercent'>,
  axis: Axis,
): Trace {
  const trace: Trace = [[], []];
  for (const { atM, timeS, usedPercent } of battery)
    add(trace, axis.kind === 'time' ? timeS : atM, 100 - usedPercent);
  if (batteryPercent !== undefined)
    add(trace, Math.max(axis.length, trace[0].at(-1) ?? 0), 100 - batteryPercent);
  return trace;
}

export function batteryLeftPercent(battery: NonNullable<Sortie['battery']>, timeS: number): number {
  const index = lastAtMost(battery, (point) => point.timeS, timeS);
  const [from, to] = [battery[index], battery.at(index + 1)];
  const share = to ? clamp((timeS - from.timeS) / (to.timeS - from.timeS), 0, 1) : 0;
  return 100 - from.usedPercent - share * ((to?.usedPercent ?? 0) - from.usedPercent);
}

export function levelTrace(y: number, axis: Axis): Trace {
  return [
    [0, axis.length],
    [y, y],
  ];
}

export function highest([, ys]: Trace): number {
  return ys.reduce((most, y) => (y > most ? y : most), 0);
}

/**
 * The points in a range, and one beyond each end so that the line reaches the edges. Of the points that share one
 * of `columns` columns, only the first, lowest, highest and last are kept, which draws the same picture
 * (the M4 aggregation of Jugel and others, VLDB 2014).
 */
export function inSight([xs, ys]: LongTrace, [from, to]: Range, columns: number): Trace {
  let first = lastAtMost(xs, Number, from);
  while (first > 0 && xs[first] >= from) first--;
  const end = Math.min(xs.length, lastAtMost(xs, Number, to) + 2);
  const columnOf = (index: number): number => Math.floor(((xs[index] - from) / (to - from)) * columns);

  const trace: Trace = [[], []];
  while (first < end) {
    const column = columnOf(first);
    let [low, high, last] = [first, first, first];
    while (last + 1 < end && columnOf(last + 1) === column) {
      last++;
      if (ys[last] < ys[low]) low = last;
      if (ys[last] > ys[high]) high = last;
    }
    let kept = -1;
    for (const index of [first, Math.min(low, high), Math.max(low, high), last]) {
      if (index > kept) add(trace, xs[index], ys[index]);
      kept = index;
    }
    first = last + 1;
  }
  return trace;
}
