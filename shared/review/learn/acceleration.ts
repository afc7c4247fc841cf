// The acceleration limit, from starts from rest. An autopilot eases into its limit and out again, and in a small change
// of speed never reaches it. Such a start tells only that the limit is higher, so it is left out.
import { median } from 'd3-array';
import { rounded } from '../../base/decimal';
import { clamp } from '../../base/maths/numbers';
import { counted } from '../../base/wording';
import { limitsFor, motionFor } from '../../models/motion/autopilots';
import { MISSION_MODE } from '../../models/track/track';
import type { Aircraft } from '../../project/schema';
import type { Lesson, MovingPoint } from './motion';

const AT_REST_MPS = 0.5;
const LEAST_GAIN_MPS = 4;
/** A start has ended when the speed has risen by less than this in a second. */
const LEVEL_MPS = 0.1;
const LEAST_POINTS = 4;
const MOST_INTERVAL_S = 1.5;
/** The cosine of 15°: a start that turns further spends some of its acceleration on the turn. */
const STRAIGHT = 0.966;
/** The mean acceleration from 10% to 90% of the gain, over that from 30% to 70%: 0.82 if it only peaks, 1 if it is level. */
const LEAST_FLATNESS = 0.86;
/** With jerk j alone, the middle of a gain Δv is flown at 0.89·√(j·Δv). Well under that, the limit held it back. */
const MOST_OF_JERK_LIMITED = 0.8;

const MODEL_LEG_M = 2000;
const MOST_LAG = 1.3;

/** Each runs from the last point at rest until the speed levels off. */
function startsOf(points: readonly MovingPoint[]): MovingPoint[][] {
  return points.flatMap((point, first) => {
    if (point.speedMps >= AT_REST_MPS || !(points[first + 1]?.speedMps >= AT_REST_MPS)) return [];
    let best = first + 1;
    for (let index = best; index < points.length; index++) {
      if (points[index].speedMps > points[best].speedMps + LEVEL_MPS) best = index;
      else if (points[index].timeS - points[best].timeS >= 1) return [points.slice(first, best + 1)];
    }
    return [];
  });
}

/** The middle of a start as the motion model flies it. */
function modelledMps2(aircraft: Aircraft, topMps: number): number {
  const command = { turnRad: 0, holdS: 0, speedMps: topMps };
  const { legs } = motionFor(aircraft).fly([0, MODEL_LEG_M].map((atM) => ({ ...command, atM })));
  const timeAtS = (share: number): number => {
    const leg = legs.find(({ toSpeedMps }) => toSpeedMps >= share * topMps);
    if (!leg) return NaN;
    return (
      leg.startS +
      ((leg.endS - leg.startS) * (share * topMps - leg.fromSpeedMps)) / (leg.toSpeedMps - leg.fromSpeedMps)
    );
  };
  return (0.4 * topMps) / (timeAtS(0.7) - timeAtS(0.3));
}

/** An aircraft lags behind its autopilot's limit, and the model knows it. This is the limit at which the model flies as found. */
function settingMps2(aircraft: Aircraft, flownMps2: number, topMps: number): number {
  let accelMps2 = flownMps2;
  for (let round = 0; round < 3; round++) {
    const factor = flownMps2 / modelledMps2({ ...aircraft, accelMps2 }, topMps) || 1;
    accelMps2 = clamp(accelMps2 * factor, flownMps2, MOST_LAG * flownMps2);
  }
  return accelMps2;
}

function limitReachedMps2(start: readonly MovingPoint[], aircraft: Aircraft): number | undefined {
  const last = start[start.length - 1];
  const gainMps = last.speedMps;
  if (gainMps < LEAST_GAIN_MPS || start[0].speedMps >= 0.1 * gainMps + AT_REST_MPS) return undefined;
  const indexAt = (share: number): number =>
    Math.max(
      1,
      start.findIndex(({ speedMps }) => speedMps >= share * gainMps),
    );
  const timeAtS = (share: number): number => {
    const [from, to] = start.slice(indexAt(share) - 1);
    return (
      from.timeS +
      ((share * gainMps - from.speedMps) / (to.speedMps - from.speedMps)) * (to.timeS - from.timeS)
    );
  };
  const meanMps2 = (from: number, to: number): number =>
    ((to - from) * gainMps) / (timeAtS(to) - timeAtS(from));
  const early = start[indexAt(0.3)];
  const cosine = (early.northMps * last.northMps + early.eastMps * last.eastMps) / (early.speedMps * gainMps);
  const middleMps2 = meanMps2(0.3, 0.7);
  const isLimited =
    indexAt(0.9) - indexAt(0.1) >= LEAST_POINTS &&
    start.every((point, index) => index === 0 || point.timeS - start[index - 1].timeS <= MOST_INTERVAL_S) &&
    start.every(({ mode = MISSION_MODE }) => mode === MISSION_MODE) &&
    cosine > STRAIGHT &&
    meanMps2(0.1, 0.9) >= LEAST_FLATNESS * middleMps2 &&
    middleMps2 <= MOST_OF_JERK_LIMITED * Math.sqrt(limitsFor(aircraft).jerkMps3 * gainMps);
  return isLimited ? settingMps2(aircraft, middleMps2, gainMps) : undefined;
}

/** `points` are those of the mission. */
export function learnAcceleration(points: readonly MovingPoint[], aircraft: Aircraft): Lesson<number> {
  const found = startsOf(points).flatMap((start) => limitReachedMps2(start, aircraft) ?? []);
  if (found.length === 0)
    return {
      text: 'No start from rest was long and straight enough, and logged finely enough, to show the limit.',
    };
  return {
    value: rounded(median(found)!, 1),
    text: `From ${counted(found.length, 'start')} from rest in which the acceleration levelled off. It may be 20% out: an upload reads the autopilot’s own setting.`,
  };
}
