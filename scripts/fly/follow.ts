// A payload that follows the power schedule through a recorded flight, by the rules of docs/reference/exports.md.
import { range } from 'd3-array';
import { distanceM } from '../../shared/geo/geodesic';
import type { PowerStep } from '../../shared/models/link/water-filling';
import { limitsFor } from '../../shared/models/motion/autopilots';
import type { Trajectory } from '../../shared/models/motion/trajectory';
import type { Task } from '../../shared/planning/types/scenario';
import { drawnW } from '../../shared/planning/verify/link-integrator';
import type { Recording } from './recording';

/** What one sensor is told to do for a while. At 0 W it wakes, or stays awake. */
export interface Order extends PowerStep {
  stopIndex: number;
}

const LOOK_EVERY_S = 0.1;
const LEAST_NEAR_M = 10;

export function ordersByClock({ schedule }: Recording): Order[] {
  return schedule.map(([stopIndex, watts, startS, endS]) => ({ stopIndex, watts, startS, endS }));
}

/**
 * The schedule runs by its own clock, which waits at the start or end of a row until the aircraft is near that place,
 * and jumps to any that the aircraft has left behind. Position alone would skip rows wherever a corner is cut.
 */
export function ordersByPosition(
  { project, schedule, waypoints, leftS }: Recording,
  flown: Trajectory,
): Order[] {
  const nearM = Math.max(LEAST_NEAR_M, 2 * limitsFor(project.aircraft).waypointRadiusM);
  const marks = schedule.flatMap(([, , startS, endS, fromM, toM]) => [
    { timeS: startS, atM: fromM },
    { timeS: endS, atM: toM },
  ]);
  const orders: Order[] = [];
  let clockS = 0;
  for (const startS of range(0, leftS[leftS.length - 1], LOOK_EVERY_S)) {
    const waypoint = waypoints[leftS.findIndex((timeS) => timeS > startS)];
    const flownM = waypoint.atM - distanceM(flown.positionAt(startS), waypoint);
    const behindS = marks.findLast(({ atM }) => atM < flownM - nearM)?.timeS ?? 0;
    const aheadS = marks.find(({ atM }) => atM > flownM + nearM)?.timeS ?? Infinity;
    clockS = Math.min(aheadS, Math.max(behindS, clockS) + LOOK_EVERY_S);
    const row = schedule.find(([, , fromS, toS]) => fromS < clockS && clockS <= toS);
    if (row) orders.push({ stopIndex: row[0], watts: row[1], startS, endS: startS + LOOK_EVERY_S });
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
