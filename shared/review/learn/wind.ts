// The wind: from how a multirotor leans in steady flight, or failing that, from the aircraft's own estimate.
import { least, mean } from 'd3-array';
import { rounded } from '../../base/decimal';
import { sum } from '../../base/maths/numbers';
import { lastAtMost } from '../../base/maths/search';
import { formatDuration } from '../../base/units/format';
import { RAD_PER_DEG } from '../../geo/geodesic';
import { compassDeg, windFromDeg } from '../../models/track/conversions';
import type { Wind } from '../../project/schema';
import type { Lesson, MovingPoint } from './motion';

type Vector = [north: number, east: number];

/** The tangent of the lean, towards where the aircraft pushes. */
interface Leaning {
  velocityMps: Vector;
  lean: Vector;
  spanS: number;
}

/** Over this time either side, the velocity changes by less than this, and so does the height. */
const STEADY = { withinS: 1.5, changeMps: 0.4, riseM: 1 };
const LEAST_STEADY_S = 30;
/** The velocities must differ by this much, as on legs in different directions. */
const LEAST_SPREAD_MPS = 3;
/** Drag grows with a power of the airspeed, from the rotors' 1 to the body's 2. */
const DRAG_POWERS = [1, 1.2, 1.4, 1.6, 1.8, 2];
/** Powers that fit within this of the best are all possible, and must agree on the wind this closely. */
const AS_GOOD = { factor: 1.2, plusMps: 0.05, agreeMps: 1 };
const MOST_SCATTER_MPS = 1.5;

const apart = (a: Vector, b: Vector): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1];
const meanOf = (vectors: readonly Vector[]): Vector => [
  mean(vectors, (v) => v[0])!,
  mean(vectors, (v) => v[1])!,
];
const minus = (a: Vector, b: Vector, scale = 1): Vector => [a[0] - scale * b[0], a[1] - scale * b[1]];
const scatter = (vectors: readonly Vector[], about = meanOf(vectors)): number =>
  Math.sqrt(mean(vectors, (vector) => apart(vector, about) ** 2)!);
const velocityOf = ({ northMps, eastMps }: MovingPoint): Vector => [northMps, eastMps];

function windOf([northMps, eastMps]: Vector): Wind {
  return {
    speedMps: rounded(Math.hypot(northMps, eastMps), 1),
    fromDeg: compassDeg(Math.round(windFromDeg(northMps, eastMps))),
  };
}

function steadyLeanings(points: readonly MovingPoint[]): Leaning[] {
  return points.flatMap((point, index): Leaning[] => {
    const { rollDeg, pitchDeg, headingDeg, timeS } = point;
    if (rollDeg === undefined || pitchDeg === undefined || headingDeg === undefined || index === 0) return [];
    const isSteady = [-STEADY.withinS, STEADY.withinS].every((offsetS) => {
      const other = points[lastAtMost(points, (each) => each.timeS, timeS + offsetS)];
      return (
        other !== point &&
        apart(velocityOf(other), velocityOf(point)) < STEADY.changeMps &&
        Math.abs(other.heightM - point.heightM) < STEADY.riseM
      );
    });
    if (!isSteady) return [];
    const [roll, pitch, yaw] = [rollDeg, pitchDeg, headingDeg].map((deg) => deg * RAD_PER_DEG);
    const [forward, right] = [-Math.tan(pitch), Math.tan(roll) / Math.cos(pitch)];
    const lean: Vector = [
      forward * Math.cos(yaw) - right * Math.sin(yaw),
      forward * Math.sin(yaw) + right * Math.cos(yaw),
    ];
    return [{ velocityMps: velocityOf(point), lean, spanS: Math.min(1, timeS - points[index - 1].timeS) }];
  });
}

/** Least squares for: velocity = scale · lean^(1/power) + wind. */
function fitted(leanings: readonly Leaning[], power: number): { windMps: Vector; scatterMps: number } {
  const pushes = leanings.map(({ lean }): Vector => {
    const factor = (Math.hypot(...lean) || 1) ** (1 / power - 1);
    return [factor * lean[0], factor * lean[1]];
  });
  const meanPush = meanOf(pushes);
  const centred = pushes.map((push) => minus(push, meanPush));
  const scale =
    sum([...centred.entries()], ([index, push]) => dot(push, leanings[index].velocityMps)) /
    sum(centred, (push) => dot(push, push));
  const winds = leanings.map(({ velocityMps }, index) => minus(velocityMps, pushes[index], scale));
  return { windMps: meanOf(winds), scatterMps: scale > 0 ? scatter(winds) : Infinity };
}

function fromLean(points: readonly MovingPoint[]): Lesson<Wind> {
  if (points.every(({ pitchDeg }) => pitchDeg === undefined))
    return { text: 'The log has neither the aircraft’s attitude nor an estimate of the wind.' };
  const leanings = steadyLeanings(points);
  const steadyS = sum(leanings, ({ spanS }) => spanS);
  const tooLittle = { text: 'The flight has too little steady flight in different directions.' };
  if (steadyS < LEAST_STEADY_S || scatter(leanings.map(({ velocityMps }) => velocityMps)) < LEAST_SPREAD_MPS)
    return tooLittle;
  const fits = DRAG_POWERS.map((power) => fitted(leanings, power));
  const best = least(fits, ({ scatterMps }) => scatterMps)!;
  if (best.scatterMps > MOST_SCATTER_MPS)
    return { text: 'No one steady wind explains how the aircraft leaned.' };
  const rivals = fits.filter(
    ({ scatterMps }) => scatterMps < AS_GOOD.factor * best.scatterMps + AS_GOOD.plusMps,
  );
  if (rivals.some(({ windMps }) => apart(windMps, best.windMps) > AS_GOOD.agreeMps)) return tooLittle;
  return {
    value: windOf(best.windMps),
    text: `From how the aircraft leaned in ${formatDuration(steadyS)} of steady flight in different directions.`,
  };
}

/** An aircraft that makes no estimate may report a calm. */
function fromAircraft(points: readonly MovingPoint[]): Lesson<Wind> | undefined {
  const winds = points.flatMap(({ windMps, windFromDeg: fromDeg }): Vector[] =>
    windMps && fromDeg !== undefined
      ? [[-windMps * Math.cos(fromDeg * RAD_PER_DEG), -windMps * Math.sin(fromDeg * RAD_PER_DEG)]]
      : [],
  );
  if (2 * winds.length <= points.length || scatter(winds) > MOST_SCATTER_MPS) return undefined;
  return { value: windOf(meanOf(winds)), text: 'The mean of the aircraft’s own estimate, which was steady.' };
}

/** `points` are those of the mission. */
export function learnWind(points: readonly MovingPoint[]): Lesson<Wind> {
  const leaned = fromLean(points);
  return leaned.value ? leaned : (fromAircraft(points) ?? leaned);
}
