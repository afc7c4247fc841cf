// Reads a plain-text mission, taking any of the separators and comments that its several writers use.
import { InputError } from '../../base/errors';
import type { MissionItem } from '../../mavlink/mission-items';
import { homeOf, missionOf, type Mission, type MissionFile } from './mission';

const FIELDS = 12;

function numberOf(field: string, lineNumber: number): number | null {
  if (/^-?nan$/i.test(field)) return null;
  // Commas that are left once the row is split can only be decimal marks.
  const value = Number(field.replace(',', '.'));
  if (field !== '' && Number.isFinite(value)) return value;
  throw new InputError(`Line ${lineNumber}: "${field.slice(0, 40)}" is not a number.`);
}

type Row = MissionItem & { index: number | null };

function rowOf(line: string, lineNumber: number): Row {
  const spaced = line.split(/,?\s+/);
  const fields = spaced.length === FIELDS ? spaced : line.split(/\s*,\s*|\s+/);
  if (fields.length !== FIELDS) {
    throw new InputError(`Line ${lineNumber} has ${fields.length} fields, and a mission item has ${FIELDS}.`);
  }
  const [index, , frame, command, ...rest] = fields.map((field) => numberOf(field, lineNumber));
  return { index, frame: frame ?? NaN, command: command ?? NaN, params: rest.slice(0, 7) };
}

export function waypointRows(text: string): Row[] {
  const [header, ...lines] = text.split(/\r\n?|\n/).map((line) => line.trim());
  if (!/^QGC WPL 1[12]0\b/.test(header)) {
    throw new InputError('This is not a waypoints file: its first line is not "QGC WPL 110".');
  }
  return lines.flatMap((line, at) => (line === '' || line.startsWith('#') ? [] : [rowOf(line, at + 2)]));
}

export function waypointsFileOf(text: string): MissionFile {
  const rows = waypointRows(text);
  const hasHome = rows[0]?.index === 0;
  return {
    home: hasHome ? homeOf(rows[0].params.slice(4)) : undefined,
    items: rows.slice(hasHome ? 1 : 0),
    autopilot: 'arducopter',
    unstoredPatterns: [],
  };
}

export function readWaypoints(text: string): Mission {
  return missionOf(waypointsFileOf(text));
}
