// Sets a recorded flight against its plan: the time, the data over the flown track, the heights and the zones.
import { max, min, pairs, range } from 'd3-array';
import { airspaceNear } from '../../shared/formats/export/zone-crossings';
import { gapM, gapToSegmentM, planeAt } from '../../shared/geo/plane';
import type { PathPoint } from '../../shared/geo/route';
import { recordedTrajectory } from '../../shared/models/motion/recorded-trajectory';
import type { Trajectory } from '../../shared/models/motion/trajectory';
import { zonesCrossed } from '../../shared/models/site/airspace';
import { scenarioOf } from '../../shared/planning/scenario';
import { measureUpload } from '../../shared/planning/verify/upload';
import { Follower, ordersByClock, stepsObeyed, type Order } from '../../shared/review/follow';
import type { Recording } from './recording';
import { groundOf, SITES } from './sites';

export interface Verdict {
  predictedS: number;
  flownS: number;
  flownAirborneS: number;
  /** What the worst sensor could have sent, as a share of its data. */
  leastShareByPosition: number;
  leastShareByClock: number;
  /** The farthest from the route, across it and in height. */
  offRouteM: number;
  offHeightM: number;
  /** The zones and height limits that the track breaks. */
  broken: string[];
}

export function flownTrajectory({ project, track }: Recording): Trajectory {
  const plane = planeAt(project.start);
  return recordedTrajectory(
    track.map(([timeS, x, y, heightM]) => ({ timeS, ...plane.toPosition({ x, y }), heightM })),
  );
}

/** From the leg being flown, or the one before or after where a corner is cut. */
function offRoute(
  { project, waypoints, leftS }: Recording,
  timeS: number,
  place: PathPoint,
): [number, number] {
  const { toPoint } = planeAt(project.start);
  const target = leftS.findIndex((eachS) => eachS >= timeS);
  const offsets = pairs(
    waypoints.slice(Math.max(0, target - 2), target + 2),
    (from, to): [number, number] => {
      const [here, start, end] = [place, from, to].map(toPoint);
      const share = gapM(start, here) / (gapM(start, here) + gapM(here, end));
      const routeM = from.heightM + share * (to.heightM - from.heightM);
      return [gapToSegmentM(here, start, end), Math.abs(place.heightM - routeM)];
    },
  );
  return offsets.reduce((best, each) => (Math.hypot(...each) < Math.hypot(...best) ? each : best));
}

/** Each end of the track is on the ground, whatever height the autopilot gives it. */
const ON_GROUND_M = 0.3;

function airborneS({ track }: Recording, flown: Trajectory): number {
  const [[fromS, , , fromM], [toS, , , toM]] = [track[0], track[track.length - 1]];
  const isAbove = (groundM: number) => (timeS: number) =>
    flown.positionAt(timeS).heightM > groundM + ON_GROUND_M;
  const timesS = range(fromS, toS, 0.1);
  return timesS.findLast(isAbove(toM))! - timesS.find(isAbove(fromM))!;
}

function ordersByPosition({ project, schedule, waypoints, leftS }: Recording, flown: Trajectory): Order[] {
  const spans = leftS.map((endS, waypoint) => ({ waypoint, startS: leftS[waypoint - 1] ?? 0, endS }));
  return new Follower(schedule, waypoints, project.aircraft.waypointRadiusM).ordersOver(spans, flown);
}

export function judge(recording: Recording): Verdict {
  const { project, waypoints, leftS } = recording;
  const ground = groundOf(
    SITES.find(({ name }) => name === project.name)!,
    project.start,
  );
  const { stops, site } = scenarioOf(project, ground);
  const flown = flownTrajectory(recording);
  const flownS = leftS[leftS.length - 1];

  const leastShare = (orders: Order[]): number =>
    min(stops, ({ task }) => {
      const steps = task && stepsObeyed(orders, task);
      if (!task || !steps?.length) return task && 0;
      return measureUpload(flown, task, steps, site.terrain).capacityBits / task.dataBits;
    })!;

  const timesS = range(0, flownS, 0.5);
  const places = timesS.map((timeS) => flown.positionAt(timeS));
  const offsets = places.map((place, index) => offRoute(recording, timesS[index], place));
  const clearancesM = places.map((place) => place.heightM - (site.terrain?.elevationM(place) ?? 0));
  return {
    predictedS: waypoints[waypoints.length - 1].leftS,
    flownS,
    flownAirborneS: airborneS(recording, flown),
    leastShareByPosition: leastShare(ordersByPosition(recording, flown)),
    leastShareByClock: leastShare(ordersByClock(recording.schedule)),
    offRouteM: max(offsets, ([acrossM]) => acrossM)!,
    offHeightM: max(offsets, ([, upM]) => upM)!,
    broken: [
      ...zonesCrossed(airspaceNear(project), pairs(places)).map(({ name }) => name),
      ...(min(clearancesM)! < site.minClearanceM ? ['clearance'] : []),
      ...(max(clearancesM)! > site.ceilingM ? ['ceiling'] : []),
    ],
  };
}
