// Waypoints as MAVLink mission items, shared by the .plan and .waypoints adapters.
import { DEGREE_PLACES, rounded } from '../../base/decimal';
import type { Position } from '../../geo/position';
import {
  FIRST_SEQ,
  MAV_CMD,
  MAV_FRAME,
  type MavlinkAutopilot,
  type MissionItem,
} from '../../mavlink/mission-items';
import type { Waypoint } from '../../models/motion/types';
import type { Autopilot } from '../../project/schema';

const GROUND_SPEED = 1;
const SAME_THROTTLE = -1;

/** ArduCopter keeps whole centimetres, and takes a waypoint's height of 0 for "stay at this height". */
const LEAST_HEIGHT_M = 0.02;

const nonZeroM = (heightM: number): number => (Math.abs(heightM) < LEAST_HEIGHT_M ? LEAST_HEIGHT_M : heightM);

/** Radius 0 keeps the autopilot's own, and a null yaw leaves the heading to it. */
function positionItem(command: number, { lat, lon }: Position, heightM: number, holdS = 0): MissionItem {
  const place = [rounded(lat, DEGREE_PLACES), rounded(lon, DEGREE_PLACES), rounded(heightM)];
  return { command, frame: MAV_FRAME.aboveHome, params: [rounded(holdS), 0, 0, null, ...place] };
}

/** QGroundControl folds a speed into the waypoint before it only with exactly these parameters. */
function speedItem(speedMps: number): MissionItem {
  const params = [GROUND_SPEED, rounded(speedMps), SAME_THROTTLE, 0, 0, 0, 0];
  return { command: MAV_CMD.changeSpeed, frame: MAV_FRAME.noPosition, params };
}

/** A waypoint, and the speed of the leg that leaves it. */
function itemsAt(
  waypoints: readonly Waypoint[],
  index: number,
  autopilot: Autopilot | undefined,
): MissionItem[] {
  const { heightM, holdS, speedMps } = waypoints[index];
  const [place, speed] = [
    positionItem(MAV_CMD.waypoint, waypoints[index], nonZeroM(heightM), holdS),
    speedItem(speedMps),
  ];
  // Some PX4 versions go back to their default speed after a pause, so every leg states its own.
  if (autopilot !== 'arducopter') return index + 1 < waypoints.length ? [place, speed] : [place];
  // ArduCopter may ignore a speed straight after the take-off, and starts the first leg at WPNAV_SPEED before it reads
  // one that follows the first waypoint. A hold makes it wait for the speed, and so does that waypoint given again.
  if (index === 0) return holdS > 0 ? [place, speed] : [place, speed, place];
  return speedMps === waypoints[index - 1].speedMps ? [place] : [place, speed];
}

/** Without the home that ArduPilot keeps as item 0. Any autopilot but ArduCopter gets PX4's form. */
export function mavlinkItems(
  waypoints: readonly Waypoint[],
  autopilot: Autopilot | undefined,
): MissionItem[] {
  const [first, last] = [waypoints[0], waypoints[waypoints.length - 1]];
  return [
    positionItem(MAV_CMD.takeOff, first, first.heightM),
    ...waypoints.flatMap((_, index) => itemsAt(waypoints, index, autopilot)),
    positionItem(MAV_CMD.land, last, 0),
  ];
}

/** Each waypoint's number as the autopilot reports it in flight; of one that is given twice, the second. */
export function waypointItemNumbers(waypoints: readonly Waypoint[], autopilot: MavlinkAutopilot): number[] {
  return mavlinkItems(waypoints, autopilot)
    .flatMap(({ command }, index) => (command === MAV_CMD.waypoint ? [FIRST_SEQ[autopilot] + index] : []))
    .slice(-waypoints.length);
}
