// The hover endurance: what the battery model says that the flown path drew, over the share of the battery that it took.
// Too long an endurance loses an aircraft, so every doubt is settled towards a shorter one, or none.
import { cumsum, min, minIndex, pairs } from 'd3-array';
import { formatDuration } from '../../base/units/format';
import { RAD_PER_DEG } from '../../geo/geodesic';
import { drainRate, headwindMps, HOVER_S_PER_M_CLIMBED, type Air } from '../../models/battery/power';
import type { Wind } from '../../project/schema';
import type { Lesson, MovingPoint } from './motion';

const AIRBORNE_M = 2;
/** Of a full battery. An endurance longer than the project's needs the second. */
const LEAST_USED_PERCENT = { any: 25, longer: 50 };
const LEAST_FLIGHT_S = 180;
const MOST_GAP_S = 10;
/** A reading that rises by more has followed the voltage, or a new battery. */
const MOST_RISE_PERCENT = 3;
/** The halves of the drop must give endurances within this factor of each other. */
const MOST_UNEVEN = 1.25;
/** In hovers. Faster flight says more of the aircraft's drag than of its hover. */
const MOST_MEAN_POWER = 1.3;
/** Heights waver, so a climb is counted from this far apart in time. */
const CLIMB_EVERY_S = 5;
const ROUND_DOWN_S = 10;

type Reading = MovingPoint & { batteryPercent: number };

/** Hover-seconds drawn by each reading. */
function drainsS(readings: readonly Reading[], wind: Wind): Float64Array {
  const air: Air = { ...wind, maxAirspeedMps: Infinity };
  let climbFrom = readings[0];
  return cumsum(readings, (point, index) => {
    const bearingDeg = Math.atan2(point.eastMps, point.northMps) / RAD_PER_DEG;
    const spanS = point.timeS - readings[Math.max(0, index - 1)].timeS;
    let climbedM = 0;
    if (point.timeS - climbFrom.timeS >= CLIMB_EVERY_S)
      [climbedM, climbFrom] = [Math.max(0, point.heightM - climbFrom.heightM), point];
    return (
      spanS * drainRate(air, headwindMps(air, bearingDeg), point.speedMps) + HOVER_S_PER_M_CLIMBED * climbedM
    );
  });
}

/** In the air, from the reading's first fall to its last: a gauge may stick at either end. */
function whileFalling(points: readonly MovingPoint[]): Reading[] {
  const isUp = ({ heightM }: MovingPoint): boolean => heightM > AIRBORNE_M;
  const readings = points
    .slice(points.findIndex(isUp), points.findLastIndex(isUp) + 1)
    .filter((point): point is Reading => point.batteryPercent !== undefined);
  const first = readings.findIndex(({ batteryPercent }) => batteryPercent < readings[0].batteryPercent);
  return first < 0
    ? []
    : readings.slice(first, minIndex(readings, ({ batteryPercent }) => batteryPercent) + 1);
}

/** Of the `winds` that may have blown, and still air, the one that gives the shortest endurance is taken. */
export function learnEndurance(
  points: readonly MovingPoint[],
  winds: readonly Wind[],
  projectS = Infinity,
): Lesson<number> {
  if (points.every(({ batteryPercent }) => batteryPercent === undefined))
    return { text: 'The log does not say how much of the battery was left.' };
  const readings = whileFalling(points);
  const [first, last] = [readings.at(0), readings.at(-1)];
  const usedPercent = first && last ? first.batteryPercent - last.batteryPercent : 0;
  const used = `${Math.floor(usedPercent)}% of the battery`;
  if (!first || !last || usedPercent < LEAST_USED_PERCENT.any)
    return { text: `The flight used ${used}. It takes ${LEAST_USED_PERCENT.any}% to tell.` };
  const flownS = last.timeS - first.timeS;
  if (flownS < LEAST_FLIGHT_S)
    return {
      text: `The gauge lost ${used} in ${formatDuration(flownS)}, which is too short a time to trust.`,
    };
  if (pairs(readings).some(([from, to]) => to.timeS - from.timeS > MOST_GAP_S))
    return { text: 'The log has a gap in which the aircraft may have flown anywhere, or landed.' };

  const drains = [{ speedMps: 0, fromDeg: 0 }, ...winds].map((wind) => drainsS(readings, wind));
  const drawnS = min(drains, (each) => each[each.length - 1])!;
  const half = readings.findIndex(
    ({ batteryPercent }) => batteryPercent <= first.batteryPercent - usedPercent / 2,
  );
  const [calm] = drains;
  const ratio =
    calm[half] /
    (first.batteryPercent - readings[half].batteryPercent) /
    ((calm[calm.length - 1] - calm[half]) / (readings[half].batteryPercent - last.batteryPercent));
  let lowest = Infinity;
  const rises = readings.some(
    ({ batteryPercent }) => batteryPercent - (lowest = Math.min(lowest, batteryPercent)) > MOST_RISE_PERCENT,
  );
  if (rises || !(ratio < MOST_UNEVEN && ratio > 1 / MOST_UNEVEN))
    return { text: 'The battery’s gauge fell too unevenly to trust.' };
  if (drawnS / flownS > MOST_MEAN_POWER)
    return { text: 'The flight was too fast to tell how long a hover lasts.' };

  // One more per cent, for a gauge that counts in whole ones.
  const value = ROUND_DOWN_S * Math.floor((100 * drawnS) / (usedPercent + 1) / ROUND_DOWN_S);
  if (value > projectS && usedPercent < LEAST_USED_PERCENT.longer)
    return {
      text: `The flight suggests more than the project’s, but used only ${used}. It takes ${LEAST_USED_PERCENT.longer}% to lengthen it.`,
    };
  return {
    value,
    text: `The flight used ${used} in ${formatDuration(flownS)}, by the aircraft’s own gauge. That is right only if the aircraft knows this battery’s true capacity.`,
  };
}
