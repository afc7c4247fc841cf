// The prediction for a .plan or a .waypoints file.
import { InputError } from '../../base/errors';
import { formatDuration } from '../../base/units/format';
import { FIRST_SEQ, type MavlinkAutopilot } from '../../mavlink/mission-items';
import { AUTOPILOT_NAMES } from '../../models/motion/autopilots';
import type { Aircraft } from '../../project/schema';
import { COMMAND } from './commands';
import type { MissionFile } from './mission';
import { predictMission, type Prediction } from './predict';
import { planFileOf } from './read-plan';
import { waypointsFileOf } from './read-waypoints';

export interface FilePrediction extends Prediction {
  autopilot: MavlinkAutopilot;
}

/** MAV_TYPE: generic, then the helicopters and multirotors. */
const HOVERING_TYPES = [0, 2, 3, 4, 13, 14, 15, 29, 35, 43];

/** The mission sets the height and the speeds, so these two only fill their places. */
const UNTUNED: Aircraft = { heightM: 100, maxSpeedMps: 200 };

export function missionFileOf(text: string): MissionFile {
  if (/^\s*QGC WPL/.test(text)) return waypointsFileOf(text);
  if (/^\s*\{/.test(text)) return planFileOf(text);
  throw new InputError(
    'This is neither a QGroundControl plan nor a waypoints file that begins "QGC WPL 110".',
  );
}

/** `tuned` gives the aircraft that flies with an autopilot. Without it, the autopilot's defaults hold. */
export function predictFile(
  file: MissionFile,
  chosen?: MavlinkAutopilot,
  tuned: (autopilot: MavlinkAutopilot) => Aircraft = () => UNTUNED,
): FilePrediction {
  const { home, vehicleType = 0, unstoredPatterns } = file;
  if (!HOVERING_TYPES.includes(vehicleType)) {
    throw new InputError(
      `The mission is for vehicle type ${vehicleType}, such as a fixed wing, a VTOL or a rover. Only multicopters are predicted.`,
    );
  }
  if (unstoredPatterns.length > 0)
    throw new InputError(
      `The file does not store the waypoints of its ${unstoredPatterns[0]} item, so their time is unknown.`,
    );

  const autopilot = chosen ?? file.autopilot ?? 'px4';
  const items = file.items.map((item) => {
    const [target, ...rest] = item.params;
    const isJump = item.command === COMMAND.jump && target !== null;
    return isJump ? { ...item, params: [target - 1 + FIRST_SEQ[autopilot], ...rest] } : item;
  });
  const { warnings, ...times } = predictMission({ home, items }, { ...tuned(autopilot), autopilot });
  if (!chosen && !file.autopilot)
    warnings.unshift('The file names neither ArduPilot nor PX4, so PX4 is assumed.');
  if (
    file.vehicleType === undefined &&
    items.some(({ command, params }) => command === COMMAND.takeOff && params[0])
  )
    warnings.unshift(
      'The take-off has a pitch, as a fixed wing’s does. The time holds only for a multicopter.',
    );
  return { autopilot, ...times, warnings };
}

export function predictionHeadline({ autopilot, routeTimeS }: FilePrediction): string {
  return `On ${AUTOPILOT_NAMES[autopilot]}, this mission takes ${formatDuration(routeTimeS)} from its first waypoint to its last.`;
}

/** The prediction and its warnings, or why there is none. */
export function predictionText(file: MissionFile): string {
  try {
    const prediction = predictFile(file);
    return [predictionHeadline(prediction), ...prediction.warnings].join(' ');
  } catch (error) {
    if (error instanceof InputError) return `This mission’s time cannot be predicted. ${error.message}`;
    throw error;
  }
}
