// A mission's items, as the places that a multicopter visits under its autopilot's own rules.
import { InputError } from '../../base/errors';
import { formatHeight, formatSpeed } from '../../base/units/format';
import type { Position } from '../../geo/position';
import type { PathPoint } from '../../geo/route';
import { FIRST_SEQ, type MavlinkAutopilot, type MissionItem } from '../../mavlink/mission-items';
import { AUTOPILOT_NAMES, limitsFor, type Limits } from '../../models/motion/autopilots';
import type { Aircraft, Place } from '../../project/schema';
import {
  COMMAND,
  CONDITIONS,
  HANDOVERS,
  POINTS,
  SPEED_TYPE,
  TIMED_POINTS,
  WINGED_COMMANDS,
} from './commands';
import { itemsAsRun, type NumberedItem, type Warn } from './item-order';
import { HEIGHT_DATUM_BY_FRAME, placeOf } from './mission';

export type MavlinkAircraft = Aircraft & { autopilot: MavlinkAutopilot };

export interface ItemList {
  home?: Place;
  /** Without home. A jump's target is the autopilot's sequence number. */
  items: readonly MissionItem[];
}

export interface Visit extends PathPoint, Pick<Limits, 'climbMps' | 'descentMps'> {
  seq: number;
  kind: 'take-off' | 'waypoint' | 'delay' | 'endless loiter';
  holdS: number;
  /** Like the climb and descent rates, for the leg that arrives here. Absent while no item commands one. */
  speedMps?: number;
}

export interface Visits {
  visits: Visit[];
  /** Where the aircraft then flies to land, if that is known. */
  landing?: Position;
}

const NOT_COUNTED: Partial<Record<number, string>> = {
  [COMMAND.loiterTurns]: 'circles are not predicted, so the flight takes longer.',
  [COMMAND.loiterToHeight]:
    'a loiter to a height is predicted as a plain waypoint, so the flight may take longer.',
  [COMMAND.placePayload]: 'placing a payload is not predicted, so the flight takes longer.',
  [COMMAND.spline]: 'a spline is predicted as a straight leg, so the time is rough.',
};

const isPoint = (command: number): boolean => POINTS.includes(command) || command === COMMAND.placePayload;
const positionOf = ({ params, seq }: NumberedItem): Position | undefined =>
  placeOf(params[4], params[5], `Item ${seq}`);

class MissionWalker {
  readonly visits: Visit[] = [];
  private readonly limits: Limits;
  private readonly isPx4: boolean;
  private speeds: Pick<Visit, 'speedMps' | 'climbMps' | 'descentMps'>;
  private homeElevationM?: number;
  private lastDatum?: string;
  private isAfterCondition = false;

  constructor(
    private readonly aircraft: MavlinkAircraft,
    private readonly home: Place | undefined,
    private readonly warn: Warn,
  ) {
    this.limits = limitsFor(aircraft);
    this.isPx4 = aircraft.autopilot === 'px4';
    this.speeds = { climbMps: this.limits.climbMps, descentMps: this.limits.descentMps };
    this.homeElevationM = home?.elevationM;
  }

  run(item: NumberedItem): void {
    const { command, seq } = item;
    if (command === COMMAND.changeSpeed) this.changeSpeed(item);
    else if (command === COMMAND.delay) this.delay(item);
    else if (command === COMMAND.takeOff) this.takeOff(item);
    else if (isPoint(command)) this.flyTo(item);
    else if (CONDITIONS.includes(command)) this.isAfterCondition = true;
    else if (HANDOVERS.includes(command))
      this.warn(
        seq,
        'flight under a script or another computer is not predicted, so the flight takes longer.',
      );
  }

  private changeSpeed({ params, seq }: NumberedItem): void {
    const [type, speedMps] = [params[0] ?? 0, params[1] ?? 0];
    const { speedLimitMps } = this.limits;
    if (this.isAfterCondition)
      this.warn(seq, 'the speed waits for a condition, and is predicted to apply at once.');
    if (speedMps <= 0) {
      if (this.isPx4) this.speeds.speedMps = undefined;
    } else if (!this.isPx4 && type >= SPEED_TYPE.climb) {
      this.speeds[type === SPEED_TYPE.climb ? 'climbMps' : 'descentMps'] = speedMps;
    } else {
      if (speedMps > speedLimitMps)
        this.warn(
          seq,
          `the speed is held to ${AUTOPILOT_NAMES[this.aircraft.autopilot]}’s limit of ${formatSpeed(speedLimitMps)}.`,
        );
      this.speeds.speedMps = Math.min(speedMps, speedLimitMps);
    }
  }

  private delay({ params, seq }: NumberedItem): void {
    const [delayS, last] = [params[0] ?? 0, this.visits.at(-1)];
    if (!last) return;
    if (delayS < 0) this.warn(seq, 'a wait for a time of day is not counted, so the flight takes longer.');
    this.visits.push({ ...last, seq, kind: 'delay', holdS: Math.max(0, delayS) });
  }

  /** ArduCopter climbs where it stands, and PX4 then flies to the item's position. */
  private takeOff(item: NumberedItem): void {
    const own = positionOf(item);
    const last = this.visits.at(-1);
    const position = this.isPx4 ? (own ?? last ?? this.home) : (last ?? this.home ?? own);
    if (position) this.visit(item, position, 'take-off', 0);
  }

  private flyTo(item: NumberedItem): void {
    const { command, params, seq } = item;
    const position = positionOf(item) ?? this.visits.at(-1) ?? this.home;
    if (!position) return this.warn(seq, 'it has no position, and is left out.');
    const notCounted = NOT_COUNTED[command];
    if (notCounted) this.warn(seq, notCounted);
    if (this.isPx4) this.warnOfPx4(item);
    const holdS = TIMED_POINTS.includes(command) ? Math.max(0, params[0] ?? 0) : 0;
    const kind = command === COMMAND.loiterForever ? 'endless loiter' : 'waypoint';
    this.visit(item, position, kind, this.isPx4 ? holdS : Math.floor(holdS));
  }

  private warnOfPx4({ command, frame, params: [, radiusM, , yawDeg], seq }: NumberedItem): void {
    const { waypointRadiusM } = this.limits;
    if (
      command === COMMAND.spline ||
      command === COMMAND.loiterTurns ||
      HEIGHT_DATUM_BY_FRAME[frame] === 'ground'
    )
      this.warn(seq, 'PX4 refuses a mission with splines, counted circles or heights above the ground.');
    if (command !== COMMAND.waypoint) return;
    if (radiusM && radiusM !== waypointRadiusM)
      this.warn(
        seq,
        `its own acceptance radius is predicted as ${formatHeight(waypointRadiusM)}, so the time is rough.`,
      );
    if (yawDeg !== null)
      this.warn(seq, 'PX4 waits there until it faces the given heading, which is not counted.');
  }

  private visit(item: NumberedItem, { lat, lon }: Position, kind: Visit['kind'], holdS: number): void {
    this.visits.push({ lat, lon, heightM: this.heightM(item), seq: item.seq, kind, holdS, ...this.speeds });
    this.isAfterCondition = false;
  }

  /** Above take-off. */
  private heightM({ frame, params, seq }: NumberedItem): number {
    const [givenM, lastM] = [params[6], this.visits.at(-1)?.heightM];
    // ArduCopter takes 0 for "stay at this height".
    if (givenM === null || (givenM === 0 && !this.isPx4)) return lastM ?? 0;
    const datum = HEIGHT_DATUM_BY_FRAME[frame];
    if (!datum)
      throw new InputError(
        `Item ${seq} is in frame ${frame}, which gives no latitude, longitude and height.`,
      );
    if (datum === 'ground')
      this.warn(
        seq,
        'the height is above the ground, which is taken to be level. Hills make the flight longer.',
      );
    if (this.lastDatum && (datum === 'sea') !== (this.lastDatum === 'sea')) {
      const rule =
        this.home?.elevationM === undefined
          ? 'with no home, they are taken to be level'
          : 'they are joined by home’s elevation in the file';
      this.warn(seq, `heights change between sea level and take-off: ${rule}.`);
    }
    this.lastDatum = datum;
    if (datum !== 'sea') return givenM;
    this.homeElevationM ??= givenM - (lastM ?? 0);
    return givenM - this.homeElevationM;
  }
}

/** Up to the first landing, return or endless loiter. */
export function visitsOf({ home, items }: ItemList, aircraft: MavlinkAircraft, warn: Warn): Visits {
  const firstSeq = FIRST_SEQ[aircraft.autopilot];
  const winged = items.findIndex(({ command }) => WINGED_COMMANDS.includes(command));
  if (winged >= 0)
    throw new InputError(
      `Item ${winged + firstSeq} is for an aircraft with wings. Only multicopters are predicted.`,
    );

  const walker = new MissionWalker(aircraft, home, warn);
  const { visits } = walker;
  for (const item of itemsAsRun(items, firstSeq, warn)) {
    const { command, seq } = item;
    walker.run(item);
    if (command === COMMAND.loiterForever) {
      warn(seq, 'the aircraft loiters until the pilot takes over. The time ends on arrival.');
      return { visits };
    }
    if (command === COMMAND.land || command === COMMAND.returnToLaunch) {
      if (items.slice(seq - firstSeq).some((later) => isPoint(later.command)))
        warn(seq, 'the aircraft lands, and the waypoints after that are not counted.');
      return { visits, landing: command === COMMAND.land ? positionOf(item) : (home ?? visits.at(0)) };
    }
  }
  return { visits };
}
