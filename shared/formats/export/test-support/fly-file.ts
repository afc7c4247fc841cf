// Flies a mission as read from its file, and adds up what a sensor sends. Only the motion model is the product's:
// the geometry, the link and the integration are worked out here.
import geographiclib from 'geographiclib-geodesic';
import type { Position } from '../../../geo/position';
import { motionFor } from '../../../models/motion/autopilots';
import type { Leg } from '../../../models/motion/types';
import type { Aircraft, Place, Project, Radio, Sensor } from '../../../project/schema';
import type { MissionPoint } from '../../missions/mission';

const { WGS84 } = geographiclib.Geodesic;

export interface FlownFile {
  legs: Leg[];
  waypointsM: number[];
  /** When the autopilot moves on from each waypoint. */
  leftS: number[];
  atM(timeS: number): number;
  placeAt(timeS: number): Position & { heightM: number };
  /** The take-off point is taken to be at sea level. */
  rangeM(timeS: number, sensor: Place): number;
  /** The payload rate at a moment, by how much a fade adds to the link. */
  linkAt(timeS: number, sensor: Sensor, radio: Radio, watts: number): (fadeDb: number) => number;
}

export function flyFile(points: MissionPoint[], aircraft: Aircraft): FlownFile {
  const lines = points.slice(1).map((to, i) => WGS84.Inverse(points[i].lat, points[i].lon, to.lat, to.lon));
  const waypointsM = [0];
  for (const { s12 } of lines) waypointsM.push(waypointsM.at(-1)! + s12!);
  /** East, north and up, of unit length. */
  const direction = (i: number, bearingDeg: number) => {
    const pitchRad = Math.atan2(points[i + 1].heightM - points[i].heightM, lines[i].s12!);
    const bearingRad = (bearingDeg * Math.PI) / 180;
    const level = Math.cos(pitchRad);
    return [level * Math.sin(bearingRad), level * Math.cos(bearingRad), Math.sin(pitchRad)];
  };
  const turnRad = (i: number) => {
    if (!lines[i] || !lines[i - 1]) return 0;
    const [before, after] = [direction(i - 1, lines[i - 1].azi2!), direction(i, lines[i].azi1!)];
    return 2 * Math.asin(Math.min(1, Math.hypot(...after.map((part, axis) => part - before[axis])) / 2));
  };
  const { legs, leftS } = motionFor(aircraft).fly(
    points.map(({ holdS, speedMps }, i) => ({
      atM: waypointsM[i],
      turnRad: turnRad(i),
      holdS,
      speedMps: speedMps!,
      slope: lines[i] ? (points[i + 1].heightM - points[i].heightM) / lines[i].s12! : 0,
    })),
  );

  function atM(timeS: number) {
    const leg = legs.find(({ endS }) => timeS < endS);
    if (!leg) return waypointsM.at(-1)!;
    const elapsedS = timeS - leg.startS;
    const speedMps =
      leg.fromSpeedMps + ((leg.toSpeedMps - leg.fromSpeedMps) * elapsedS) / (leg.endS - leg.startS);
    return leg.fromM + (elapsedS * (leg.fromSpeedMps + speedMps)) / 2;
  }

  function placeAt(timeS: number) {
    if (lines.length === 0) return points[0];
    const alongM = atM(timeS);
    const i = Math.min(
      lines.length - 1,
      waypointsM.findLastIndex((startM) => startM <= alongM),
    );
    const { lat2, lon2 } = WGS84.Direct(points[i].lat, points[i].lon, lines[i].azi1!, alongM - waypointsM[i]);
    const share = (alongM - waypointsM[i]) / lines[i].s12!;
    return {
      lat: lat2!,
      lon: lon2!,
      heightM: points[i].heightM + share * (points[i + 1].heightM - points[i].heightM),
    };
  }

  function rangeM(timeS: number, sensor: Place) {
    const place = placeAt(timeS);
    return Math.hypot(apartM(place, sensor), place.heightM - (sensor.elevationM ?? 0));
  }

  function linkAt(timeS: number, sensor: Sensor, radio: Radio, watts: number) {
    const place = placeAt(timeS);
    const groundM = apartM(place, sensor);
    const aboveM = place.heightM - (sensor.elevationM ?? 0) - (sensor.antennaHeightM ?? 0);
    const gainDb =
      patternDb(radio, (Math.atan2(aboveM, groundM) * 180) / Math.PI) - (sensor.extraLossDb ?? 0);
    return (fadeDb: number) =>
      rateBps(radio, watts * 10 ** ((gainDb + fadeDb) / 10), Math.hypot(groundM, aboveM));
  }

  return { legs, waypointsM, leftS, atM, placeAt, rangeM, linkAt };
}

export function apartM(from: Position, to: Position) {
  return WGS84.Inverse(from.lat, from.lon, to.lat, to.lon).s12!;
}

export const radioFor = ({ radio, radios }: Project, sensor: Sensor) =>
  sensor.radio ? radios![sensor.radio] : radio;

/** What a sensor draws at the power level nearest to `watts`. */
export function drawW({ supplyPowersW, powerLevelsW, circuitPowerW = 0 }: Radio, watts: number) {
  if (!supplyPowersW || watts === 0) return watts + circuitPowerW;
  return supplyPowersW[powerLevelsW!.findIndex((levelW) => Math.abs(watts / levelW - 1) < 1e-4)];
}

function patternDb({ elevationGain: rows }: Radio, deg: number) {
  if (!rows) return 0;
  const [below, above] = [rows.findLast((row) => row.deg <= deg), rows.find((row) => row.deg > deg)];
  if (!below || !above) return (below ?? above)!.db;
  return below.db + ((above.db - below.db) * (deg - below.deg)) / (above.deg - below.deg);
}

export function snrOf(radio: Radio, watts: number, rangeM: number) {
  return (watts * 10 ** ((radio.refSnrDb - (radio.marginDb ?? 0)) / 10)) / rangeM ** radio.pathLossExponent;
}

export function rateBps(radio: Radio, watts: number, rangeM: number) {
  const snr = snrOf(radio, watts, rangeM);
  if (10 * Math.log10(snr) < (radio.minSnrDb ?? -Infinity)) return 0;
  const reached = radio.rates?.filter(({ minSnrDb }) => 10 * Math.log10(snr) >= minSnrDb);
  return Math.min(
    radio.maxRateBps ?? Infinity,
    reached ? (reached.at(-1)?.bps ?? 0) : (radio.rateFactor ?? 0.5) * radio.bandwidthHz * Math.log2(1 + snr),
  );
}

/** Equal slices of at most a quarter of a second, each with its middle. */
export function slices(startS: number, endS: number) {
  const count = Math.max(2, Math.ceil((endS - startS) / 0.25));
  const lengthS = (endS - startS) / count;
  return Array.from({ length: count }, (_, i) => ({ timeS: startS + (i + 0.5) * lengthS, lengthS }));
}

/** Slices that are halved, down to 0.1 ms, wherever the rate changes by over 2% within one. */
export function slicesAlong(startS: number, endS: number, bpsAt: (timeS: number) => number) {
  const refined = ({ timeS, lengthS }: { timeS: number; lengthS: number }): ReturnType<typeof slices> => {
    const [from, to] = [bpsAt(timeS - lengthS / 2), bpsAt(timeS + lengthS / 2)];
    if (lengthS < 1e-4 || Math.abs(to - from) <= 0.02 * to) return [{ timeS, lengthS }];
    return [-1, 1].flatMap((side) => refined({ timeS: timeS + (side * lengthS) / 4, lengthS: lengthS / 2 }));
  };
  return slices(startS, endS).flatMap(refined);
}
