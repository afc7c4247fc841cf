// What an aircraft's parameters say of its fence.
import type { MavlinkAutopilot } from './mission-items';

type Values = Readonly<Record<string, number | undefined>>;

export interface FenceLimit {
  name: string;
  limitM: number;
}

export interface FenceSettings {
  /** Why the aircraft may not act on a fence's polygons. Absent if it will. */
  doubt?: string;
  /** Limits that end a mission, whatever the polygons: above home, and from it. */
  height?: FenceLimit;
  distance?: FenceLimit;
}

export const FENCE_PARAMETERS: Record<MavlinkAutopilot, string[]> = {
  arducopter: [
    'FENCE_ENABLE',
    'FENCE_AUTOENABLE',
    'FENCE_TYPE',
    'FENCE_ACTION',
    'FENCE_ALT_MAX',
    'FENCE_RADIUS',
  ],
  px4: ['GF_ACTION', 'GF_MAX_VER_DIST', 'GF_MAX_HOR_DIST'],
};

const FENCE_TYPE_BITS = { height: 1, distance: 2, polygons: 4 };
/** GF_ACTION 0 does nothing, and 1 only warns. */
const PX4_LEAST_ACTION = 2;
const UNKNOWN = 'The aircraft does not say whether its fence is switched on.';

const switchedOff = (reason: string): string => `The fence is switched off in the aircraft: ${reason}.`;

function limitOf(values: Values, name: string): FenceLimit | undefined {
  const limitM = values[name] ?? 0;
  return limitM > 0 ? { name, limitM } : undefined;
}

function arducopterSettings(values: Values): FenceSettings {
  const {
    FENCE_ENABLE: enable,
    FENCE_AUTOENABLE: autoEnable,
    FENCE_TYPE: type,
    FENCE_ACTION: action,
  } = values;
  if (enable === 0 && !autoEnable) return { doubt: switchedOff('FENCE_ENABLE is 0') };
  if (enable === undefined || type === undefined || action === undefined) return { doubt: UNKNOWN };
  if (action === 0) return { doubt: switchedOff('FENCE_ACTION is 0, which only reports a breach') };
  return {
    doubt:
      type & FENCE_TYPE_BITS.polygons
        ? undefined
        : switchedOff(`FENCE_TYPE is ${type}, which lacks polygons`),
    height: type & FENCE_TYPE_BITS.height ? limitOf(values, 'FENCE_ALT_MAX') : undefined,
    distance: type & FENCE_TYPE_BITS.distance ? limitOf(values, 'FENCE_RADIUS') : undefined,
  };
}

/** PX4 refuses a mission beyond its limits whatever its action. */
function px4Settings(values: Values): FenceSettings {
  const limits = { height: limitOf(values, 'GF_MAX_VER_DIST'), distance: limitOf(values, 'GF_MAX_HOR_DIST') };
  const action = values.GF_ACTION;
  if (action === undefined) return { ...limits, doubt: UNKNOWN };
  if (action >= PX4_LEAST_ACTION) return limits;
  return { ...limits, doubt: switchedOff(`GF_ACTION is ${action}, which does not stop it`) };
}

export function fenceSettings(autopilot: MavlinkAutopilot, values: Values): FenceSettings {
  return autopilot === 'px4' ? px4Settings(values) : arducopterSettings(values);
}
