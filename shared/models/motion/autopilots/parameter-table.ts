// The parameters that a prediction relies on, as each firmware names and measures them. The ranges are the ones
// that the firmware documents, and does not enforce.
import type { Autopilot } from '../../../project/schema';
import { cornerAccelLimitMps2, shapingTimeConstantS, type Limits } from './limits';

export const FIRMWARES = ['arducopter-4.6', 'arducopter-4.7', 'px4'] as const;

/** A set of names and units: ArduCopter's up to 4.6, ArduCopter's from 4.7, or PX4's. */
export type Firmware = (typeof FIRMWARES)[number];

export const FIRMWARE_FACTS: Record<Firmware, { autopilot: Autopilot; label: string }> = {
  'arducopter-4.6': { autopilot: 'arducopter', label: 'ArduCopter up to 4.6' },
  'arducopter-4.7': { autopilot: 'arducopter', label: 'ArduCopter from 4.7' },
  px4: { autopilot: 'px4', label: 'PX4' },
};

/** What parameters set, in SI units. */
export interface Settings extends Limits {
  /** The greatest speed that the mission commands. */
  topSpeedMps: number;
  /** Above take-off. */
  returnHeightM: number;
}

export interface Parameter {
  name: string;
  setting: keyof Settings;
  unit: string;
  /** The parameter's units in one SI unit: 100 for centimetres. */
  perSiUnit: number;
  /** In SI units. */
  range: readonly [number, number];
  /** The firmware stores no fraction. */
  isInteger?: boolean;
  /** All that the flight takes from the parameter, where some values fly alike. */
  effect?: (settings: Settings) => number;
  note?: string;
}

type Details = Pick<Parameter, 'isInteger' | 'effect' | 'note'>;

function inSiUnits(
  name: string,
  setting: keyof Settings,
  unit: string,
  range: Parameter['range'],
  details?: Details,
): Parameter {
  return { name, setting, unit, perSiUnit: 1, range, ...details };
}

function inCentimetres(parameter: Parameter, name: string, details?: Details): Parameter {
  return { ...parameter, name, unit: `c${parameter.unit}`, perSiUnit: 100, ...details };
}

const ARDUCOPTER = {
  // The mission's own speed commands replace it, whether they are higher or lower.
  speed: inSiUnits('WP_SPD', 'topSpeedMps', 'm/s', [0.1, 20], { effect: () => 0 }),
  accel: inSiUnits('WP_ACC', 'accelMps2', 'm/s²', [0.5, 5]),
  corner: inSiUnits('WP_ACC_CNR', 'cornerAccelMps2', 'm/s²', [0, 5], { effect: cornerAccelLimitMps2 }),
  jerk: inSiUnits('WP_JERK', 'jerkMps3', 'm/s³', [1, 20]),
  radius: inSiUnits('WP_RADIUS_M', 'waypointRadiusM', 'm', [0.05, 10]),
  climb: inSiUnits('WP_SPD_UP', 'climbMps', 'm/s', [0.1, 10]),
  descent: inSiUnits('WP_SPD_DN', 'descentMps', 'm/s', [0.1, 5]),
  landing: inSiUnits('LAND_SPD_MS', 'landSpeedMps', 'm/s', [0.3, 2]),
  timeConstant: inSiUnits('ATC_INPUT_TC', 'inputTimeConstantS', 's', [0, 1], {
    effect: shapingTimeConstantS,
    note: '0.15 by default up to ArduCopter 4.6, and 0.10 from 4.7',
  }),
  returnHeight: inSiUnits('RTL_ALT_M', 'returnHeightM', 'm', [0.3, 3000]),
};

export const PARAMETERS: Record<Firmware, readonly Parameter[]> = {
  'arducopter-4.6': [
    inCentimetres(ARDUCOPTER.speed, 'WPNAV_SPEED'),
    inCentimetres(ARDUCOPTER.accel, 'WPNAV_ACCEL'),
    inCentimetres(ARDUCOPTER.corner, 'WPNAV_ACCEL_C'),
    { ...ARDUCOPTER.jerk, name: 'WPNAV_JERK' },
    inCentimetres(ARDUCOPTER.radius, 'WPNAV_RADIUS'),
    inCentimetres(ARDUCOPTER.climb, 'WPNAV_SPEED_UP'),
    inCentimetres(ARDUCOPTER.descent, 'WPNAV_SPEED_DN'),
    inCentimetres(ARDUCOPTER.landing, 'LAND_SPEED', { isInteger: true }),
    ARDUCOPTER.timeConstant,
    inCentimetres(ARDUCOPTER.returnHeight, 'RTL_ALT', { isInteger: true }),
  ],
  'arducopter-4.7': Object.values(ARDUCOPTER),
  px4: [
    inSiUnits('MPC_XY_VEL_MAX', 'speedLimitMps', 'm/s', [0, 20], {
      effect: ({ speedLimitMps, topSpeedMps }) => Math.min(speedLimitMps, topSpeedMps),
    }),
    inSiUnits('MPC_ACC_HOR', 'accelMps2', 'm/s²', [2, 15]),
    inSiUnits('MPC_JERK_AUTO', 'jerkMps3', 'm/s³', [1, 80]),
    inSiUnits('MPC_XY_TRAJ_P', 'turnGain', '', [0.1, 1]),
    inSiUnits('NAV_ACC_RAD', 'waypointRadiusM', 'm', [0.05, 200]),
    inSiUnits('MPC_Z_V_AUTO_UP', 'climbMps', 'm/s', [0.5, 8], { note: 'PX4 cuts it to MPC_Z_VEL_MAX_UP' }),
    inSiUnits('MPC_Z_V_AUTO_DN', 'descentMps', 'm/s', [0.5, 4], { note: 'PX4 cuts it to MPC_Z_VEL_MAX_DN' }),
    inSiUnits('MPC_LAND_SPEED', 'landSpeedMps', 'm/s', [0.6, Infinity]),
    inSiUnits('RTL_RETURN_ALT', 'returnHeightM', 'm', [0, Infinity]),
  ],
};

export const SETTING_LABELS: Record<keyof Settings, string> = {
  topSpeedMps: 'Top speed',
  accelMps2: 'Acceleration',
  jerkMps3: 'Jerk',
  waypointRadiusM: 'Waypoint radius',
  speedLimitMps: 'Autopilot’s speed limit',
  maxMissionItems: 'Most mission items',
  climbMps: 'Climb rate',
  descentMps: 'Descent rate',
  landSpeedMps: 'Landing speed',
  cornerAccelMps2: 'Corner acceleration',
  inputTimeConstantS: 'Attitude time constant',
  turnGain: 'Turn gain',
  returnHeightM: 'Return height',
};
