// The few MAVLink constants that Gleaner's missions use (MAV_CMD and MAV_FRAME in the common message set).

export const MAV_CMD = {
  waypoint: 16,
  land: 21,
  takeOff: 22,
  changeSpeed: 178,
  keepInCorner: 5001,
  keepOutCorner: 5002,
} as const;
export const MAV_FRAME = { seaLevel: 0, noPosition: 2, aboveHome: 3 } as const;

export type MavlinkAutopilot = 'arducopter' | 'px4';

/** The number of a mission's first item. ArduPilot keeps 0 for home. */
export const FIRST_SEQ: Record<MavlinkAutopilot, number> = { arducopter: 1, px4: 0 };

export interface MissionItem {
  command: number;
  frame: number;
  /** Parameters 1 to 4, then latitude, longitude and altitude. `null` is MAVLink's NaN: "leave as it is". */
  params: (number | null)[];
}
