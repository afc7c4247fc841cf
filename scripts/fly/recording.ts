// What is kept of a flight: the plan as it was uploaded, and the track that the firmware made of it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { greatest, range } from 'd3-array';
import type { Waypoint } from '../../shared/models/motion/types';
import type { Project } from '../../shared/project/schema';
import type { ScheduleRow } from '../../shared/review/follow';

export const RECORDED_FOLDER = path.join(import.meta.dirname, 'recorded');

/** From the take-off point. The clock starts at the first waypoint, as a plan's does. */
export type Fix = [timeS: number, eastM: number, northM: number, upM: number];

export interface Recording {
  /** With its version. */
  firmware: string;
  project: Project;
  /** Their `leftS` is what was predicted on the day. */
  waypoints: Waypoint[];
  /** As predicted, with the climb and the landing. */
  airborneTimeS: number;
  schedule: ScheduleRow[];
  /** When the autopilot moved on from each waypoint. */
  leftS: number[];
  track: Fix[];
}

/** How far a fix that is left out may lie from where the kept ones put the aircraft at its time. */
const THINNING_M = 0.1;

export function fixBetween(from: Fix, to: Fix, timeS: number): Fix {
  const share = (timeS - from[0]) / (to[0] - from[0]);
  return from.map((value, axis) => value + share * (to[axis] - value)) as Fix;
}

/** Douglas and Peucker's method, with distances taken at equal times. */
export function thinned(track: readonly Fix[]): Fix[] {
  const [first, last] = [track[0], track[track.length - 1]];
  const offM = (index: number): number =>
    Math.hypot(...fixBetween(first, last, track[index][0]).map((value, axis) => value - track[index][axis]));
  const worst = greatest(range(1, track.length - 1), offM);
  if (worst === undefined || offM(worst) <= THINNING_M) return [first, last];
  return [...thinned(track.slice(0, worst + 1)), ...thinned(track.slice(worst)).slice(1)];
}

export function writeRecording(folder: string, recording: Recording): void {
  const { name, aircraft } = recording.project;
  const fileName = `${aircraft.autopilot} ${name}`.toLowerCase().replace(/\W+/g, '-');
  const lines = Object.entries(recording).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
  writeFileSync(path.join(folder, `${fileName}.json`), `{\n${lines.join(',\n')}\n}\n`);
}

export function readRecordings(folder: string): Recording[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .map((name) => JSON.parse(readFileSync(path.join(folder, name), 'utf8')) as Recording);
}
