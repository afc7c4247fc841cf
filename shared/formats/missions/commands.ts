// The MAVLink commands that other people's missions hold, beside those that Gleaner writes.
import { MAV_CMD } from '../../mavlink/mission-items';

export const COMMAND = {
  ...MAV_CMD,
  loiterForever: 17,
  loiterTurns: 18,
  loiterTime: 19,
  returnToLaunch: 20,
  loiterToHeight: 31,
  spline: 82,
  delay: 93,
  placePayload: 94,
  jump: 177,
  tag: 600,
  jumpToTag: 601,
} as const;

/** Points whose first parameter is a hold in seconds. */
export const TIMED_POINTS: readonly number[] = [COMMAND.waypoint, COMMAND.loiterTime, COMMAND.spline];
export const POINTS: readonly number[] = [
  ...TIMED_POINTS,
  COMMAND.loiterForever,
  COMMAND.loiterTurns,
  COMMAND.loiterToHeight,
];

/** CONTINUE_AND_CHANGE_ALT, ALTITUDE_WAIT, VTOL_TAKEOFF, VTOL_LAND and DO_VTOL_TRANSITION. */
export const WINGED_COMMANDS: readonly number[] = [30, 83, 84, 85, 3000];
/** GUIDED_ENABLE, SCRIPT_TIME and ATTITUDE_TIME, during which the mission does not say where the aircraft goes. */
export const HANDOVERS: readonly number[] = [92, 42_702, 42_703];
/** CONDITION_DELAY, _DISTANCE and _YAW hold back the commands after them, but not the next waypoint. */
export const CONDITIONS: readonly number[] = [112, 114, 115];

/** The first parameter of a speed item. Lower values are airspeed and ground speed. */
export const SPEED_TYPE = { climb: 2, descent: 3 } as const;
