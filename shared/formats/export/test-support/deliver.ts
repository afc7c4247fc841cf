// Exports a project, flies its files, and expects every sensor to deliver.
import { sum } from 'd3-array';
import { strFromU8 } from 'fflate';
import { expect } from 'vitest';
import type { Ground } from '../../../models/site/ground';
import { planProject } from '../../../planning/pipeline/plan';
import type { Sortie } from '../../../planning/types/plan';
import type { Aircraft, Autopilot, Project, Radio, Sensor } from '../../../project/schema';
import { missionFileOf, predictFile } from '../../missions/predict-file';
import { planExport, writeExport, type MissionFormatId } from '..';
import { apartM, drawW, flyFile, radioFor, slices, slicesAlong, type FlownFile } from './fly-file';
import { readCsv, READERS } from './read-back';

/** The contract's tolerance on data. */
const LEAST_SHARE = 0.9995;

export const TARGETS: [Autopilot, MissionFormatId][] = [
  ['px4', 'plan'],
  ['arducopter', 'plan'],
  ['arducopter', 'waypoints'],
  ['dji', 'dji'],
  ['dji', 'dji-fly'],
  ['dji', 'litchi'],
];

export function exportOf(project: Project, formatId: MissionFormatId, ground?: Ground) {
  const planned = planExport(project, formatId, (flown) => planProject(flown, { ground }), { ground });
  if (!planned.ok) throw new Error(planned.problems.map(({ message }) => message).join('\n'));
  return planned;
}

/** A sensor follows its rows by the clock, and stops once it has nothing left to send. */
function follow(rows: Record<string, string>[], flown: FlownFile, sensor: Sensor, radio: Radio) {
  let [bits, joules, airtimeS] = [0, 0, 0];
  for (const row of rows.filter(({ state }) => state !== 'off')) {
    // The file gives the power twice, and the lower must do.
    const watts = row.dbm ? Math.min(Number(row.watts), 10 ** (Number(row.dbm) / 10 - 3)) : 0;
    const supplyW = drawW(radio, Number(row.watts));
    if (row.supply_w) expect(Number(row.supply_w)).toBeCloseTo(supplyW, 8);
    const [startS, endS] = [Number(row.start_s), Number(row.end_s)];
    const bpsAt = (timeS: number) => flown.linkAt(timeS, sensor, radio, watts)(0);
    if (watts > 0) airtimeS += endS - startS;
    for (const { timeS, lengthS } of radio.rates || radio.elevationGain
      ? slicesAlong(startS, endS, bpsAt)
      : slices(startS, endS)) {
      const rate = bpsAt(timeS);
      const onS = bits >= sensor.dataBits ? 0 : Math.min(lengthS, (sensor.dataBits - bits) / rate);
      bits += rate * onS;
      joules += supplyW * onS;
    }
  }
  const wakingS = sum(rows, (row) => (row.state === 'wake' ? Number(row.end_s) - Number(row.start_s) : 0));
  return { bits, joules, airtimeS, wakingS };
}

/** The file, read as anyone's, predicts its plan's own times, but for the rounding of its positions. */
function expectToPredict(bytes: Uint8Array, { routeTimeS, waypoints }: Sortie, aircraft: Aircraft) {
  const predicted = predictFile(missionFileOf(strFromU8(bytes)), undefined, () => aircraft);
  expect(predicted.warnings).toEqual([]);
  expect(predicted.routeTimeS).toBeCloseTo(routeTimeS, 0);
  expect(predicted.items.slice(-waypoints.length).map(({ reachedS }) => reachedS)).toEqual(
    waypoints.map(({ leftS }) => expect.closeTo(leftS, 0)),
  );
}

/** Returns the number of sorties. */
export function expectToDeliver(project: Project, formatId: MissionFormatId, ground?: Ground) {
  const planned = exportOf(project, formatId, ground);
  const schedules = writeExport(planned, 'power');
  const served = writeExport(planned).flatMap(({ bytes }, sortie) => {
    const points = READERS[formatId](bytes);
    // Litchi's step aside at the end of a round trip comes after the route.
    const hasStep = formatId === 'litchi' && points.length > 2 && apartM(points[0], points.at(-2)!) < 0.7;
    const flown = flyFile(hasStep ? points.slice(0, -1) : points, project.aircraft);
    const rows = readCsv(schedules[sortie].bytes);
    expect(Math.abs(flown.legs.at(-1)!.endS - planned.plan.sorties[sortie].routeTimeS)).toBeLessThan(0.5);
    if (formatId === 'plan' || formatId === 'waypoints')
      expectToPredict(bytes, planned.plan.sorties[sortie], project.aircraft);

    // A payload that goes by position finds each row where the clock would, and one sensor sends at a time.
    rows.forEach((row, index) => {
      const atM = flown.waypointsM[Number(row.waypoint) - 1] - Number(row.start_to_go_m);
      expect(Math.abs(atM - flown.atM(Number(row.start_s)))).toBeLessThan(2);
      expect(Number(row.start_s)).toBeGreaterThanOrEqual(Number(rows[index - 1]?.end_s ?? 0) - 1e-6);
    });

    return [...new Set(rows.map(({ stop }) => stop))].map((stop) => {
      const sensor = project.stops[Number(stop) - 1] as Sensor;
      const radio = radioFor(project, sensor);
      const { bits, joules, airtimeS, wakingS } = follow(
        rows.filter((row) => row.stop === stop),
        flown,
        sensor,
        radio,
      );
      expect(bits / sensor.dataBits, `data of ${sensor.name}`).toBeGreaterThanOrEqual(LEAST_SHARE);
      expect(joules / sensor.energyJ, `energy of ${sensor.name}`).toBeLessThanOrEqual(1 + 1e-6);
      expect(airtimeS, `airtime of ${sensor.name}`).toBeLessThanOrEqual(
        (radio.maxAirtimeS ?? Infinity) + 1e-4,
      );
      expect(wakingS, `wake-up of ${sensor.name}`).toBeCloseTo(radio.wakeUpS ?? 0, 2);
      return sensor;
    });
  });
  expect(served).toEqual(project.stops.filter(({ type }) => type === 'sensor'));
  return schedules.length;
}
