// A track laid over its plan, as the map, the charts and the time slider show it. Times are on the plan's clock.
import { clamp } from '../base/maths/numbers';
import { lastAtMost } from '../base/maths/search';
import type { TrackPoint } from '../models/track/track';
import type { Sortie } from '../planning/types/plan';
import { axisOf, type Axis, type AxisKind } from './axis';
import type { LongTrace, Trace } from './traces';

/** What the aircraft reported from a moment of the track's own clock on. */
export type Report = Pick<TrackPoint, 'timeS' | 'mode' | 'batteryPercent'>;

type Column = 'atM' | 'lat' | 'lon' | 'heightM' | 'speedMps' | 'lateS';

export interface FlownTrack {
  /** It has one point at least. */
  aligned: { zeroS: number } & Record<'timeS' | Column, Float64Array>;
  /** In order of time. A track's own points will do. */
  reports: readonly Report[];
}

export type FlownMoment = Record<Column, number> & Report;

/** Between two points further apart than this, the path is not known. */
export const GAP_S = 5;
/** More than rounding a corner gains along the route. */
const LEAP_M = 30;

export function spanOf({ aligned: { timeS } }: FlownTrack): [fromS: number, toS: number] {
  return [timeS[0], timeS[timeS.length - 1]];
}

/** The index of the last point by a moment, and the share of the way to the next. In a gap, the aircraft stays where it was last heard. */
function placeOf(times: Float64Array, timeS: number): [index: number, share: number] {
  const index = lastAtMost(times, Number, timeS);
  const stepS = times[index + 1] - times[index];
  return [index, stepS <= GAP_S ? clamp((timeS - times[index]) / stepS, 0, 1) : 0];
}

export function momentAt({ aligned, reports }: FlownTrack, timeS: number): FlownMoment {
  const [index, share] = placeOf(aligned.timeS, timeS);
  const stepOf = (column: Column): number =>
    share > 0 ? aligned[column][index + 1] - aligned[column][index] : 0;
  const valueOf = (column: Column): number => aligned[column][index] + share * stepOf(column);
  const report = reports.at(lastAtMost(reports, (each) => each.timeS - aligned.zeroS, timeS));
  // A step across the date line is a short one.
  const eastDeg = stepOf('lon') - 360 * Math.round(stepOf('lon') / 360);
  return {
    timeS,
    atM: valueOf('atM'),
    lat: valueOf('lat'),
    lon: aligned.lon[index] + share * eastDeg,
    heightM: valueOf('heightM'),
    speedMps: valueOf('speedMps'),
    lateS: valueOf('lateS'),
    mode: report?.mode,
    batteryPercent: report?.batteryPercent,
  };
}

/** The plan's axis, on which a moment stands where the aircraft was and not where it should have been. */
export function flownAxis(
  kind: AxisKind,
  sortie: Pick<Sortie, 'legs' | 'routeLengthM' | 'routeTimeS'>,
  track: FlownTrack,
): Axis {
  const planned = axisOf(kind, sortie);
  const { timeS, atM } = track.aligned;
  if (kind === 'time')
    return { ...planned, length: Math.max(planned.length, spanOf(track)[1]), timeAt: (x) => x };
  return {
    ...planned,
    atTime: (momentS) => momentAt(track, momentS).atM,
    timeAt: (x) => timeS[lastAtMost(atM, Number, x)],
  };
}

export function flownTrace({ aligned }: FlownTrack, column: Column, { kind }: Axis): LongTrace {
  const { timeS, atM, speedMps } = aligned;
  // What was not heard is not drawn.
  const ys = aligned[column].map((y, index) => (timeS[index] - timeS[index - 1] > GAP_S ? NaN : y));
  if (kind === 'time') return [timeS, ys];
  // After a gap, the place on the route may be found a few points late. The leap to it was not flown.
  for (let index = 1; index < ys.length; index++) {
    const flownM = speedMps[index] * (timeS[index] - timeS[index - 1]);
    if (atM[index] - atM[index - 1] > flownM + LEAP_M) ys[index] = NaN;
  }
  // A trace's x may not fall, though the aircraft may drift back along the route.
  let furthestM = -Infinity;
  return [atM.map((eachM) => (furthestM = Math.max(furthestM, eachM))), ys];
}

/** A point at each change, and one for the last reading at the end of the track. */
export function flownBatteryTrace(track: FlownTrack, axis: Axis): Trace {
  const [xs, ys]: Trace = [[], []];
  function add(timeS: number, percent: number): void {
    xs.push(Math.max(axis.atTime(timeS), xs.at(-1) ?? -Infinity));
    ys.push(percent);
  }
  for (const { timeS, batteryPercent } of track.reports)
    if (batteryPercent !== undefined && batteryPercent !== ys.at(-1))
      add(timeS - track.aligned.zeroS, batteryPercent);
  if (ys.length > 0) add(spanOf(track)[1], ys[ys.length - 1]);
  return [xs, ys];
}
