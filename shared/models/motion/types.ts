import type { Position } from '../../geo/position';

/** A stretch of flight whose speed is linear in time. A hover has both speeds 0. */
export interface Leg {
  startS: number;
  endS: number;
  fromM: number;
  toM: number;
  fromSpeedMps: number;
  toSpeedMps: number;
}

/** What a motion model needs to know of a waypoint. */
export interface Command {
  /** Distance along the route. It rises strictly from one waypoint to the next. */
  atM: number;
  /** Change of direction here: 0 is straight on, π a reversal. */
  turnRad: number;
  holdS: number;
  /** Commanded for the leg that leaves this waypoint. The last waypoint repeats the one before. */
  speedMps: number;
  /** The rise of that leg for each metre along it. Absent means level. */
  slope?: number;
}

export interface Waypoint extends Command, Position {
  /** Above take-off. */
  heightM: number;
  /** When the autopilot is predicted to move on to the next waypoint: after any hold. */
  leftS: number;
}

export interface Flight {
  /** Gapless, from 0 s at the first waypoint to the end of the last one's hold. */
  legs: Leg[];
  /** For each waypoint, when the autopilot moves on from it. */
  leftS: number[];
}

export type Stretch = Pick<Leg, 'fromM' | 'toM'>;

/** How one kind of aircraft flies a mission, and what a mission may ask of it. */
export interface Motion {
  /**
   * Predicts the flight, from rest at the first waypoint (whose `atM` may be any) to rest at the last. Given a `focus`,
   * the legs well outside it may have only their times and places, and NaN for speeds.
   */
  fly(commands: readonly Command[], focus?: Stretch): Flight;
  /** The length of that flight. */
  flightTimeS(commands: readonly Command[]): number;
  /** The greatest change of speed along the route; Infinity when speed changes at once. */
  accelMps2: number;
  /** No mission passes a turn this sharp any faster. The lower bound on flight time relies on it. */
  cornerCeilingMps(turnRad: number): number;
  /** Distance from top speed to rest, or back. */
  brakingM: number;
  /** How far ahead of a slow stretch its speed may be commanded: each is a way worth trying. */
  leadsM(fromMps: number, toMps: number): number[];
  /** The project's speeds, held to what the autopilot obeys. */
  maxSpeedMps: number;
  minSpeedMps: number;
  /** Commanded speeds and holds are whole multiples of these; 0 allows any value. */
  speedStepMps: number;
  holdStepS: number;
  /** The least and greatest distance between waypoints. */
  minLegM: number;
  maxLegM: number;
  climbMps: number;
  descentMps: number;
  /** From leaving the ground to the first waypoint. */
  takeOffS(heightM: number): number;
  /** The size of the mission as the autopilot counts it, and the most that it stores. */
  countItems(commands: readonly Command[]): number;
  maxItems: number;
}
