// The power that a multirotor draws, as a multiple of its power in a hover. The curve has the form of Zeng, Xu and
// Zhang (2019), and is fitted to makers' figures: see docs/reference/sorties.md. The hover endurance sets its scale.
import { RAD_PER_DEG } from '../../geo/geodesic';
import type { Aircraft, Wind } from '../../project/schema';

/** The published aircraft's: the share of a hover's power that is induced, and the speed of the blades' tips. */
const INDUCED_SHARE = 0.526;
const TIP_SPEED_MPS = 120;
/** Fitted. The published 4.03 m/s and 5.5·10⁻⁵ cruise on 0.75 of hover power, which no maker claims. */
const INDUCED_SPEED_MPS = 5.4;
const DRAG_PER_MPS3 = 1.95e-4;
/** Where the curve is lowest. */
const THRIFTIEST_MPS = 7;

/** Gaining height costs weight × height on top of level flight: 20 N on a hover of 168.49 W. A descent gives nothing back. */
export const HOVER_S_PER_M_CLIMBED = 20 / 168.49;

/** Level flight: 1 in a hover, 0.90 at 7 m/s, and above 1 from 11 m/s. */
export function levelPower(airspeedMps: number): number {
  const squared = airspeedMps * airspeedMps;
  const inflow = squared / (2 * INDUCED_SPEED_MPS ** 2);
  const profile = (1 - INDUCED_SHARE) * (1 + (3 * squared) / TIP_SPEED_MPS ** 2);
  // √(1 + x²) − x = 1 / (√(1 + x²) + x), which does not cancel at speed.
  const induced = INDUCED_SHARE / Math.sqrt(Math.sqrt(1 + inflow * inflow) + inflow);
  return profile + induced + DRAG_PER_MPS3 * squared * airspeedMps;
}

/** A breeze makes a hover cheaper, but it may drop. So slow flight costs at least what it does in still air. */
function powerInWind(airspeedMps: number, groundMps: number): number {
  const power = levelPower(airspeedMps);
  return groundMps < THRIFTIEST_MPS ? Math.max(power, levelPower(groundMps)) : power;
}

/** The wind, and the most that the aircraft can make through it. */
export interface Air extends Wind {
  maxAirspeedMps: number;
}

export function airOf({ wind, aircraft }: { wind?: Wind; aircraft: Aircraft }): Air {
  return { speedMps: 0, fromDeg: 0, ...wind, maxAirspeedMps: aircraft.maxAirspeedMps ?? Infinity };
}

/** The part of the wind that blows against a track; negative for a tailwind. */
export function headwindMps(air: Air, bearingDeg: number): number {
  return air.speedMps * Math.cos((air.fromDeg - bearingDeg) * RAD_PER_DEG);
}

export function airspeedMps(air: Air, headMps: number, groundMps: number): number {
  return Math.sqrt(Math.max(0, groundMps * (groundMps + 2 * headMps) + air.speedMps * air.speedMps));
}

/** The highest ground speed that the aircraft can hold on a track; 0 if it can make no way. */
export function reachableMps(air: Air, headMps: number): number {
  const alongSquared = air.maxAirspeedMps ** 2 - (air.speedMps ** 2 - headMps ** 2);
  return alongSquared > 0 ? Math.max(0, Math.sqrt(alongSquared) - headMps) : 0;
}

/**
 * Hover-seconds of battery for each planned second at a ground speed. Where that speed is out of reach, the
 * aircraft takes longer at its top airspeed, and the dearer of the two flights is counted.
 */
export function drainRate(air: Air, headMps: number, groundMps: number): number {
  const neededMps = airspeedMps(air, headMps, groundMps);
  const planned = powerInWind(neededMps, groundMps);
  // A wind that the aircraft cannot fly against has no finite cost; it has a warning of its own.
  if (neededMps <= air.maxAirspeedMps || air.speedMps >= air.maxAirspeedMps) return planned;
  return Math.max(planned, (levelPower(air.maxAirspeedMps) * groundMps) / reachableMps(air, headMps));
}

/** Hover-seconds for a vertical climb and a vertical descent, holding position against the wind. */
export function verticalDrainS(air: Air, durationS: number, climbedM: number): number {
  return powerInWind(air.speedMps, 0) * durationS + HOVER_S_PER_M_CLIMBED * Math.max(0, climbedM);
}

/** The share of a full battery that a sortie may use. */
export function usablePercent({ reservePercent = 0 }: Aircraft): number {
  return 100 - reservePercent;
}
