// Each sensor's power schedule, keyed to the clock, the route and the mission item. See docs/reference/exports.md.
import { min } from 'd3-array';
import { decimal, degrees, significant } from '../../base/decimal';
import { clamp, toDb } from '../../base/maths/numbers';
import type { Waypoint } from '../../models/motion/types';
import type { Upload } from '../../planning/types/plan';
import { radioOf } from '../../project/radios';
import type { Autopilot, Radio } from '../../project/schema';
import { shownChancePercent } from '../../view/chance';
import { csvText, type CsvColumn } from '../common/csv-text';
import { xlsxBytes } from '../common/xlsx-bytes';
import type { TableFileType } from './common/formats';
import { sensorOf } from './common/sensors';
import type { Adapter, SortieJob } from './common/types';
import { waypointItemNumbers } from './mavlink-items';
import { powerRows, type PowerRow } from './power-rows';

const POWER_DIGITS = 10;
const MILLIWATTS_PER_WATT = 1000;

/** Each waypoint's number as the autopilot reports it in flight. */
function itemNumbers(waypoints: readonly Waypoint[], autopilot: Autopilot | undefined): number[] {
  if (autopilot === undefined) return [];
  if (autopilot === 'dji') return waypoints.map((_, index) => index);
  return waypointItemNumbers(waypoints, autopilot);
}

/** Enough decimals to give the shortest upload's length to one part in ten million. */
function timePlaces({ sortie }: SortieJob): number {
  const sending = sortie.uploads.filter(({ power }) => power.length > 0);
  const shortestS = min(sending, ({ power }) => power[power.length - 1].endS - power[0].startS) ?? Infinity;
  return clamp(7 - Math.floor(Math.log10(shortestS)), 6, 13);
}

function supplyW(
  { supplyPowersW, powerLevelsW = [], circuitPowerW = 0 }: Radio,
  { state, watts }: PowerRow,
): number {
  if (state !== 'send') return state === 'wake' ? circuitPowerW : 0;
  return supplyPowersW?.[powerLevelsW.indexOf(watts)] ?? watts + circuitPowerW;
}

/** All of these or none, so that each has one place, and the same in the file of every sortie. */
function linkColumns(job: SortieJob): CsvColumn<PowerRow>[] {
  const { project, plan } = job;
  const radioFor = (upload: Upload): Radio => radioOf(project, sensorOf(job, upload));
  const needsThem = (upload: Upload): boolean => {
    const { supplyPowersW, maxAirtimeS, shadowing } = radioFor(upload);
    return (sensorOf(job, upload).radio ?? supplyPowersW ?? maxAirtimeS ?? shadowing) !== undefined;
  };
  if (!plan.sorties.some(({ uploads }) => uploads.some(needsThem))) return [];
  return [
    { header: 'radio', text: ({ upload }) => sensorOf(job, upload).radio ?? '' },
    { header: 'supply_w', number: (row) => significant(supplyW(radioFor(row.upload), row), POWER_DIGITS) },
    {
      header: 'max_airtime_s',
      number: ({ upload }) => {
        const { maxAirtimeS } = radioFor(upload);
        return maxAirtimeS === undefined ? '' : significant(maxAirtimeS, POWER_DIGITS);
      },
    },
    {
      header: 'chance_percent',
      number: ({ upload: { chancePercent } }) =>
        chancePercent === undefined ? '' : decimal(shownChancePercent(chancePercent)),
    },
  ];
}

function write(job: SortieJob, tablesAs?: TableFileType): string | Uint8Array {
  const { project, sortie } = job;
  const items = itemNumbers(sortie.waypoints, project.aircraft.autopilot);
  const places = timePlaces(job);
  const rows = powerRows(sortie, (upload) => radioOf(project, sensorOf(job, upload)).wakeUpS ?? 0);

  const toGoM = ({ waypoint }: PowerRow, atM: number): string =>
    decimal(sortie.waypoints[waypoint].atM - atM, 3);
  const restedS = ({ restingSinceS }: PowerRow, timeS: number): string =>
    restingSinceS === undefined ? '' : decimal(Math.max(0, timeS - restingSinceS), places);

  const columns: CsvColumn<PowerRow>[] = [
    { header: 'sensor', text: (row) => row.upload.name },
    { header: 'stop', number: (row) => String(row.upload.stopIndex + 1) },
    { header: 'state', text: (row) => row.state },
    { header: 'start_s', number: (row) => decimal(row.startS, places) },
    { header: 'end_s', number: (row) => decimal(row.endS, places) },
    { header: 'watts', number: (row) => significant(row.watts, POWER_DIGITS) },
    {
      header: 'dbm',
      number: (row) => (row.watts > 0 ? decimal(toDb(row.watts * MILLIWATTS_PER_WATT), 4) : ''),
    },
    { header: 'from_m', number: (row) => decimal(row.fromM, 3) },
    { header: 'to_m', number: (row) => decimal(row.toM, 3) },
    { header: 'lat', number: (row) => degrees(row.place.lat) },
    { header: 'lon', number: (row) => degrees(row.place.lon) },
    { header: 'height_m', number: (row) => decimal(row.place.heightM, 2) },
    { header: 'waypoint', number: (row) => String(row.waypoint + 1) },
    { header: 'mission_item', number: (row) => String(items[row.waypoint] ?? '') },
    { header: 'follow', text: (row) => (row.restingSinceS === undefined ? 'position' : 'clock') },
    { header: 'start_to_go_m', number: (row) => toGoM(row, row.fromM) },
    { header: 'end_to_go_m', number: (row) => toGoM(row, row.toM) },
    { header: 'start_hover_s', number: (row) => restedS(row, row.startS) },
    { header: 'end_hover_s', number: (row) => restedS(row, row.endS) },
    { header: 'data_bits', number: (row) => decimal(row.upload.dataBits) },
    { header: 'energy_j', number: (row) => significant(row.upload.energyJ, POWER_DIGITS) },
    ...linkColumns(job),
  ];
  return tablesAs === 'xlsx' ? xlsxBytes('Power schedule', columns, rows) : csvText(columns, rows);
}

export const powerCsv: Adapter = { write };
