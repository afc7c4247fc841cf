// Where the wind keeps the aircraft from flying the plan, or from coming home.
import { clamp } from '../../base/maths/numbers';
import { formatDistance, formatSpeed } from '../../base/units/format';
import { geodesic } from '../../geo/geodesic';
import type { Position } from '../../geo/position';
import { placeAt, unroll } from '../../geo/route';
import { drainAtS, drainOf, type TimedFlight } from '../../models/battery/drain';
import { piecesOf } from '../../models/battery/pieces';
import {
  airspeedMps,
  drainRate,
  headwindMps,
  reachableMps,
  verticalDrainS,
  type Air,
} from '../../models/battery/power';
import { timeLeavingS } from '../../models/motion/legs';
import type { Notice } from '../types/notices';
import type { Scenario } from '../types/scenario';

/** The length of the shortest permitted way. */
type DistanceM = (from: Position, to: Position) => number;

/** A shortfall below this is rounding. */
const SPEED_TOLERANCE_MPS = 0.01;
/** Places along the route from which turning back is tried. */
const TURN_BACK_SAMPLES = 100;

function placeText(flights: readonly TimedFlight[], sortie: number, atM: number): string {
  return `${formatDistance(atM)} along ${flights.length > 1 ? `sortie ${sortie + 1}` : 'the route'}`;
}

function outOfReach(flights: readonly TimedFlight[], air: Air): string | undefined {
  let [lengthM, neededMps, safeMps] = [0, 0, Infinity];
  let first: string | undefined;
  flights.forEach((flight, sortie) => {
    for (const { fromM, toM, fromSpeedMps, toSpeedMps, headMps } of piecesOf(flight, air)) {
      const [slowMps, fastMps] = [Math.min(fromSpeedMps, toSpeedMps), Math.max(fromSpeedMps, toSpeedMps)];
      const limitMps = reachableMps(air, headMps);
      if (fastMps <= limitMps + SPEED_TOLERANCE_MPS) continue;
      // Under even acceleration, the square of the speed is linear in distance.
      const share = clamp((fastMps ** 2 - limitMps ** 2) / (fastMps ** 2 - slowMps ** 2), 0, 1);
      lengthM += share * (toM - fromM);
      neededMps = Math.max(neededMps, airspeedMps(air, headMps, fastMps));
      safeMps = Math.min(safeMps, limitMps);
      first ??= placeText(flights, sortie, toSpeedMps > fromSpeedMps ? toM - share * (toM - fromM) : fromM);
    }
  });
  if (first === undefined) return undefined;
  return (
    `The planned speed is out of reach for ${formatDistance(lengthM)}, first at ${first}: ` +
    `${air.speedMps > 0 ? 'in this wind ' : ''}it needs up to ${formatSpeed(neededMps)} through the air, ` +
    `and the aircraft makes ${formatSpeed(air.maxAirspeedMps)}. It would run late, and the sensors' schedules ` +
    `would not hold. Lower the top speed to ${formatSpeed(Math.floor(safeMps * 10) / 10 || safeMps)}.`
  );
}

/** On the way to a separate landing point, the wind can leave too little battery to turn back, reserve and all. */
function noWayBack(
  { start, end, vehicle, air }: Scenario,
  distanceM: DistanceM,
  flights: readonly TimedFlight[],
): string | undefined {
  const { motion, enduranceS } = vehicle;
  const flight = flights.at(-1);
  if (!flight || !end || enduranceS === Infinity || air.speedMps === 0) return undefined;
  const { route } = unroll(flight.route, { minLegM: 0, maxLegM: Infinity });
  const drain = drainOf(flight, air, motion);
  const landingDrainS = verticalDrainS(air, vehicle.landingS(vehicle.heightM, 0), 0);
  for (let sample = 1; sample < TURN_BACK_SAMPLES; sample++) {
    const atM = (route.lengthM * sample) / TURN_BACK_SAMPLES;
    const place = placeAt(route, atM);
    const headMps = headwindMps(air, geodesic(place, start).departureDeg);
    const backS = distanceM(place, start) / motion.maxSpeedMps;
    const usedS = drainAtS(drain, timeLeavingS(flight.legs, atM));
    if (usedS + backS * drainRate(air, headMps, motion.maxSpeedMps) + landingDrainS > enduranceS) {
      return (
        `At ${placeText(flights, flights.length - 1, atM)}, the aircraft could no longer get back to the start ` +
        'in this wind, even on its reserve. From there, it must go on to the landing point.'
      );
    }
  }
  return undefined;
}

/** Why the aircraft must not fly in a wind at all; undefined if it may. */
export function tooMuchWind(air: Air): string | undefined {
  if (air.speedMps < air.maxAirspeedMps) return undefined;
  return (
    `The aircraft could not get home: the wind of ${formatSpeed(air.speedMps)} is at least its top airspeed of ` +
    `${formatSpeed(air.maxAirspeedMps)}, so it can neither hold its place nor fly upwind. Do not fly in this wind.`
  );
}

/** Without a top airspeed, no wind is too much for the plan. This says what the plan takes for granted. */
export function uncheckedWind(air: Air, flights: readonly TimedFlight[]): string[] {
  if (air.speedMps === 0 || air.maxAirspeedMps < Infinity) return [];
  let neededMps = air.speedMps;
  for (const flight of flights) {
    for (const { headMps, toSpeedMps } of piecesOf(flight, air))
      neededMps = Math.max(neededMps, airspeedMps(air, headMps, toSpeedMps));
  }
  return [
    `Nothing has checked that the aircraft can get home in this wind of ${formatSpeed(air.speedMps)}. The flight ` +
      `needs up to ${formatSpeed(neededMps)} through the air: enter the aircraft's top airspeed.`,
  ];
}

export function windWarnings(
  scenario: Scenario,
  distanceM: DistanceM,
  flights: readonly TimedFlight[],
): Notice[] {
  const { air, vehicle } = scenario;
  const tooMuch = tooMuchWind(air);
  if (tooMuch !== undefined) return [{ message: tooMuch }];
  const mayFallShort = vehicle.motion.maxSpeedMps + air.speedMps > air.maxAirspeedMps;
  return [mayFallShort ? outOfReach(flights, air) : undefined, noWayBack(scenario, distanceM, flights)]
    .filter((message) => message !== undefined)
    .map((message) => ({ message }));
}
