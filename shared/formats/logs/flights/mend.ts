// Takes wild fixes and clock jumps out of a log's points, so that neither is mistaken for flight.
import { median, pairs } from 'd3-array';
import { earthCentredM, upAt } from '../../../geo/geodesic';
import type { Sample } from './samples';

/** From one point to the next: the aircraft cannot have got there, the clock ran back, or nothing was logged. */
type Break = 'jump' | 'rewind' | 'gap';

/** Points that follow each other without a break. */
interface Run {
  points: Sample[];
  after?: Break;
}

export interface Mended {
  /** Each has a rising clock. A new one starts where the aircraft was restarted or carried away. */
  stretches: Sample[][];
  wildCount: number;
  clockJumpCount: number;
  /** The points at which the position jumps and stays. */
  jumps: Set<Sample>;
  /** The points that end a silence. */
  gaps: Set<Sample>;
}

const LEAST_GAP_S = 3;
/** A silence is this many times the usual step. */
const GAP_STEPS = 5;
/** A step may be this much longer than its speed explains: a slow receiver repeats its position, and then catches up. */
const SLACK_M = 20;
const SLACK_MPS = 20;
const FASTEST_MPS = 150;
/** A step's speed is judged by this many on either side. */
const NEIGHBOURS = 5;
/** A run of so few points proves nothing by itself. */
const FEW_POINTS = 4;
const LONGEST_EXCURSION = { runs: 30, durationS: 120, mistimedPoints: 20 };
/** No aircraft is silent for so long in the air and then found where it was. Summer time jumps by an hour. */
const CLOCK_JUMP_S = 3500;
const SAME_PLACE_M = 50;
const OTHER_PLACE_M = 1000;
export const ON_GROUND_M = 2;

function placeM(sample: Sample): number[] {
  const up = upAt(sample);
  return earthCentredM(sample).map((value, axis) => value + sample.heightM * up[axis]);
}

function stepM(from: Sample, to: Sample): number[] {
  const start = placeM(from);
  return placeM(to).map((value, axis) => value - start[axis]);
}

export const apartM = (from: Sample, to: Sample): number => Math.hypot(...stepM(from, to));
const lastOf = ({ points }: Run): Sample => points[points.length - 1];

/** Drops a point that is ahead of the two after it, or a little behind the one before, as a radio link may reorder them. */
function inOrder(samples: readonly Sample[]): Sample[] {
  const kept: Sample[] = [];
  samples.forEach((sample, index) => {
    const lastS = kept.at(-1)?.timeS ?? -Infinity;
    const isOvertaken = (step: number): boolean =>
      samples[index + step]?.timeS > lastS && samples[index + step].timeS < sample.timeS;
    const isBehind = sample.timeS <= lastS && sample.timeS >= lastS - LEAST_GAP_S;
    if (!isBehind && !(isOvertaken(1) && isOvertaken(2))) kept.push(sample);
  });
  return kept;
}

function runsOf(samples: readonly Sample[]): Run[] {
  const steps = pairs(samples, (from, to) => ({
    lengthM: apartM(from, to),
    elapsedS: to.timeS - from.timeS,
  }));
  const speedsMps = steps.map(({ lengthM, elapsedS }) => lengthM / Math.abs(elapsedS));
  // A disarmed aircraft's points may have been thinned further.
  const usualS = median(steps, ({ elapsedS }, index) =>
    samples[index].isArmed === false ? undefined : elapsedS,
  );
  const gapS = Math.max(LEAST_GAP_S, GAP_STEPS * (usualS ?? median(steps, ({ elapsedS }) => elapsedS) ?? 0));
  const breakAt = (index: number): Break | undefined => {
    const { lengthM, elapsedS } = steps[index];
    if (elapsedS < 0) return 'rewind';
    if (lengthM > SLACK_M + SLACK_MPS * elapsedS) {
      const nearbyMps = median(speedsMps.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1)) ?? 0;
      if (lengthM > SLACK_M + Math.min(FASTEST_MPS, SLACK_MPS + 2 * nearbyMps) * elapsedS) return 'jump';
    }
    const isParked = samples[index].isArmed === false && lengthM < SLACK_M;
    return elapsedS > (isParked ? Math.max(gapS, LONGEST_EXCURSION.durationS) : gapS) ? 'gap' : undefined;
  };
  const runs: Run[] = [];
  samples.forEach((sample, index) => {
    const after = index === 0 ? undefined : breakAt(index - 1);
    if (index === 0 || after) runs.push({ points: [sample], after });
    else runs[runs.length - 1].points.push(sample);
  });
  return runs;
}

/** If the runs from `first` on leave the track and come back to it, the run in which they are back. */
function endOfExcursion(runs: readonly Run[], first: number, from: Sample): number | undefined {
  let [pointCount, isMistimed, driftM, longestM] = [0, false, [0, 0, 0], 0];
  for (let index = first; index < Math.min(runs.length, first + LONGEST_EXCURSION.runs); index++) {
    const { points, after } = runs[index];
    const elapsedS = points[0].timeS - from.timeS;
    isMistimed ||= after === 'rewind';
    if (after === 'jump') {
      const jumpM = stepM(index === first ? from : lastOf(runs[index - 1]), points[0]);
      driftM = driftM.map((value, axis) => value + jumpM[axis]);
      longestM = Math.max(longestM, Math.hypot(...jumpM));
    }
    const isReachable = elapsedS > 0 && apartM(from, points[0]) <= SLACK_M + FASTEST_MPS * elapsedS;
    const isBack = isMistimed
      ? pointCount <= LONGEST_EXCURSION.mistimedPoints
      : after !== undefined &&
        runs[first].after === 'jump' &&
        (Math.hypot(...driftM) < longestM / 2 || pointCount <= FEW_POINTS);
    const isWildAtSilence = runs[first].after === 'gap' && after === 'jump' && pointCount <= FEW_POINTS;
    if (
      index > first &&
      isReachable &&
      elapsedS <= LONGEST_EXCURSION.durationS &&
      (isBack || isWildAtSilence)
    )
      return index;
    pointCount += points.length;
  }
  return undefined;
}

function withoutExcursions(runs: readonly Run[]): Sample[] {
  const isSound = (run: Run, index: number): boolean =>
    run.points.length > FEW_POINTS || (index > 0 && index < runs.length - 1 && isMerelyApart(index));
  const isMerelyApart = (index: number): boolean =>
    runs[index].after === 'gap' && runs[index + 1].after === 'gap';
  // At either end of a log, nothing bears out a few stray points.
  const [first, last] = runs.some(isSound)
    ? [runs.findIndex(isSound), runs.findLastIndex(isSound)]
    : [0, runs.length - 1];
  const kept: Run[] = [];
  for (let index = first; index <= last; index++) {
    if (kept.length > 0) index = endOfExcursion(runs, index, lastOf(kept[kept.length - 1])) ?? index;
    kept.push(runs[index]);
  }
  return kept.flatMap(({ points }) => points);
}

/** `groundM` is the height of the ground at the take-off. */
const isFlying = ({ isArmed, heightM }: Sample, groundM: number): boolean =>
  isArmed !== false && Math.abs(heightM - groundM) > ON_GROUND_M;

/** Changes the times of the points after a clock's jump. */
export function mend(samples: readonly Sample[], isAboveTakeOff: boolean): Mended {
  const sound = withoutExcursions(runsOf(inOrder(samples)));
  const mended: Mended = {
    stretches: [],
    wildCount: samples.length - sound.length,
    clockJumpCount: 0,
    jumps: new Set(),
    gaps: new Set(),
  };
  let [stretch, shiftS]: [Sample[], number] = [[], 0];
  for (const { points, after } of runsOf(sound)) {
    const [from, to] = [stretch.at(-1), points[0]];
    const [lengthM, elapsedS] = from ? [apartM(from, to), to.timeS + shiftS - from.timeS] : [0, 0];
    const groundM = isAboveTakeOff ? 0 : (stretch.at(0)?.heightM ?? 0);
    const isClockOut = elapsedS <= 0 || elapsedS > CLOCK_JUMP_S;
    if (from && isClockOut && lengthM < SAME_PLACE_M && isFlying(from, groundM) && isFlying(to, groundM)) {
      const lastStepS = from.timeS - (stretch.at(-2)?.timeS ?? from.timeS - 1);
      shiftS = from.timeS + lastStepS - to.timeS;
      mended.clockJumpCount++;
    } else if (isClockOut || (after === 'jump' && lengthM > OTHER_PLACE_M)) {
      mended.stretches.push((stretch = []));
      shiftS = 0;
    } else (after === 'jump' ? mended.jumps : mended.gaps).add(to);
    for (const point of points) {
      point.timeS += shiftS;
      stretch.push(point);
    }
  }
  return mended;
}
