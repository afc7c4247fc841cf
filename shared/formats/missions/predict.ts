// When a multicopter reaches each item of a MAVLink mission, whoever wrote it. See docs/reference/command-line.md.
import { InputError } from '../../base/errors';
import { formatDistance, formatSpeed } from '../../base/units/format';
import { distanceM } from '../../geo/geodesic';
import { pointIndexAt, slopeOf, unroll } from '../../geo/route';
import type { MavlinkAutopilot } from '../../mavlink/mission-items';
import { AUTOPILOT_NAMES, motionFor } from '../../models/motion/autopilots';
import { durationS } from '../../models/motion/legs';
import type { FlownRoute } from '../../models/motion/trajectory';
import { slopeLimitMps } from '../../models/motion/slope';
import type { Command, Flight, Motion } from '../../models/motion/types';
import type { Warn } from './item-order';
import { visitsOf, type ItemList, type MavlinkAircraft, type Visit, type Visits } from './visits';

export interface Prediction {
  /** From the first waypoint, after the climb, to the end of the last one's hold. */
  routeTimeS: number;
  /** The waypoints, loiters and delays as flown: each one's number in MISSION_ITEM_REACHED, and when that is sent. */
  items: { item: number; reachedS: number }[];
  /** What is assumed, or not counted. */
  warnings: string[];
}

/** WPNAV_SPEED and MPC_XY_CRUISE as shipped. */
const DEFAULT_CRUISE_MPS: Record<MavlinkAutopilot, number> = { arducopter: 10, px4: 5 };
/** WPNAV_ACCEL_Z, and MPC_ACC_DOWN_MAX, the lesser of PX4's two. */
const VERTICAL_ACCEL_MPS2: Record<MavlinkAutopilot, number> = { arducopter: 1, px4: 3 };

/** A file's 10⁻⁷ degrees tell no nearer places apart. */
const SAME_PLACE_M = 0.01;
/** The models are horizontal, so a leg that is steeper than this is flown as a climb or a descent. */
const STEEPEST_RISE_PER_M = 3;
/** Flight to or from the route that is shorter than this goes without saying. */
const NEGLIGIBLE_M = 2;
const MOST_ITEMS_NAMED = 5;

const cruiseMps = ({ speedMps }: Visit, { autopilot }: MavlinkAircraft): number =>
  speedMps ?? DEFAULT_CRUISE_MPS[autopilot];

function isInPlace(from: Visit, to: Visit): boolean {
  return (
    distanceM(from, to) < Math.max(SAME_PLACE_M, Math.abs(to.heightM - from.heightM) / STEEPEST_RISE_PER_M)
  );
}

/** Stretches that are flown from rest to rest: the aircraft stops for a delay, a repeated point or a vertical leg. */
function runsOf(visits: readonly Visit[]): Visit[][] {
  const runs: Visit[][] = [];
  visits.forEach((visit, index) => {
    if (index === 0 || isInPlace(visits[index - 1], visit)) runs.push([]);
    runs[runs.length - 1].push(visit);
  });
  return runs;
}

function flyRun(run: readonly Visit[], aircraft: MavlinkAircraft, motion: Motion): Flight & FlownRoute {
  const { route, pathAtM } = unroll(run, { minLegM: 0, maxLegM: Infinity });
  const commands: Command[] = [];
  run.forEach(({ holdS }, index) => {
    const [atM, next] = [pathAtM[index], run.at(index + 1)];
    const point = pointIndexAt(route, atM);
    const slope = slopeOf(route, point);
    const speedMps = next
      ? Math.min(cruiseMps(next, aircraft), slopeLimitMps(slope, next))
      : (commands.at(-1)?.speedMps ?? motion.maxSpeedMps);
    commands.push({ atM, turnRad: route.turnsRad[point], holdS, speedMps, slope });
  });
  return { ...motion.fly(commands), route: route.points };
}

/** The autopilot's own model, flown along the vertical. */
function verticalS(from: Visit, to: Visit, aircraft: MavlinkAircraft): number {
  const riseM = to.heightM - from.heightM;
  if (Math.abs(riseM) < SAME_PLACE_M) return 0;
  const speedMps = riseM > 0 ? to.climbMps : to.descentMps;
  return motionFor({ ...aircraft, accelMps2: VERTICAL_ACCEL_MPS2[aircraft.autopilot] }).flightTimeS(
    [0, Math.abs(riseM)].map((atM) => ({ atM, turnRad: 0, holdS: 0, speedMps })),
  );
}

interface FlownVisits {
  /** Each one's legs count from its `startS`. Between two, the aircraft waits, climbs or descends. */
  runs: (FlownRoute & { startS: number })[];
  /** When the autopilot moves on from each visit. */
  leftS: number[];
  /** When the last hold ends. */
  endS: number;
}

export function flyVisits(
  visits: readonly Visit[],
  aircraft: MavlinkAircraft,
  motion = motionFor(aircraft),
): FlownVisits {
  const runs: FlownVisits['runs'] = [];
  const leftS: number[] = [];
  let endS = 0;
  for (const run of runsOf(visits)) {
    if (leftS.length > 0) endS += verticalS(visits[leftS.length - 1], run[0], aircraft);
    // A delay keeps the fractions of a second that ArduCopter cuts from a hold.
    const waitS = run[0].kind === 'delay' ? run[0].holdS : 0;
    const flight = flyRun([{ ...run[0], holdS: run[0].holdS - waitS }, ...run.slice(1)], aircraft, motion);
    for (const timeS of flight.leftS) leftS.push(endS + waitS + timeS);
    runs.push({ startS: endS + waitS, route: flight.route, legs: flight.legs });
    endS += waitS + durationS(flight.legs);
  }
  return { runs, leftS, endS };
}

function routeWarnings(
  { visits, landing }: Visits,
  first: number,
  aircraft: MavlinkAircraft,
  warn: Warn,
): string[] {
  const { autopilot } = aircraft;
  const { minSpeedMps } = motionFor({ ...aircraft, minSpeedMps: undefined });
  let usesDefault = false;
  for (let index = first + 1; index < visits.length; index++) {
    const [from, to] = [visits[index - 1], visits[index]];
    if (!isInPlace(from, to)) {
      usesDefault ||= to.speedMps === undefined;
      if (cruiseMps(to, aircraft) < minSpeedMps)
        warn(
          to.seq,
          `the leg to it is commanded under ${formatSpeed(minSpeedMps)}, which the autopilot may not obey.`,
        );
    } else if (Math.abs(to.heightM - from.heightM) > NEGLIGIBLE_M) {
      warn(to.seq, 'the leg to it is vertical or nearly so, and is predicted with a stop at each end.');
    }
  }
  const [start, next] = [visits[first], visits.at(first + 1)];
  const leavesAtOnce = first > 0 && isInPlace(visits[first - 1], start) && start.holdS === 0;
  if (
    autopilot === 'arducopter' &&
    leavesAtOnce &&
    next &&
    !isInPlace(start, next) &&
    next.speedMps !== start.speedMps
  )
    warn(next.seq, 'ArduCopter begins the leg to it before it reads the leg’s speed, so the time is rough.');
  const outM = distanceM(visits[0], visits[first]);
  const backM = landing ? distanceM(visits[visits.length - 1], landing) : 0;
  return [
    usesDefault &&
      `Where no item sets a speed, ${AUTOPILOT_NAMES[autopilot]}’s default of ${formatSpeed(DEFAULT_CRUISE_MPS[autopilot])} is assumed.`,
    visits[0].kind !== 'take-off' &&
      'With no take-off point, the aircraft is taken to be a multicopter at rest at its first waypoint.',
    outM > NEGLIGIBLE_M && `The ${formatDistance(outM)} from take-off to the first waypoint is not counted.`,
    backM > NEGLIGIBLE_M &&
      `The ${formatDistance(backM)} from the last waypoint to the landing is not counted.`,
  ].filter((warning) => warning !== false);
}

function itemWarning([text, seqs]: [string, Set<number>]): string {
  const more = seqs.size > MOST_ITEMS_NAMED ? ` and ${seqs.size - MOST_ITEMS_NAMED} more` : '';
  return `Item${seqs.size > 1 ? 's' : ''} ${[...seqs].slice(0, MOST_ITEMS_NAMED).join(', ')}${more}: ${text}`;
}

/** @throws InputError if the mission is not a multicopter's, has no waypoint, or cannot be followed. */
export function predictMission(mission: ItemList, aircraft: MavlinkAircraft): Prediction {
  const seqsByText = new Map<string, Set<number>>();
  const warn: Warn = (seq, text) =>
    seqsByText.set(text, (seqsByText.get(text) ?? new Set<number>()).add(seq));
  const walked = visitsOf(mission, aircraft, warn);
  const { visits } = walked;
  const first = visits.findIndex(({ kind }) => kind === 'waypoint' || kind === 'endless loiter');
  if (first < 0) throw new InputError('The mission flies to no waypoint.');

  // The way to the first waypoint is flown too, since it sets the speed there.
  const { leftS, endS } = flyVisits(visits, aircraft);
  const startS = leftS[first] - visits[first].holdS;
  if (!Number.isFinite(endS - startS))
    throw new InputError('The mission’s heights, holds or speeds are beyond any aircraft.');
  const general = routeWarnings(walked, first, aircraft, warn);
  return {
    routeTimeS: endS - startS,
    items: visits.flatMap(({ seq, kind }, index) =>
      index < first || kind === 'endless loiter' ? [] : [{ item: seq, reachedS: leftS[index] - startS }],
    ),
    warnings: [...[...seqsByText].map(itemWarning), ...general],
  };
}
