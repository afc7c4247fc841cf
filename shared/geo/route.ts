// The route, unrolled into a line (the paper's Remark 1): every place on it is one distance from its start.
import { lastAtMost } from '../base/maths/search';
import { destination, distanceM, earthCentredM, geodesic, RAD_PER_DEG, upAt, type Vector } from './geodesic';
import type { Position } from './position';

/** A position with a height above take-off. */
export interface PathPoint extends Position {
  heightM: number;
}

export interface RoutePoint extends PathPoint {
  /** Geodesic distance along the route. */
  atM: number;
}

/** Heights are linear between points. */
export interface Route {
  points: RoutePoint[];
  lengthM: number;
  /** At each point, the change of direction in three dimensions. */
  turnsRad: number[];
  /** From each point to the next. */
  bearingsDeg: number[];
  centredM: Vector[];
}

export interface Spacing {
  minLegM: number;
  maxLegM: number;
}

/** Points closer than this are one place, whatever the autopilot. */
const SAME_PLACE_M = 1e-3;
/** Up to this length, a straight line in space follows the geodesic to within millimetres. */
const LONGEST_LEG_M = 20_000;

/** Which points stay when those within `minLegM` of the one before merge into it. The ends always stay. */
function keptIndices(path: readonly PathPoint[], minLegM: number): number[] {
  const kept = [0];
  const last = path.length - 1;
  const gapM = (index: number): number => distanceM(path[kept[kept.length - 1]], path[index]);
  for (let index = 1; index < last; index++) if (gapM(index) >= minLegM) kept.push(index);
  while (kept.length > 1 && gapM(last) < minLegM) kept.pop();
  return gapM(last) >= SAME_PLACE_M ? [...kept, last] : kept;
}

function turnRad(headingChangeDeg: number, pitchBeforeRad: number, pitchAfterRad: number): number {
  // The haversine form keeps its precision for the slight turns that decide whether a point is a corner.
  const across =
    Math.cos(pitchBeforeRad) * Math.cos(pitchAfterRad) * Math.sin((headingChangeDeg * RAD_PER_DEG) / 2) ** 2;
  return 2 * Math.asin(Math.min(1, Math.sqrt(Math.sin((pitchAfterRad - pitchBeforeRad) / 2) ** 2 + across)));
}

/** Lays a path out as a route whose legs suit `spacing`, and gives each path point's distance along it. */
export function unroll(path: readonly PathPoint[], spacing: Spacing): { route: Route; pathAtM: number[] } {
  const kept = keptIndices(path, Math.max(spacing.minLegM, SAME_PLACE_M));
  const maxLegM = Math.min(spacing.maxLegM, LONGEST_LEG_M);
  const points: RoutePoint[] = [{ lat: path[0].lat, lon: path[0].lon, heightM: path[0].heightM, atM: 0 }];
  const [turnsRad, bearingsDeg] = [[0], [] as number[]];
  const pathAtM = path.map(() => 0);
  let arrival: { bearingDeg: number; pitchRad: number } | undefined;

  for (let k = 1; k < kept.length; k++) {
    const [from, to] = [points[points.length - 1], path[kept[k]]];
    const { lengthM, departureDeg, arrivalDeg } = geodesic(from, to);
    const pitchRad = Math.atan2(to.heightM - from.heightM, lengthM);
    if (arrival)
      turnsRad[points.length - 1] = turnRad(departureDeg - arrival.bearingDeg, arrival.pitchRad, pitchRad);
    arrival = { bearingDeg: arrivalDeg, pitchRad };

    const parts = Math.ceil(lengthM / maxLegM);
    for (let part = 1; part <= parts; part++) {
      const share = part / parts;
      const { lat, lon } = part === parts ? to : destination(from, departureDeg, share * lengthM);
      const heightM = part === parts ? to.heightM : from.heightM + share * (to.heightM - from.heightM);
      bearingsDeg.push(part === 1 ? departureDeg : geodesic(points[points.length - 1], to).departureDeg);
      points.push({ lat, lon, heightM, atM: from.atM + share * lengthM });
      turnsRad.push(0);
    }

    // A merged point goes to the nearer end of its leg, without ever overtaking the one before it.
    for (let index = kept[k - 1] + 1; index <= kept[k]; index++) {
      const isAtEnd = index === kept[k] || distanceM(path[index], to) < distanceM(path[index], from);
      pathAtM[index] = Math.max(pathAtM[index - 1], isAtEnd ? from.atM + lengthM : from.atM);
    }
  }
  const lengthM = points[points.length - 1].atM;
  return { route: { points, lengthM, turnsRad, bearingsDeg, centredM: points.map(earthCentredM) }, pathAtM };
}

const distanceOf = (point: RoutePoint): number => point.atM;

/** The index of the last point at or before a distance. */
export function pointIndexAt(route: Route, atM: number): number {
  return lastAtMost(route.points, distanceOf, atM);
}

export function placeAt(route: Route, atM: number): PathPoint {
  const index = pointIndexAt(route, atM);
  const from = route.points[index];
  const to = route.points.at(index + 1);
  if (!to || atM <= from.atM) return { lat: from.lat, lon: from.lon, heightM: from.heightM };
  const heightM = from.heightM + ((atM - from.atM) / (to.atM - from.atM)) * (to.heightM - from.heightM);
  return { ...destination(from, route.bearingsDeg[index], atM - from.atM), heightM };
}

/** A function of each place on the route: of the square of its distance over the ground from a target, and its height above that. */
export function alongRoute(
  route: Route,
  target: PathPoint,
  value: (groundM2: number, aboveM: number) => number,
): (atM: number) => number {
  const { points, centredM } = route;
  const [origin, up] = [earthCentredM(target), upAt(target)];
  const last = points.length - 1;
  let index = 0;
  return (atM) => {
    // Callers walk along the route, so the leg of the last call is nearly always right.
    if (atM < points[index].atM || (index < last && atM > points[index + 1].atM))
      index = pointIndexAt(route, atM);
    const next = Math.min(index + 1, last);
    const from = centredM[index];
    const to = centredM[next];
    const share = next > index ? (atM - points[index].atM) / (points[next].atM - points[index].atM) : 0;
    const x = from[0] + share * (to[0] - from[0]) - origin[0];
    const y = from[1] + share * (to[1] - from[1]) - origin[1];
    const z = from[2] + share * (to[2] - from[2]) - origin[2];
    const vertical = x * up[0] + y * up[1] + z * up[2];
    const riseM =
      points[index].heightM + share * (points[next].heightM - points[index].heightM) - target.heightM;
    return value(x * x + y * y + z * z - vertical * vertical, riseM);
  };
}

/** A place in Earth-centred axes, with the way up there and its height above take-off. */
export interface CentredPlace {
  centredM: Vector;
  up: Vector;
  heightM: number;
}

export function centredPlaceOf(place: PathPoint): CentredPlace {
  return { centredM: earthCentredM(place), up: upAt(place), heightM: place.heightM };
}

/** The rise of the leg that leaves a point, for each metre along it; 0 at the end. */
export function slopeOf({ points }: Route, index: number): number {
  const [from, to] = [points[index], points.at(index + 1)];
  return to ? (to.heightM - from.heightM) / (to.atM - from.atM) : 0;
}
