// The five kinds of aircraft that an operator chooses between.
import type { Aircraft, Autopilot } from '../../../project/schema';

export type AircraftKind = Autopilot | 'generic' | 'ideal';

export const GENERIC_ACCEL_MPS2 = 2.5;

export function kindOf({ autopilot, accelMps2 }: Aircraft): AircraftKind {
  return autopilot ?? (accelMps2 ? 'generic' : 'ideal');
}

/** Settings that describe how one autopilot is tuned, and say nothing of another. */
export const TUNING = {
  accelMps2: 'acceleration',
  jerkMps3: 'jerk',
  waypointRadiusM: 'waypoint radius',
  speedLimitMps: 'speed limit',
  maxMissionItems: 'mission size',
  landSpeedMps: 'landing speed',
  cornerAccelMps2: 'corner acceleration',
  inputTimeConstantS: 'attitude time constant',
  turnGain: 'turn gain',
} as const;

export const TUNING_KEYS = Object.keys(TUNING) as (keyof typeof TUNING)[];

/** The change that makes an aircraft another kind, without the tuning that it had. */
export function changeToKind(kind: AircraftKind): Partial<Aircraft> {
  return {
    ...Object.fromEntries(TUNING_KEYS.map((key) => [key, undefined])),
    autopilot: kind === 'generic' || kind === 'ideal' ? undefined : kind,
    accelMps2: kind === 'generic' ? GENERIC_ACCEL_MPS2 : undefined,
  };
}
