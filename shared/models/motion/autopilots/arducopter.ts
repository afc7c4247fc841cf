// ArduCopter 4.x. Every leg is an S-curve from rest to rest. At a pass-through waypoint the next leg starts while
// this one is still braking, and progress along the route is the sum of the two. This follows ArduPilot's `SCurve.cpp`
// and `AC_WPNav`, in closed form, with no time steps.
import { sum } from '../../../base/maths/numbers';
import { slopeLimitMps } from '../slope';
import type { Command, Flight, Stretch } from '../types';
import { draw, type Blend, type BlendedLeg } from './arducopter-draw';
import { launchOf, revisedPlan, steadyPlan, type LegPlan } from './arducopter-leg';
import { FlightRecorder, ROUNDING_MPS } from './flight-recorder';
import { cornerAccelLimitMps2, shapingTimeConstantS, type Limits } from './limits';
import { greatestSpeedMps, type Model } from './model';
import { changeLengthM, fullBuildS, gainedMps, rampOf, type Agility, type Ramp } from './s-curve';

const LEAST_OBEYED_MPS = 0.2;
/** A mission rounds a slope's limit down by less than this. */
const SAME_SPEED_MPS = 0.02;

/**
 * From rest, ArduCopter holds its target back while the aircraft still sways from stopping: longer with more
 * acceleration, a shorter hold and a sharper turn. Fitted to simulated flights (docs/reference/flights.md).
 */
function settlingS(accelMps2: number, { holdS, turnRad }: Command): number {
  // With no hold, the stop was the end of the climb.
  const sway = holdS > 0 ? 1.5 * Math.sin(turnRad / 2) ** 2 * Math.exp(-holdS / 5) : 1;
  return Math.min(accelMps2, 4) * (0.08 + 0.18 * sway);
}

/** The mission as the autopilot takes it: holds in whole seconds, and too low a speed ignored. */
function obeyed(commands: readonly Command[]): Command[] {
  let speedMps = greatestSpeedMps(commands);
  return commands.map((command) => {
    if (command.speedMps >= LEAST_OBEYED_MPS) speedMps = command.speedMps;
    const holdS = Math.floor(command.holdS);
    return holdS === command.holdS && speedMps === command.speedMps
      ? command
      : { ...command, holdS, speedMps };
  });
}

/** Every ramp from rest follows one curve for its first half. This is when that curve has covered a distance. */
function timeToCoverS(agility: Agility, lengthM: number): number {
  const buildS = fullBuildS(agility);
  const earlyS = Math.cbrt((6 * buildS * lengthM) / agility.accelMps2);
  if (earlyS <= buildS) return agility.lagS / 2 + earlyS;
  return (agility.lagS + buildS) / 2 + Math.sqrt((2 * lengthM) / agility.accelMps2 - buildS ** 2 / 12);
}

/** When the same curve reaches a speed. */
function timeToReachS(agility: Agility, speedMps: number): number {
  const buildS = fullBuildS(agility);
  const earlyS = Math.sqrt((2 * buildS * speedMps) / agility.accelMps2);
  return agility.lagS / 2 + (earlyS <= buildS ? earlyS : speedMps / agility.accelMps2 + buildS / 2);
}

/** When the same curve reaches an acceleration. */
function timeToBuildS(agility: Agility, accelMps2: number): number {
  if (accelMps2 >= agility.accelMps2) return Infinity;
  return agility.lagS / 2 + (fullBuildS(agility) * accelMps2) / agility.accelMps2;
}

export function arduCopterModel(limits: Limits): Model {
  const { accelMps2, jerkMps3, waypointRadiusM } = limits;
  // Jerk builds up over twice the attitude controller's time constant.
  const agility: Agility = { accelMps2, jerkMps3, lagS: 2 * shapingTimeConstantS(limits) };
  const still = rampOf(agility, 0);
  const atRest: Blend = { brake: still, launch: still, overlapS: 0 };

  /**
   * Halfway through a blend both legs are p from the waypoint, and the aircraft 2·p·sin(θ/2): at most the radius.
   * Their accelerations add up in the same way, to at most the corner's limit.
   */
  function halfTurnS(turnRad: number): number {
    if (!(turnRad > 0)) return Infinity;
    const spread = 2 * Math.sin(turnRad / 2);
    return Math.min(
      timeToCoverS(agility, waypointRadiusM / spread),
      timeToBuildS(agility, cornerAccelLimitMps2(limits) / spread),
    );
  }

  /** A leg is planned at the speed of the one before, or its slope's limit. Its own is commanded only at its waypoint. */
  function plannedMps(before: Command, { slope = 0, speedMps }: Command): number {
    const limitMps = slopeLimitMps(slope, limits);
    if (limitMps >= before.speedMps) return before.speedMps;
    return limitMps - speedMps < SAME_SPEED_MPS ? speedMps : limitMps;
  }

  function blendInto(brake: Ramp, nextLengthM: number, speedMps: number, turnRad: number): Blend {
    const launch = launchOf(agility, nextLengthM, speedMps);
    // Halfway, the ground speed 2·v·cos(θ/2) must be below the commanded one: this binds if the leg could not slow down.
    const isTooFast = brake.gainMps > speedMps + ROUNDING_MPS;
    const halfSlowS = isTooFast
      ? timeToReachS(agility, speedMps / (2 * Math.abs(Math.cos(turnRad / 2))))
      : Infinity;
    const overlapS = Math.min(brake.durationS, launch.durationS, 2 * halfTurnS(turnRad), 2 * halfSlowS);
    return { brake, launch, overlapS };
  }

  function planLegs(commands: readonly Command[]): BlendedLeg[] {
    const legs: BlendedLeg[] = [];
    for (let i = 0, entry = atRest; i + 1 < commands.length; i++) {
      const { atM, speedMps } = commands[i];
      const next = commands[i + 1];
      const lengthM = next.atM - atM;
      let plan: LegPlan;
      if (entry === atRest) plan = steadyPlan(launchOf(agility, lengthM, speedMps), lengthM);
      else if (speedMps === plannedMps(commands[i - 1], commands[i]))
        plan = steadyPlan(entry.launch, lengthM);
      else plan = revisedPlan(agility, entry.launch, lengthM, speedMps, entry.overlapS);

      const stops = next.holdS > 0 || i + 2 === commands.length;
      const exit = stops
        ? atRest
        : blendInto(plan.brake, commands[i + 2].atM - next.atM, plannedMps(commands[i], next), next.turnRad);
      legs.push({
        entry,
        delayS: entry === atRest ? settlingS(accelMps2, commands[i]) : 0,
        launch: plan.launch,
        change: plan.change,
        brake: plan.brake,
        endS: plan.endS,
        exit,
      });
      entry = exit;
    }
    return legs;
  }

  function fly(mission: readonly Command[], focus?: Stretch): Flight {
    const commands = obeyed(mission);
    const legs = planLegs(commands);
    const flight = new FlightRecorder(commands, accelMps2);
    commands.forEach(({ atM, holdS }, i) => {
      if (i === 0 || legs[i - 1].exit === atRest) flight.stop(atM, holdS);
      flight.moveOn();
      if (i < legs.length) draw(flight, legs[i], focus);
    });
    return flight.finish();
  }

  function flightTimeS(mission: readonly Command[]): number {
    const commands = obeyed(mission);
    const movingS = sum(planLegs(commands), ({ delayS, endS, exit }) => delayS + endS - exit.overlapS);
    return movingS + sum(commands, ({ holdS }) => holdS);
  }

  /** Each of the two legs is at most as fast as the shared curve is at the same distance from rest. */
  function cornerCeilingMps(turnRad: number): number {
    const halfS = halfTurnS(turnRad);
    return halfS === Infinity ? Infinity : 2 * gainedMps(rampOf(agility, 4 * accelMps2 * halfS), halfS);
  }

  /** None; a leg so short that it peaks at the slow speed; or one on which the whole change is made. */
  function leadsM(fromMps: number, toMps: number): number[] {
    if (toMps >= fromMps) return [0];
    const planned = rampOf(agility, fromMps);
    const { launch } = revisedPlan(agility, planned, Infinity, toMps, planned.durationS);
    const wholeM = changeLengthM(agility, 0, launch.gainMps) + changeLengthM(agility, launch.gainMps, toMps);
    return [0, 2 * changeLengthM(agility, 0, toMps), wholeM];
  }

  return {
    fly,
    flightTimeS,
    cornerCeilingMps,
    leadsM,
    brakingM: (fromMps) => changeLengthM(agility, fromMps, 0),
  };
}
