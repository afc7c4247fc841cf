// PX4 multicopters. The autopilot looks one waypoint beyond its target and assumes a stop there. It moves on, and
// takes up the next speed, on entering the acceptance radius.
import type { Command, Flight } from '../types';
import { FlightRecorder } from './flight-recorder';
import type { Limits } from './limits';
import { turnSpeedMps, type Model } from './model';
import { BrakingCurve } from './px4-braking';
import { Px4Pilot } from './px4-pilot';
import { changeLengthM, type Agility } from './s-curve';

/** PX4 does not speed up while it heads further than this from its target. */
const TURNING_RAD = Math.acos(0.98);

export function px4Model(limits: Limits): Model {
  const { accelMps2, jerkMps3, waypointRadiusM: radiusM, speedLimitMps, turnGain } = limits;
  const agility: Agility = { accelMps2, jerkMps3, lagS: 0 };
  const braking = new BrakingCurve(limits);
  const turnMps = (turnRad: number): number => turnSpeedMps(turnRad, turnGain * accelMps2, radiusM);

  function passMps(topMps: number, turnRad: number, nextLengthM: number): number {
    return nextLengthM < radiusM ? 0 : Math.min(topMps, turnMps(turnRad), braking.speedMps(nextLengthM, 0));
  }

  function fly(mission: readonly Command[]): Flight {
    const commands = mission.map((command) =>
      command.speedMps > speedLimitMps ? { ...command, speedMps: speedLimitMps } : command,
    );
    const flight = new FlightRecorder(commands, accelMps2);
    const pilot = new Px4Pilot(flight, agility, braking);
    // A turn is taken to last from the radius to its waypoint.
    let turnEndM = -Infinity;
    let turningMps = Infinity;
    commands.forEach(({ atM, turnRad, holdS }, i) => {
      if (i === 0) {
        flight.stop(atM, holdS);
      } else {
        const topMps = commands[i - 1].speedMps;
        const isLast = i + 1 === commands.length;
        const stops = isLast || holdS > 0;
        const target = { atM, passMps: stops ? 0 : passMps(topMps, turnRad, commands[i + 1].atM - atM) };
        const endM = stops ? atM : atM - radiusM;
        if (turningMps < topMps) pilot.flyTo(Math.min(turnEndM, endM), turningMps, target);
        if (stops) pilot.stopAt(atM, topMps, radiusM, holdS, isLast);
        else pilot.flyTo(endM, topMps, target);

        if (flight.atM >= turnEndM) turningMps = Infinity;
        if (!stops && turnRad > TURNING_RAD) {
          turnEndM = atM;
          turningMps = Math.min(turningMps, topMps, braking.speedMps(radiusM, target.passMps));
        }
      }
      flight.moveOn();
    });
    return flight.finish();
  }

  /** The braking curve bounds the speed at the radius. From there only a slight turn lets the aircraft speed up. */
  function cornerCeilingMps(turnRad: number): number {
    if (!(turnRad > 0)) return Infinity;
    const enteringMps = braking.speedMps(radiusM, turnMps(turnRad));
    return turnRad > TURNING_RAD ? enteringMps : Math.sqrt(enteringMps ** 2 + 2 * accelMps2 * radiusM);
  }

  /** None, or as far as puts half or all of the change before the stretch. */
  function leadsM(fromMps: number, toMps: number): number[] {
    const wholeM = changeLengthM(agility, fromMps, toMps) - radiusM;
    return toMps < fromMps && wholeM > 0 ? [0, wholeM / 2, wholeM] : [0];
  }

  return { fly, cornerCeilingMps, leadsM, brakingM: (fromMps) => braking.distanceM(fromMps, 0) };
}
