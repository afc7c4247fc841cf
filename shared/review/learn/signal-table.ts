// A flight's signal levels, as the table that the calibration reads.
import { degrees, decimal } from '../../base/decimal';
import type { LevelUnit } from '../../models/calibration/samples';
import type { Flight } from '../../models/track/track';

const LEVEL_HEADERS: Record<LevelUnit, string> = { dbm: 'rssi_dbm', snr: 'snr_db', relative: 'level_db' };
/** A level is held from one report to the next, and a radio reports about this often. */
const REPORT_EVERY_S = 1;

/** Undefined if the flight has no levels. */
export function signalTable({ points }: Pick<Flight, 'points'>, unit: LevelUnit): string | undefined {
  const rows: string[] = [];
  let last: { timeS: number; signalDb?: number } | undefined;
  for (const point of points) {
    const { timeS, lat, lon, heightM, signalDb } = point;
    if (signalDb === undefined || (signalDb === last?.signalDb && timeS - last.timeS < REPORT_EVERY_S))
      continue;
    rows.push([decimal(timeS), degrees(lat), degrees(lon), decimal(heightM), decimal(signalDb)].join());
    last = point;
  }
  return last && [`time_s,lat,lon,height_m,${LEVEL_HEADERS[unit]}`, ...rows, ''].join('\n');
}
