import { InputError } from '../../shared/base/errors';
import { UNITS } from '../../shared/base/units/systems';
import { readSignalLogs, type ReadLog } from '../../shared/formats/signal-log';
import { LogNeedsOption, type LogOptions } from '../../shared/formats/signal-log/options';
import { readPosition } from '../../shared/geo/coordinates';
import {
  calibrate,
  MOST_ANTENNA_HEIGHT_M,
  type Calibration,
} from '../../shared/models/calibration/calibrate';
import type { LevelUnit } from '../../shared/models/calibration/samples';
import { wholeTrack } from '../../shared/models/track/flights';
import { signalTable } from '../../shared/review/learn/signal-table';
import { calibrationFacts } from '../../shared/view/calibration-text';
import { readListFile, type ListFile } from '../files/list-file';
import { readLogFile } from '../files/log-file';
import { readFlag } from './read-flag';
import { tableLines } from './table';
import { print, printJson, printWarnings } from './terminal';

export interface CalibrateFlags extends Omit<LogOptions, 'takeOffElevationM'> {
  at: string;
  antennaHeight: number;
  startElevation?: number;
  json?: boolean;
}

const REMEDIES: Record<keyof LogOptions, string> = {
  levelColumn: 'Name the column with --level-column.',
  heightColumn: 'Name the column with --height-column.',
  takeOffElevationM: 'Give it with --start-elevation.',
};

const FLIGHT_LOG = /\.(bin|tlog|ulg)$/i;

/** An autopilot's log, as the table that any other log is. */
async function levelsOf(path: string): Promise<ListFile> {
  const { name, flights, signal } = await readLogFile(path);
  const table = signal && signalTable({ points: wholeTrack(flights) }, signal.unit);
  if (!table) throw new InputError(`${name} holds no signal levels.`);
  printWarnings([`${name}: The levels are from ${signal.source}.`]);
  return { name: `${name}.csv`, bytes: Buffer.from(table) };
}

async function readLogs(paths: string[], flags: CalibrateFlags): Promise<ReadLog[]> {
  const { levelColumn, heightColumn, startElevation } = flags;
  const files: ListFile[] = [];
  for (const path of paths) files.push(await (FLIGHT_LOG.test(path) ? levelsOf(path) : readListFile(path)));
  try {
    return await readSignalLogs(files, { levelColumn, heightColumn, takeOffElevationM: startElevation });
  } catch (error) {
    throw error instanceof LogNeedsOption
      ? new InputError(`${error.message} ${REMEDIES[error.option]}`)
      : error;
  }
}

function report(calibration: Calibration, unit: LevelUnit): string[] {
  const facts = Object.entries(calibrationFacts(calibration, unit, UNITS.metric));
  const gains = tableLines<Calibration['elevationGain'][number]>(
    [
      { header: 'Elevation', cell: ({ deg }) => `${deg}°` },
      { header: 'Gain', cell: ({ db }) => `${db.toFixed(1)} dB` },
    ],
    calibration.elevationGain,
  );
  return [...facts.map(([label, text]) => `${label}: ${text}`), '', ...gains];
}

export async function calibrateFrom(paths: string[], flags: CalibrateFlags): Promise<void> {
  const { position, assumed } = readFlag('--at', flags.at, readPosition);
  if (Math.abs(flags.antennaHeight) > MOST_ANTENNA_HEIGHT_M)
    throw new InputError(`--antenna-height must be within ${MOST_ANTENNA_HEIGHT_M} m of the take-off point.`);
  const logs = await readLogs(paths, flags);
  const { calibration } = calibrate(logs, { ...position, heightM: flags.antennaHeight });
  const [{ unit }] = logs;
  const warnings = [...(assumed ? [assumed] : []), ...logs.flatMap((log) => log.warnings)];
  if (flags.json) return printJson({ ...calibration, unit, warnings });
  print(report(calibration, unit));
  printWarnings([...calibration.cautions.map(({ message }) => message), ...warnings]);
}
