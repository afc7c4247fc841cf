// Chooses an aircraft's motion model, and says what a mission may ask of it. See docs/reference/motion.md.
import { InputError } from '../../../base/errors';
import type { Aircraft, Autopilot } from '../../../project/schema';
import { durationS } from '../legs';
import type { Command, Motion } from '../types';
import { arduCopterModel } from './arducopter';
import { djiModel, genericModel } from './even-acceleration';
import { instantModel } from './instant';
import { AUTOPILOT_NAMES, limitsFor, type Limits } from './limits';
import type { Model } from './model';
import { px4Model } from './px4';
import { takeOffS } from './take-off';

export { landingS, touchdownOf } from './landing';
export { AUTOPILOT_NAMES, limitsFor, type Limits } from './limits';
export { assumedParameters, type AssumedParameter } from './parameters';

type MissionRules = Pick<
  Motion,
  'minSpeedMps' | 'speedStepMps' | 'holdStepS' | 'minLegM' | 'maxLegM' | 'countItems'
>;

const SPEED_STEPS_PER_MPS = 100;

const countWaypoints = (commands: readonly Command[]): number => commands.length;

/** Home, the take-off, the waypoints (the first twice, unless it holds), a speed wherever it is new, and the landing. */
function countArduCopterItems(commands: readonly Command[]): number {
  let count = commands.length + (commands[0]?.holdS > 0 ? 3 : 4);
  for (let i = 0; i < commands.length; i++) {
    if (i === 0 || commands[i].speedMps !== commands[i - 1].speedMps) count++;
  }
  return count;
}

/** The take-off, the waypoints, a speed for every leg, and the landing. */
const countPx4Items = (commands: readonly Command[]): number => 2 * commands.length + 1;

const UNRESTRICTED: MissionRules = {
  minSpeedMps: 0,
  speedStepMps: 0,
  holdStepS: 0,
  minLegM: 0,
  maxLegM: Infinity,
  countItems: countWaypoints,
};

const MAVLINK: MissionRules = {
  minSpeedMps: 0.5,
  speedStepMps: 1 / SPEED_STEPS_PER_MPS,
  holdStepS: 0.1,
  minLegM: 1,
  // Legs are flown straight in a local frame, which strays from the geodesic as they lengthen.
  maxLegM: 2000,
  countItems: countWaypoints,
};

/** Keeps a PX4 leg longer than the acceptance radius once its ends are rounded to 10⁻⁷ degrees. */
const BEYOND_RADIUS_M = 0.1;

/** Litchi takes legs of 2,000 m along the slope, and heights that differ by up to 700 m. */
const DJI_MAX_LEG_M = 1870;

const AUTOPILOTS: Record<Autopilot, (limits: Limits, maxSpeedMps: number) => [Model, MissionRules]> = {
  arducopter: (limits) => [
    arduCopterModel(limits),
    { ...MAVLINK, holdStepS: 1, countItems: countArduCopterItems },
  ],
  px4: (limits, maxSpeedMps) => [
    px4Model(limits, maxSpeedMps),
    { ...MAVLINK, minLegM: limits.waypointRadiusM + BEYOND_RADIUS_M, countItems: countPx4Items },
  ],
  dji: (limits) => [djiModel(limits), { ...MAVLINK, minSpeedMps: 1, maxLegM: DJI_MAX_LEG_M }],
};

/** Rounds to the speed step. A speed already on a step stays there, whatever its binary form. */
function toStepMps(speedMps: number, round: (steps: number) => number): number {
  return round(Number((speedMps * SPEED_STEPS_PER_MPS).toFixed(6))) / SPEED_STEPS_PER_MPS;
}

function topSpeedMps(aircraft: Aircraft, limits: Limits): number {
  const speedMps = Math.min(aircraft.maxSpeedMps, limits.speedLimitMps);
  return aircraft.autopilot ? toStepMps(speedMps, Math.floor) : speedMps;
}

/** @throws InputError if the aircraft's top speed is too low to command on its autopilot. */
export function motionFor(aircraft: Aircraft): Motion {
  const { autopilot } = aircraft;
  const limits = limitsFor(aircraft);
  const maxSpeedMps = topSpeedMps(aircraft, limits);
  const [model, rules] = autopilot
    ? AUTOPILOTS[autopilot](limits, maxSpeedMps)
    : [aircraft.accelMps2 ? genericModel(limits) : instantModel, UNRESTRICTED];
  if (autopilot && maxSpeedMps < rules.minSpeedMps) {
    throw new InputError(
      `The aircraft's top speed is ${maxSpeedMps} m/s, but ${AUTOPILOT_NAMES[autopilot]} missions need at least ${rules.minSpeedMps} m/s.`,
    );
  }
  const leastMps = Math.max(aircraft.minSpeedMps ?? 0, rules.minSpeedMps);
  return {
    ...rules,
    flightTimeS: (commands) => durationS(model.fly(commands).legs),
    ...model,
    accelMps2: limits.accelMps2,
    brakingM: model.brakingM(maxSpeedMps),
    maxSpeedMps,
    minSpeedMps: Math.min(maxSpeedMps, autopilot ? toStepMps(leastMps, Math.ceil) : leastMps),
    climbMps: limits.climbMps,
    descentMps: limits.descentMps,
    takeOffS: (heightM) => takeOffS(aircraft, heightM),
    maxItems: limits.maxMissionItems,
  };
}
