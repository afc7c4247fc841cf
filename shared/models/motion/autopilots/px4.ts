// PX4 multicopters. The autopilot looks one waypoint beyond its target and assumes a stop there. It moves on, and
// takes up the next speed, on entering the acceptance radius.
import { headingChangeRad } from '../slope';
import type { Command, Flight } from '../types';
import { FlightRecorder } from './flight-recorder';
import type { Limits } from './limits';
import { greatestSpeedMps, turnSpeedMps, type Model } from './model';
import { intendedBraking } from './px4-braking';
import { Px4Pilot } from './px4-pilot';
import { agilityOf, flownBraking, keptMps, settlingS, slopeCruiseMps, speedingUp } from './px4-response';
import { turnOf, type Turn } from './px4-turn';
import { changeLengthM } from './s-curve';

/** PX4 takes two heights this close to be the same. */
const SAME_HEIGHT_M = 0.001;

const isLevel = ({ atM, slope = 0 }: Command, next: Command): boolean =>
  Math.abs(slope) * (next.atM - atM) <= SAME_HEIGHT_M;

/** A corner that is cut is drawn as a greater speed along the route, of at most `maxSpeedMps`. */
export function px4Model(limits: Limits, maxSpeedMps: number): Model {
  const { accelMps2, waypointRadiusM: radiusM, speedLimitMps, turnGain } = limits;
  const agility = agilityOf(limits);
  const [intended, fromCruise, latest] = [
    intendedBraking(limits),
    flownBraking(limits, 1),
    flownBraking(limits, 0),
  ];
  const turnMps = (turnRad: number): number => turnSpeedMps(turnRad, turnGain * accelMps2, radiusM);
  /** About the most that a leg is long enough for. */
  const roomForMps = (lengthM: number): number => fromCruise.speedMps(lengthM / 2, 0);

  /** The mission as it is flown: PX4 turns by heading alone. */
  function obeyed(mission: readonly Command[]): Command[] {
    return mission.map(({ atM, turnRad, holdS, speedMps, slope = 0 }, i) => ({
      atM,
      turnRad: i > 0 ? headingChangeRad(turnRad, mission[i - 1].slope ?? 0, slope) : 0,
      holdS,
      speedMps: keptMps(Math.min(speedMps, speedLimitMps)),
      slope,
    }));
  }

  function passMps(before: Command, command: Command, next: Command): number {
    const nextLengthM = next.atM - command.atM;
    // PX4 brings a climb or a descent to rest before a level leg, and the ground speed with it.
    const levelsOff = isLevel(command, next) && !isLevel(before, command);
    if (nextLengthM < radiusM || levelsOff) return 0;
    return Math.min(before.speedMps, turnMps(command.turnRad), intended.speedMps(nextLengthM, 0));
  }

  function fly(mission: readonly Command[]): Flight {
    const commands = obeyed(mission);
    const greatestMps = Math.max(maxSpeedMps, greatestSpeedMps(commands));
    const flight = new FlightRecorder(commands, accelMps2, greatestMps);

    /** Flies out of one turn to a waypoint, and returns the turn there. */
    function flyTo(i: number, turn: Turn | undefined): Turn | undefined {
      const [before, command, next] = [commands[i - 1], commands[i], commands.at(i + 1)];
      const { atM, turnRad, holdS } = command;
      const entry = { speedMps: flight.speedMps, slope: commands[i - 2]?.slope ?? 0 };
      const topMps = slopeCruiseMps(limits, before, atM - before.atM, entry);
      const peakMps = Math.min(topMps, roomForMps(atM - flight.atM));
      const stops = !next || holdS > 0;
      const target = { atM, passMps: stops ? 0 : passMps(before, command, next) };
      const usual = flownBraking(limits, peakMps / topMps);
      const isPastBraking = flight.speedMps > usual.speedMps(atM - flight.atM, target.passMps);
      const pilot = new Px4Pilot(
        flight,
        isPastBraking ? latest : usual,
        speedingUp(limits, peakMps),
        agility,
      );

      if (turn) pilot.flyTo(Math.min(turn.endM, atM - radiusM), Math.min(turn.speedMps, greatestMps), target);
      if (stops) {
        pilot.stopAt(atM, topMps, radiusM, holdS + (next ? settlingS(limits, turnRad, holdS) : 0));
        return undefined;
      }
      pilot.flyTo(atM - radiusM, topMps, target);
      const enteringMps = Math.min(topMps, fromCruise.speedMps(radiusM, target.passMps));
      return turnOf(limits, command, enteringMps, roomForMps(next.atM - atM + radiusM));
    }

    let turn: Turn | undefined;
    commands.forEach(({ atM, holdS }, i) => {
      if (i === 0) flight.stop(atM, holdS);
      else turn = flyTo(i, turn);
      flight.moveOn();
    });
    return flight.finish();
  }

  /** The latest braking bounds the speed at the radius, and the acceleration what is gained from there. */
  function cornerCeilingMps(turnRad: number): number {
    if (!(turnRad > 0)) return Infinity;
    const enteringMps = latest.speedMps(radiusM, turnMps(turnRad));
    return Math.sqrt(enteringMps ** 2 + 2 * accelMps2 * radiusM);
  }

  /** None, or as far as puts half or all of the change before the stretch. */
  function leadsM(fromMps: number, toMps: number): number[] {
    const wholeM = changeLengthM(agility, fromMps, toMps) - radiusM;
    return toMps < fromMps && wholeM > 0 ? [0, wholeM / 2, wholeM] : [0];
  }

  return { fly, cornerCeilingMps, leadsM, brakingM: (fromMps) => fromCruise.distanceM(fromMps, 0) };
}
