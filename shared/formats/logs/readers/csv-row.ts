// A table's row to a point of a track, in the units that the header states.
import { InputError } from '../../../base/errors';
import type { DecimalMark } from '../../../base/units/quantities';
import { FOOT_M } from '../../../base/units/systems';
import { quoted, tryAngle } from '../../../geo/coordinates/angle';
import { compassDeg } from '../../../models/track/conversions';
import { type AircraftState, MISSION_MODE } from '../../../models/track/track';
import type { Column } from '../../import/columns/layout';
import { bestColumn } from '../../import/columns/position-columns';
import { amountIn, decimalMarkOf, isMissing, mostly, textOf } from '../../import/table/cells';
import { listed } from '../../import/table/wording';
import { unitInHeader, unitSizeM } from '../../import/values/elevations';
import * as signalLog from '../../signal-log/columns';
import type { Sample } from '../flights/samples';
import { momentIn, runningClock } from './clock-text';
import { columnOf, QUANTITIES, type Quantity, unitOf } from './csv-columns';
import type { Recording } from './reader';

/** NaN for a cell that is empty or no number. */
type CellReader = (cells: string[]) => number;

interface Table {
  columns: readonly Column[];
  mark: DecimalMark;
  warnings: string[];
}

export interface RowReader extends Pick<Recording, 'signal' | 'warnings'> {
  sampleOf: (cells: string[]) => Sample | 'no fix' | 'damaged';
  /** No cell past so many is read. */
  width: number;
  isAboveTakeOff: boolean;
}

type Units = [spelling: RegExp, size: number][];

const SPEEDS_MPS: Units = [
  [/^(m\/s|mps|meters\/sec\w*)$/, 1],
  [/^mph$/, 0.44704],
  [/^(km\/?h|kph)$/, 1 / 3.6],
  [/^(kts?|kn|knots)$/, 1852 / 3600],
  [/^(ft\/s|fps)$/, FOOT_M],
];
const TIMES_S: Units = [
  [/^(s|secs?|seconds?)$/, 1],
  [/^(ms|millis(econds?)?)$/, 1e-3],
  [/^([uµ]s|microseconds?)$/, 1e-6],
];
const PLAIN_NUMBER = /^ ?-?\d{1,20}(\.\d+)?$/;
const MOST_MODES = 100;
const MOST_MODE_CHARACTERS = 40;

const sizeIn = (units: Units, unit: string): number =>
  units.find(([spelling]) => spelling.test(unit))?.[1] ?? NaN;
const among = ({ columns }: Table): string => `among ${listed(columns.map(({ label }) => label))}`;

function numbers({ mark }: Table, column: Column | undefined, size = 1): CellReader {
  if (!column) return () => NaN;
  return (cells) => {
    const cell = cells[column.index];
    if (mark === '.' && PLAIN_NUMBER.test(cell)) return size * Number(cell);
    const amount = amountIn(cell, mark);
    return amount?.rest === '' ? size * amount.value : NaN;
  };
}

function angles(table: Table, column: Column): CellReader {
  const plain = numbers(table, column);
  return (cells) => {
    const degrees = plain(cells);
    const angle = Number.isNaN(degrees) && tryAngle(textOf(cells[column.index]));
    return typeof angle === 'object' ? angle.degrees : degrees;
  };
}

function heights(table: Table): { column: Column; read: CellReader; isAboveTakeOff: boolean } {
  const known = columnOf(table.columns, columnOf(table.columns, 'litchi') ? 'altitude' : 'height');
  const column = known ?? bestColumn(table.columns, signalLog.heightScore);
  if (!column) throw new InputError(`No column of heights was found ${among(table)}.`);
  const unit = unitInHeader(column) ?? unitOf(column);
  const sizeM = unitSizeM(unit ?? amountIn(column.values.at(0))?.rest ?? '');
  if (!sizeM && !known) table.warnings.push(`${quoted(column.label)} gives no unit; metres were taken.`);
  if (signalLog.isAboveGround(column))
    table.warnings.push(
      `${quoted(column.label)} counts from the ground, which is taken to be level with the take-off.`,
    );
  const isAboveTakeOff = Boolean(
    known ??
    (signalLog.isAboveTakeOff(column) || (signalLog.isCalledHeight(column) && !signalLog.isAboveSea(column))),
  );
  const read: CellReader = (cells) => {
    const { value = NaN, rest = '' } = amountIn(cells[column.index], table.mark) ?? {};
    return value * (rest ? (unitSizeM(rest) ?? NaN) : (sizeM ?? 1));
  };
  return { column, read, isAboveTakeOff };
}

/** A count since 1970 shows its unit by its size. */
const epochUnitS = (count: number): number | undefined =>
  [1e-9, 1e-6, 1e-3, 1].find((unitS) => count * unitS > 1e9);

function times(table: Table): CellReader {
  const named = [columnOf(table.columns, 'elapsed'), columnOf(table.columns, 'calendar')];
  for (const column of [...named, signalLog.timeColumn(table.columns)].flatMap((each) => each ?? [])) {
    // A count of time in flight stands still until the take-off.
    if (column.values.length > 1 && new Set(column.values).size === 1) continue;
    if (mostly(column.values, (text) => momentIn(text) !== undefined)) {
      const clock = runningClock();
      return (cells) => {
        const moment = momentIn(textOf(cells[column.index]));
        return moment ? clock(moment) : NaN;
      };
    }
    if (!mostly(column.values, (text) => amountIn(text, table.mark)?.rest === '')) continue;
    const unitS =
      sizeIn(TIMES_S, unitOf(column) ?? '') || epochUnitS(amountIn(column.values[0], table.mark)?.value ?? 0);
    if (!unitS && !/offset|fly/i.test(column.header))
      table.warnings.push(`${quoted(column.label)} gives no unit; seconds were taken.`);
    return numbers(table, column, unitS);
  }
  throw new InputError(
    `No column of times, to the second, was found ${among(table)}. A mission or a list of places is not a flight.`,
  );
}

/** Milliseconds since 1970, only where the zone is known. */
function calendar({ columns }: Table): CellReader {
  const column = columnOf(columns, 'calendar') ?? signalLog.timeColumn(columns);
  const isUtc = /utc/i.test(column?.header ?? '');
  return (cells) => {
    const moment = column && momentIn(textOf(cells[column.index]));
    return moment?.hasDate && (moment.hasZone || isUtc) ? 1000 * moment.timeS : NaN;
  };
}

/** Each name is copied once, since a slice of a line would keep its whole chunk in memory. */
function modeNamer(): (text: string) => string | undefined {
  const names = new Map<string, string>();
  return (text) => {
    if (text && !names.has(text) && names.size < MOST_MODES) {
      const copy = [...text].join('');
      const isMission = /^(gps)?(waypoints?|navi_?(go|mission))$/i.test(text);
      names.set(copy, isMission ? MISSION_MODE : /^go[ _]?home$/i.test(text) ? 'Return' : copy);
    }
    return names.get(text);
  };
}

function states(table: Table): (cells: string[]) => AircraftState {
  const find = (quantity: Quantity): Column | undefined => columnOf(table.columns, quantity);
  const [north, east, down] = (['north', 'east', 'down'] as const)
    .map(find)
    .map((column) => numbers(table, column, column && sizeIn(SPEEDS_MPS, unitOf(column) ?? 'm/s')));
  const [roll, pitch, heading, percent, volts, amperes] = (
    ['roll', 'pitch', 'heading', 'percent', 'volts', 'amperes'] as const
  )
    .map(find)
    .map((column) =>
      numbers(table, column && /^(rad\w*|m[av])$/.test(unitOf(column) ?? '') ? undefined : column),
    );
  const [motors, mode, nameMode] = [find('motors'), find('mode'), modeNamer()];
  return (cells) => {
    const running = motors ? textOf(cells[motors.index]) : '';
    return {
      mode: mode && nameMode(textOf(cells[mode.index]).slice(0, MOST_MODE_CHARACTERS)),
      isArmed: running ? /^(1|true|yes)$/i.test(running) : undefined,
      // DJI's logs hold 0 until the battery has answered.
      batteryPercent: percent(cells) || undefined,
      batteryV: volts(cells) || undefined,
      batteryA: Math.abs(amperes(cells)),
      northMps: north(cells),
      eastMps: east(cells),
      upMps: 0 - down(cells),
      rollDeg: roll(cells),
      pitchDeg: pitch(cells),
      headingDeg: compassDeg(heading(cells)),
    };
  };
}

/** @throws InputError if the table lacks a time or a height. */
export function rowReader(columns: readonly Column[], [lat, lon]: [Column, Column]): RowReader {
  const table: Table = {
    columns,
    mark: decimalMarkOf(columns.flatMap(({ values }) => values.slice(-5))) ?? '.',
    warnings: [],
  };
  const [timeOf, height, utcOf, stateOf] = [times(table), heights(table), calendar(table), states(table)];
  const [latOf, lonOf] = [angles(table, lat), angles(table, lon)];
  // A remote control's "signal" is a percentage, and of no use to a link's model.
  const level = bestColumn(columns, (column) =>
    signalLog.levelUnitOf(column) === 'relative' ? 0 : signalLog.levelScore(column),
  );
  const levelOf = numbers(table, level);
  const needed = [lat, lon, height.column];
  const used = [
    ...needed,
    level,
    signalLog.timeColumn(columns),
    ...QUANTITIES.map((each) => columnOf(columns, each)),
  ];
  return {
    width: 1 + Math.max(...used.map((column) => column?.index ?? 0)),
    isAboveTakeOff: height.isAboveTakeOff,
    signal: level && { source: `the column ${quoted(level.label)}`, unit: signalLog.levelUnitOf(level) },
    warnings: table.warnings,
    sampleOf(cells) {
      if (needed.some(({ index }) => index >= cells.length)) return 'damaged';
      if (needed.some(({ index }) => isMissing(textOf(cells[index])))) return 'no fix';
      const [timeS, latDeg, lonDeg, heightM] = [
        timeOf(cells),
        latOf(cells),
        lonOf(cells),
        height.read(cells),
      ];
      if (Number.isNaN(timeS + latDeg + lonDeg + heightM)) return 'damaged';
      return {
        timeS,
        lat: latDeg,
        lon: lonDeg,
        heightM,
        utcMs: utcOf(cells),
        signalDb: levelOf(cells),
        ...stateOf(cells),
      };
    },
  };
}
