// Mission items to and from the fields of MISSION_ITEM_INT.
import { MAV_FRAME, type MissionItem } from './mission-items';

export type WireItem = Record<
  'command' | 'frame' | 'param1' | 'param2' | 'param3' | 'param4' | 'x' | 'y' | 'z',
  number
>;

export const UNITS_PER_DEGREE = 1e7;

/** Frames 5 and 6 are other names for 0 and 3, and PX4 answers with them. */
const PLAIN_FRAMES: Record<number, number | undefined> = { 5: MAV_FRAME.seaLevel, 6: MAV_FRAME.aboveHome };

const scaleOf = (frame: number): number => (frame === MAV_FRAME.noPosition ? 1 : UNITS_PER_DEGREE);

export function toWire({ command, frame, params }: MissionItem): WireItem {
  const [param1, param2, param3, param4, lat, lon, z] = params.map((value) => value ?? NaN);
  const [x, y] = [lat, lon].map((degrees) => Math.round(degrees * scaleOf(frame)));
  return { command, frame, param1, param2, param3, param4, x, y, z };
}

export function fromWire({ command, frame, param1, param2, param3, param4, x, y, z }: WireItem): MissionItem {
  const params = [param1, param2, param3, param4, x / scaleOf(frame), y / scaleOf(frame), z];
  return {
    command,
    frame: PLAIN_FRAMES[frame] ?? frame,
    params: params.map((value) => (Number.isNaN(value) ? null : value)),
  };
}
