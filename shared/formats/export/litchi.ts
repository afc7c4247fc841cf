// Litchi's 46-column CSV. The limits are those of the DJI SDK that Litchi flies with.
import { decimal, degrees } from '../../base/decimal';
import { sum } from '../../base/maths/numbers';
import { formatDistance } from '../../base/units/format';
import { destination, distanceM, geodesic } from '../../geo/geodesic';
import type { Waypoint } from '../../models/motion/types';
import type { Problem } from '../../planning/types/notices';
import type { Sortie } from '../../planning/types/plan';
import { csvText, type CsvColumn } from '../common/csv-text';
import { DJI_MAX_SPEED_MPS } from './common/targets';
import type { MissionAdapter, SortieJob } from './common/types';
import { brokenLimits, holdLimit, speedLimit, tooFewWaypoints, type WaypointLimit } from './refusals';

const ACTION_SLOTS = 15;
const MAX_STAY_MS = 32_000;
/** How long the SDK lets one waypoint's actions run, unless the app raises it. */
const ACTION_TIMEOUT_S = 60;
const [STAY, NO_ACTION] = ['0', '-1'];

/** The SDK holds the first and last waypoints to a leg's limits, as if they were neighbours. */
const MAX_LEG_M = 2000;
/** Clear of the SDK's least leg of 0.5 m, and of the 0.6 m that Litchi's users report. */
const PARTING_M = 0.7;
/** With the way home from the last waypoint. DJI's Mobile SDK gives 40 km, and Litchi's forum 30 km. */
const MAX_TOTAL_M = 30_000;

const LIMITS: WaypointLimit[] = [
  {
    quantity: 'heights',
    unit: 'm',
    least: -200,
    most: 500,
    value: ({ heightM }) => heightM,
    remedy:
      'They count from the take-off point: change the flight height, or take off nearer the level of the sensors.',
  },
  // A speed of 0 would mean "cruise".
  speedLimit(0.1, DJI_MAX_SPEED_MPS),
  holdLimit((ACTION_SLOTS * MAX_STAY_MS) / 1000),
  {
    quantity: 'legs',
    unit: 'm',
    least: 0.5,
    most: MAX_LEG_M,
    value: (to, from) => from && Math.hypot(to.atM - from.atM, to.heightM - from.heightM),
    remedy: 'Add a via point on a long leg, or move close stops apart.',
  },
];

const apartM = (from: Waypoint, to: Waypoint): number =>
  Math.hypot(distanceM(from, to), to.heightM - from.heightM);

/** A round trip gets one more waypoint, a step back along its last leg, once the planned flight is over. */
function withEndsParted({ waypoints }: Sortie): Waypoint[] {
  const [first, before, last] = [waypoints[0], waypoints.at(-2), waypoints[waypoints.length - 1]];
  const gapM = distanceM(first, last);
  if (!before || gapM >= PARTING_M) return waypoints;
  return [
    ...waypoints,
    { ...last, ...destination(last, geodesic(last, before).departureDeg, PARTING_M + gapM), holdS: 0 },
  ];
}

function totalM(sortie: Sortie): number {
  const points = withEndsParted(sortie);
  const legsM = points.map((point, index) => apartM(point, points[(index + 1) % points.length]));
  return sum(legsM, (legM) => legM);
}

function lengthRefusals(sortie: Sortie): Problem[] {
  const { waypoints } = sortie;
  const [gapM, lengthM] = [apartM(waypoints[0], waypoints[waypoints.length - 1]), totalM(sortie)];
  const [mostGap, mostLength] = [`${MAX_LEG_M / 1000} km`, `${MAX_TOTAL_M / 1000} km`];
  if (gapM > MAX_LEG_M) {
    const message = `Litchi takes a mission that ends within ${mostGap} of its start, but this one ends ${formatDistance(gapM)} away. Land back at the start or within ${mostGap} of it, or export for DJI Pilot 2.`;
    return [{ kind: 'items', message }];
  }
  if (lengthM <= MAX_TOTAL_M) return [];
  const message = `Litchi takes at most ${mostLength} in one mission, and this one needs ${formatDistance(lengthM)}. Move the start nearer to the farthest stop, fly fewer stops at a time, or export for DJI Pilot 2.`;
  return [{ kind: 'items', message }];
}

interface Row extends Waypoint {
  headingDeg: number;
}

/** A hold is written as Litchi's “stay” actions, one after another, since each is limited to `MAX_STAY_MS`. */
function stayMs({ holdS }: Row, slot: number): number {
  return Math.max(0, Math.min(MAX_STAY_MS, Math.round(holdS * 1000) - slot * MAX_STAY_MS));
}

function constantColumns(value: string, ...headers: string[]): CsvColumn<Row>[] {
  return headers.map((header) => ({ header, number: () => value }));
}

const COLUMNS: CsvColumn<Row>[] = [
  { header: 'latitude', number: ({ lat }) => degrees(lat) },
  { header: 'longitude', number: ({ lon }) => degrees(lon) },
  { header: 'altitude(m)', number: ({ heightM }) => decimal(heightM) },
  { header: 'heading(deg)', number: ({ headingDeg }) => decimal(headingDeg) },
  ...constantColumns('0', 'curvesize(m)', 'rotationdir', 'gimbalmode', 'gimbalpitchangle'),
  ...Array.from({ length: ACTION_SLOTS }, (_, slot): CsvColumn<Row>[] => [
    { header: `actiontype${slot + 1}`, number: (row) => (stayMs(row, slot) > 0 ? STAY : NO_ACTION) },
    { header: `actionparam${slot + 1}`, number: (row) => decimal(stayMs(row, slot)) },
  ]).flat(),
  // Mode 0 is above take-off.
  ...constantColumns('0', 'altitudemode'),
  { header: 'speed(m/s)', number: ({ speedMps }) => decimal(speedMps) },
  ...constantColumns('0', 'poi_latitude', 'poi_longitude', 'poi_altitude(m)', 'poi_altitudemode'),
  ...constantColumns('-1', 'photo_timeinterval', 'photo_distinterval'),
];

function write({ sortie }: SortieJob): string {
  const { waypoints } = sortie;
  const rows = withEndsParted(sortie).map((waypoint, index) => {
    const leg = Math.min(index, waypoints.length - 2);
    const { departureDeg } = geodesic(waypoints[leg], waypoints[leg + 1]);
    return { ...waypoint, headingDeg: Math.round(departureDeg + 360) % 360 };
  });
  return csvText(COLUMNS, rows);
}

function warnings({ sortie }: SortieJob): string[] {
  const settings =
    'In Litchi, set Path Mode to Straight Lines and Finish Action to Land. The file cannot, and on curved paths every hover is skipped.';
  const signal = 'It is unconfirmed whether Litchi keeps to each leg’s speed once the signal is lost.';
  const timeout = `A hover lasts over ${ACTION_TIMEOUT_S} s, as a chain of stays. DJI’s SDK may cut it to ${ACTION_TIMEOUT_S} s, which would lose data: time it on a trial flight.`;
  const hasLongHold = sortie.waypoints.some(({ holdS }) => holdS > ACTION_TIMEOUT_S);
  return [settings, ...(hasLongHold ? [timeout] : []), signal];
}

export const litchi: MissionAdapter = {
  refusals: ({ sortie }) => [
    ...tooFewWaypoints('Litchi', sortie.waypoints),
    ...brokenLimits('Litchi', LIMITS, sortie.waypoints),
    ...lengthRefusals(sortie),
  ],
  countItems: (sortie) => sortie.missionItems + withEndsParted(sortie).length - sortie.waypoints.length,
  lengthShare: (sortie) => totalM(sortie) / MAX_TOTAL_M,
  warnings,
  write,
};
