// A payload that follows the power schedule through a flight, by the rules of docs/reference/exports.md.
import { group, pairs, range, sort } from 'd3-array';
import { powerRows } from '../formats/export/power-rows';
import { planeAt } from '../geo/plane';
import type { PowerStep } from '../models/link/water-filling';
import type { Trajectory } from '../models/motion/trajectory';
import type { Waypoint } from '../models/motion/types';
import type { Sortie } from '../planning/types/plan';
import type { Task } from '../planning/types/scenario';
import { drawnW } from '../planning/verify/link-integrator';

/** A row of the power schedule. It spans distances to go while moving, and seconds at rest while hovering. */
export type ScheduleRow = [
  stopIndex: number,
  watts: number,
  startS: number,
  endS: number,
  waypoint: number,
  follow: 'position' | 'clock',
  from: number,
  to: number,
];

/** A time for which one waypoint was being flown to, or held at. The first waypoint's begins on reaching it. */
export interface WaypointSpan {
  waypoint: number;
  startS: number;
  endS: number;
}

/** What one sensor is told to do for a while. At 0 W it wakes, or stays awake. */
export interface Order extends PowerStep {
  stopIndex: number;
  isHovering: boolean;
}

const LOOK_EVERY_S = 0.1;
/** Slower than this, the aircraft has stopped. */
export const STOPPED_MPS = 0.3;

/** An aircraft with no autopilot may be planned to crawl to a waypoint, or from it, more slowly still. */
export function stoppedBelowMps(waypoints: readonly Waypoint[], index: number): number {
  const near = waypoints.slice(Math.max(0, index - 1), index + 1);
  return Math.min(STOPPED_MPS, ...near.map(({ speedMps }) => 0.75 * speedMps));
}

export function scheduleOf(sortie: Sortie): ScheduleRow[] {
  // Waking and silence are both orders of 0 W, so the rows need no cut between them.
  return powerRows(sortie, () => 0).map((row) => {
    const { upload, watts, startS, endS, waypoint, restingSinceS } = row;
    const { atM } = sortie.waypoints[waypoint];
    const span =
      restingSinceS === undefined
        ? (['position', atM - row.fromM, atM - row.toM] as const)
        : (['clock', startS - restingSinceS, endS - restingSinceS] as const);
    return [upload.stopIndex, watts, startS, endS, waypoint, ...span];
  });
}

export function ordersByClock(schedule: readonly ScheduleRow[]): Order[] {
  return schedule.map(([stopIndex, watts, startS, endS, , follow]) => ({
    stopIndex,
    watts,
    startS,
    endS,
    isHovering: follow === 'clock',
  }));
}

/** The shares of the way from one reading to the next at which a row begins or ends, with 0 and 1. */
function cutsBetween(rows: readonly ScheduleRow[], first: number, last: number): number[] {
  const cuts = [0, 1];
  for (const row of rows) {
    for (const edge of [row[6], row[7]]) {
      if (edge > first !== edge > last) cuts.push((edge - first) / (last - first));
    }
  }
  return cuts.length > 2 ? sort(new Set(cuts)) : cuts;
}

function append(orders: Order[], order: Order): void {
  const last = orders.at(-1);
  const continues =
    last?.stopIndex === order.stopIndex &&
    last.watts === order.watts &&
    last.isHovering === order.isHovering &&
    order.startS - last.endS < 1e-9;
  if (continues) last.endS = order.endS;
  else orders.push(order);
}

/** A row takes effect at the moment that it is reached, so that a short upload is not judged by the luck of a look. */
export function ordersByPosition(
  schedule: readonly ScheduleRow[],
  waypoints: readonly Waypoint[],
  spans: readonly WaypointSpan[],
  flown: Trajectory,
): Order[] {
  const rowsOf = group(schedule, ([, , , , waypoint, follow]) => `${waypoint} ${follow}`);
  const hasMoreRows = new Set(schedule.filter((row, index) => schedule[index + 1]?.[0] === row[0]));
  const orders: Order[] = [];
  let row: ScheduleRow | undefined;
  for (const span of spans) {
    const waypoint = waypoints[span.waypoint];
    const plane = planeAt(waypoint);
    const toGoM = (timeS: number): number => {
      const { x, y } = plane.toPoint(flown.positionAt(timeS));
      return Math.sqrt(x * x + y * y);
    };
    const legM = waypoint.atM - (waypoints[span.waypoint - 1]?.atM ?? -Infinity);
    const [moving = [], hovering = []] = ['position', 'clock'].map((follow) =>
      rowsOf.get(`${span.waypoint} ${follow}`),
    );
    let stoppedS = span.waypoint === 0 ? span.startS : Infinity;
    for (const [fromS, toS] of pairs([...range(span.startS, span.endS, LOOK_EVERY_S), span.endS])) {
      if (waypoint.holdS > 0 && stoppedS > fromS) {
        const speedMps = (flown.distanceAtM(fromS + LOOK_EVERY_S) - flown.distanceAtM(fromS)) / LOOK_EVERY_S;
        if (speedMps < stoppedBelowMps(waypoints, span.waypoint) && toGoM(fromS) < legM / 2) stoppedS = fromS;
      }
      const isHovering = fromS >= stoppedS;
      const rows = isHovering ? hovering : moving;
      const [first, last] = isHovering ? [fromS - stoppedS, toS - stoppedS] : [toGoM(fromS), toGoM(toS)];
      for (const [fromShare, toShare] of pairs(cutsBetween(rows, first, last))) {
        const reading = first + ((fromShare + toShare) / 2) * (last - first);
        const fitting = rows.find((each) =>
          isHovering ? each[6] <= reading && reading < each[7] : each[6] >= reading && reading > each[7],
        );
        // Where no row fits, an upload that has more rows to come, or is in a hover, carries on as it was.
        row = fitting ?? (row && (isHovering || hasMoreRows.has(row)) ? row : undefined);
        const [startS, endS] = [fromS + fromShare * (toS - fromS), fromS + toShare * (toS - fromS)];
        if (row) append(orders, { stopIndex: row[0], watts: row[1], startS, endS, isHovering });
      }
    }
  }
  return orders;
}

/** What a sensor does of its orders: it takes its time to wake, and stops when its energy or airtime is spent. */
export function stepsObeyed(orders: readonly Order[], { stopIndex, link, energyJ }: Task): PowerStep[] {
  const { wakeUpS, circuitPowerW, maxAirtimeS } = link.figures;
  const own = orders.filter((order) => order.stopIndex === stopIndex);
  let [leftJ, airtimeLeftS] = [energyJ - wakeUpS * circuitPowerW, maxAirtimeS];
  return own.flatMap(({ startS: toldS, endS, watts }) => {
    const startS = Math.max(toldS, own[0].startS + wakeUpS);
    const supplyW = drawnW(link.figures, watts);
    const spanS = Math.min(endS - startS, leftJ / supplyW, airtimeLeftS);
    if (watts === 0 || spanS <= 0) return [];
    leftJ -= spanS * supplyW;
    airtimeLeftS -= spanS;
    return [{ startS, endS: startS + spanS, watts }];
  });
}
