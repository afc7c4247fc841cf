// One upload as it was flown: all that the final check needs of the track.
import { group, pairs } from 'd3-array';
import { isBrief, SHORT_UPLOAD_S } from '../formats/export/common/warnings';
import { recordedTrajectory, type TimedPoint } from '../models/motion/recorded-trajectory';
import type { Sortie, Upload } from '../planning/types/plan';
import { fixesOver, type Fix, type Interval, type MappedWaypoint } from './fixes';
import {
  ordersByClock,
  ordersByPosition,
  scheduleOf,
  type Order,
  type ScheduleRow,
  type WaypointSpan,
} from './follow';
import { placeOnLeg } from './progress';

export interface Pass {
  stopIndex: number;
  /** None if the aircraft never came to the window. */
  orders: Order[];
  /** They cover the orders. */
  fixes: TimedPoint[];
  /** Where the track has nothing to say. */
  gaps: Interval[];
}

/** An upload, and the part of the schedule that a payload reads around it. */
export interface Window {
  upload: Upload;
  /** Those of its rows, and one more, on whose leg it may be carried on. */
  waypoints: number[];
  /** Other sensors' too, which would take their turn. */
  rows: ScheduleRow[];
}

export interface MatchedTrack {
  waypoints: readonly MappedWaypoint[];
  fixes: readonly Fix[];
  gaps: readonly Interval[];
}

/** A brief upload's place is passed if the aircraft moves on this near to it, as when it cuts a corner. */
const PASSED_WITHIN_M = 25;

export function windowsOf(sortie: Sortie): Window[] {
  const schedule = scheduleOf(sortie);
  const [ofSensor, ofWaypoint] = [group(schedule, (row) => row[0]), group(schedule, (row) => row[4])];
  return sortie.uploads.map((upload) => {
    const waypoints = [...new Set(ofSensor.get(upload.stopIndex)?.map((row) => row[4]))];
    if (waypoints.length > 0) waypoints.push(waypoints[waypoints.length - 1] + 1);
    return { upload, waypoints, rows: waypoints.flatMap((waypoint) => ofWaypoint.get(waypoint) ?? []) };
  });
}

function timePassingS({ waypoints, fixes }: MatchedTrack, span: WaypointSpan, atM: number): number | undefined {
  const places = fixesOver(fixes, span).map((fix) => ({ ...fix, ...placeOnLeg(waypoints, span.waypoint, fix) }));
  if (places[0].atM > atM + PASSED_WITHIN_M) return undefined;
  const [from, to] = pairs(places).find(([before, after]) => after.atM >= atM && after.atM > before.atM) ?? [];
  if (from && to)
    return from.timeS + Math.max(0, (atM - from.atM) / (to.atM - from.atM)) * (to.timeS - from.timeS);
  const hasMovedOn = span.endS < fixes[fixes.length - 1].timeS;
  return hasMovedOn && places[places.length - 1].atM > atM - PASSED_WITHIN_M ? span.endS : undefined;
}

/** A payload wakes such a sensor on passing its place, and waits for it to finish. */
function briefOrders(track: MatchedTrack, upload: Upload, rows: ScheduleRow[], spans: WaypointSpan[]): Order[] {
  const span = spans.find(({ waypoint }) => waypoint === rows[0][4]);
  const passedS = span && timePassingS(track, span, upload.fromM);
  if (passedS === undefined) return [];
  const lastS = track.fixes[track.fixes.length - 1].timeS;
  const shiftS = passedS - upload.startS;
  return ordersByClock(rows)
    .map((order, index) => ({
      ...order,
      startS: order.startS + shiftS,
      endS: Math.min(lastS, order.endS + shiftS + (index === rows.length - 1 ? SHORT_UPLOAD_S : 0)),
    }))
    .filter(({ startS, endS }) => endS > startS);
}

function ordersOf(track: MatchedTrack, { upload, rows }: Window, spans: WaypointSpan[]): Order[] {
  if (spans.length === 0) return [];
  const own = rows.filter(([stopIndex]) => stopIndex === upload.stopIndex);
  if (isBrief(upload) && upload.hoverS === 0) return briefOrders(track, upload, own, spans);
  const flown = recordedTrajectory(
    fixesOver(track.fixes, { startS: spans[0].startS, endS: spans[spans.length - 1].endS }),
  );
  return ordersByPosition(rows, track.waypoints, spans, flown).filter(
    ({ stopIndex }) => stopIndex === upload.stopIndex,
  );
}

/** `spans` are those of the window's waypoints, in the order flown. */
export function passOf(track: MatchedTrack, window: Window, spans: WaypointSpan[]): Pass {
  const { stopIndex } = window.upload;
  const orders = ordersOf(track, window, spans);
  if (orders.length === 0) return { stopIndex, orders, fixes: [], gaps: [] };
  const whole = { startS: orders[0].startS, endS: orders[orders.length - 1].endS };
  return {
    stopIndex,
    orders,
    fixes: fixesOver(track.fixes, whole).map(({ timeS, lat, lon, heightM }) => ({ timeS, lat, lon, heightM })),
    gaps: track.gaps.filter(({ startS, endS }) => startS < whole.endS && endS > whole.startS),
  };
}
