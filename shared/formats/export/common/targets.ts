// Which aircraft a mission format is planned for.
import { TUNING, TUNING_KEYS } from '../../../models/motion/autopilots/kinds';
import type { Aircraft, Autopilot } from '../../../project/schema';
import type { MissionFormatId } from './formats';

interface Target {
  /** The autopilots that can fly the file. The first is taken when the project names none of them. */
  autopilots: readonly Autopilot[];
  /** Limits of the format that are tighter than its autopilot's. */
  maxItems?: number;
  maxSpeedMps?: number;
}

export const DJI_MAX_SPEED_MPS = 15;

export const TARGETS: Record<MissionFormatId, Target> = {
  plan: { autopilots: ['px4', 'arducopter'] },
  // Not PX4, where the 0 that this format writes for "any heading" means "face north".
  waypoints: { autopilots: ['arducopter'] },
  dji: { autopilots: ['dji'], maxSpeedMps: DJI_MAX_SPEED_MPS },
  // Users report trouble from about 100 waypoints.
  'dji-fly': { autopilots: ['dji'], maxItems: 99, maxSpeedMps: DJI_MAX_SPEED_MPS },
  // Of its 99 waypoints, a round trip needs one to part its ends.
  litchi: { autopilots: ['dji'], maxItems: 98, maxSpeedMps: DJI_MAX_SPEED_MPS },
};

/** The tuning that the aircraft overrides, in words. */
export function tuningOf(aircraft: Aircraft): string[] {
  return TUNING_KEYS.filter((key) => aircraft[key] !== undefined).map((key) => TUNING[key]);
}

/** The aircraft itself if it has one of these autopilots, or else with the first of them. */
export function withAutopilot(aircraft: Aircraft, autopilots: readonly Autopilot[]): Aircraft {
  if (aircraft.autopilot !== undefined && autopilots.includes(aircraft.autopilot)) return aircraft;
  const changed = { ...aircraft, autopilot: autopilots[0] };
  // Limits given with no autopilot are the airframe's, and stay.
  if (aircraft.autopilot !== undefined) for (const key of TUNING_KEYS) delete changed[key];
  return changed;
}

/** The aircraft as a mission format flies it: the very same object if nothing has to change. */
export function aircraftFor(aircraft: Aircraft, formatId: MissionFormatId): Aircraft {
  const target = TARGETS[formatId];
  const { maxItems = Infinity, maxSpeedMps = Infinity } = target;
  let flown = withAutopilot(aircraft, target.autopilots);
  if ((flown.maxMissionItems ?? Infinity) > maxItems) flown = { ...flown, maxMissionItems: maxItems };
  if ((flown.speedLimitMps ?? 0) > maxSpeedMps) flown = { ...flown, speedLimitMps: maxSpeedMps };
  return flown;
}
