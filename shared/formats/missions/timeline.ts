// A mission flown from the ground to the ground in still air, by the motion model that plans are made with.
import { InputError } from '../../base/errors';
import { clamp } from '../../base/maths/numbers';
import { lastAtMost } from '../../base/maths/search';
import { positionsAlong } from '../../geo/interpolate';
import type { Position } from '../../geo/position';
import type { PathPoint } from '../../geo/route';
import { FIRST_SEQ, type MavlinkAutopilot, type MissionItem } from '../../mavlink/mission-items';
import { landingS, limitsFor, motionFor, touchdownOf } from '../../models/motion/autopilots';
import { durationS } from '../../models/motion/legs';
import { PredictedTrajectory } from '../../models/motion/trajectory';
import type { Aircraft } from '../../project/schema';
import { COMMAND } from './commands';
import { flyVisits } from './predict';
import { visitsOf } from './visits';

export interface Timeline {
  /** From lift-off to touchdown. */
  endS: number;
  placeAt(timeS: number): PathPoint;
  /** In the order flown, the landing last: each one's number, and when the autopilot moves on from it. */
  items: { seq: number; leftS: number }[];
}

export interface HeldMission {
  /** Whose rules and numbering the items follow. */
  autopilot: MavlinkAutopilot;
  /** Whose motion model flies them, whatever its own autopilot. */
  aircraft: Aircraft;
  home: Position;
  items: readonly MissionItem[];
  /** Of the ground where it lands, above take-off. */
  landingHeightM?: number;
}

/** Stretches of flight, end to end. */
class Path {
  endS = 0;
  private readonly stretches: { startS: number; placeAt(elapsedS: number): PathPoint }[] = [];

  constructor(private end: PathPoint) {}

  add(lastsS: number, placeAt: (elapsedS: number) => PathPoint): void {
    if (lastsS <= 0) return;
    this.stretches.push({ startS: this.endS, placeAt });
    this.endS += lastsS;
    this.end = placeAt(lastsS);
  }

  /** At a steady speed, to a place above or below. */
  moveTo(to: PathPoint, lastsS: number): void {
    const from = this.end;
    const positionAt = positionsAlong(from, to, 0);
    this.add(lastsS, (elapsedS) => ({
      ...positionAt(elapsedS / lastsS),
      heightM: from.heightM + (elapsedS / lastsS) * (to.heightM - from.heightM),
    }));
  }

  land(aircraft: Aircraft, groundM: number): void {
    const slowsAtM = clamp(touchdownOf(aircraft)?.belowM ?? groundM, groundM, this.end.heightM);
    const slowS = landingS(aircraft, slowsAtM, groundM);
    this.moveTo({ ...this.end, heightM: slowsAtM }, landingS(aircraft, this.end.heightM, groundM) - slowS);
    this.moveTo({ ...this.end, heightM: groundM }, slowS);
  }

  readonly placeAt = (timeS: number): PathPoint => {
    if (timeS >= this.endS) return this.end;
    const stretch = this.stretches[lastAtMost(this.stretches, ({ startS }) => startS, timeS)];
    return stretch.placeAt(timeS - stretch.startS);
  };
}

/** A mission with no landing lands at its last waypoint. @throws InputError if it cannot be flown. */
export function timelineOf({ autopilot, aircraft, home, items, landingHeightM = 0 }: HeldMission): Timeline {
  const limits = limitsFor(aircraft);
  const speaker = { ...aircraft, ...limits, autopilot };
  const { visits, landing } = visitsOf({ home, items }, speaker, () => {});
  if (visits.length === 0) throw new InputError('The mission flies to no waypoint.');
  const top = { ...visits[0], ...home, holdS: 0 };
  const last = { ...visits[visits.length - 1], ...landing, holdS: 0 };
  const { runs, leftS } = flyVisits([top, ...visits, last], speaker, motionFor(aircraft));

  const path = new Path({ ...home, heightM: 0 });
  path.moveTo(top, motionFor(aircraft).takeOffS(top.heightM));
  const climbS = path.endS;
  for (const run of runs) {
    path.moveTo(run.route[0], climbS + run.startS - path.endS);
    const trajectory = new PredictedTrajectory(run);
    path.add(durationS(run.legs), (elapsedS) => trajectory.positionAt(elapsedS));
  }
  path.land(aircraft, landingHeightM);
  if (!Number.isFinite(path.endS)) throw new InputError('The mission is beyond any aircraft.');

  const landIndex = items.findIndex(
    ({ command }) => command === COMMAND.land || command === COMMAND.returnToLaunch,
  );
  return {
    endS: path.endS,
    placeAt: path.placeAt,
    items: [
      ...visits.map(({ seq }, index) => ({ seq, leftS: climbS + leftS[index + 1] })),
      ...(landIndex < 0 ? [] : [{ seq: landIndex + FIRST_SEQ[autopilot], leftS: path.endS }]),
    ],
  };
}

/** Straight down to the level of the take-off point. */
export function descentOf(from: PathPoint, aircraft: Aircraft): Timeline {
  const path = new Path(from);
  path.land(aircraft, Math.min(0, from.heightM));
  return { endS: path.endS, placeAt: path.placeAt, items: [] };
}
