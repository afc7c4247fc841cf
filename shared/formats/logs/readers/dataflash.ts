// ArduPilot's DataFlash log: records of two marker bytes, a type and fields, which FMT records describe.
// It has no checksums, so a record is believed only if another one follows it.
import { numberReader, type NumberReader, type NumberType } from '../../../base/binary';
import { ArduPilotTrack, type RecordFields } from './ardupilot-track';
import type { LogReader } from './reader';
import { type RecordReader, RecordScanner, textAt, type Window } from './records';

const MARKER = [0xa3, 0x95];
const HEADER_BYTES = 3;
const FMT = { type: 0x80, bytes: 89, name: 5, letters: 9, columns: 25 };

/** Each letter of a format: its size, its number type if it is one, and what that is divided by. */
const LETTERS: Partial<Record<string, [bytes: number, type?: NumberType, divisor?: number]>> = {
  b: [1, 'Int8'],
  B: [1, 'Uint8'],
  M: [1, 'Uint8'],
  h: [2, 'Int16'],
  H: [2, 'Uint16'],
  c: [2, 'Int16', 100],
  C: [2, 'Uint16', 100],
  i: [4, 'Int32'],
  I: [4, 'Uint32'],
  e: [4, 'Int32', 100],
  E: [4, 'Uint32', 100],
  L: [4, 'Int32', 1e7],
  f: [4, 'Float32'],
  d: [8, 'Float64'],
  q: [8, 'BigInt64'],
  Q: [8, 'BigUint64'],
  g: [2],
  n: [4],
  N: [16],
  Z: [64],
  a: [64],
};

interface Format {
  bytes: number;
  read?: (window: Window, at: number) => void;
}

const hasMarker = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === MARKER[0] && bytes[at + 1] === MARKER[1];

/** Undefined unless the letters add up to the record's size. */
function fieldsOf(letters: string, columns: string[], recordBytes: number): RecordFields | undefined {
  const offsets = [HEADER_BYTES];
  for (const letter of letters) offsets.push(offsets[offsets.length - 1] + (LETTERS[letter]?.[0] ?? NaN));
  if (offsets.at(-1) !== recordBytes) return undefined;
  const indexOf = (name: string): number => columns.slice(0, letters.length).indexOf(name);
  return {
    letterOf: (name) => letters[indexOf(name)],
    number(...names): NumberReader | undefined {
      const index = names.map(indexOf).find((each) => each >= 0) ?? -1;
      const [, type, divisor] = LETTERS[letters[index]] ?? [];
      const read = type && numberReader(type, offsets[index]);
      return read && divisor ? (view, at) => read(view, at) / divisor : read;
    },
    text(name) {
      const index = indexOf(name);
      return (bytes, at) => (index < 0 ? '' : textAt(bytes, at + offsets[index], at + offsets[index + 1]));
    },
  };
}

function formatAt(bytes: Uint8Array, at: number): { name: string; fields?: RecordFields } | undefined {
  const name = textAt(bytes, at + FMT.name, at + FMT.letters);
  const letters = textAt(bytes, at + FMT.letters, at + FMT.columns);
  if (!/^[!-~]+$/.test(name) || !/^[a-z]+$/i.test(letters) || bytes[at + 4] < HEADER_BYTES) return undefined;
  const columns = textAt(bytes, at + FMT.columns, at + FMT.bytes).split(',');
  return { name, fields: fieldsOf(letters, columns, bytes[at + 4]) };
}

export function isDataFlash(head: Uint8Array): boolean {
  for (let at = head.indexOf(MARKER[0]); at >= 0; at = head.indexOf(MARKER[0], at + 1))
    if (hasMarker(head, at) && head[at + 2] === FMT.type && formatAt(head, at)?.fields) return true;
  return false;
}

export function dataFlashReader(): LogReader {
  const track = new ArduPilotTrack();
  const formats = new Array<Format | undefined>(256).fill(undefined);
  formats[FMT.type] = {
    bytes: FMT.bytes,
    read({ bytes }, at) {
      const [type, format] = [bytes[at + 3], formatAt(bytes, at)];
      // A newer firmware's letter leaves a record unread, but its size still lets it be stepped over.
      if (!format || type === FMT.type || (!format.fields && formats[type])) return;
      formats[type] = {
        bytes: bytes[at + 4],
        read: format.fields && track.readerOf(format.name, format.fields),
      };
    },
  };

  const readRecord: RecordReader = (window, at) => {
    const { bytes } = window;
    const format = hasMarker(bytes, at) ? formats[bytes[at + 2]] : undefined;
    if (!format) return 0;
    const end = at + format.bytes;
    if (end > bytes.length || (end + MARKER.length <= bytes.length && !hasMarker(bytes, end))) return 0;
    format.read?.(window, at);
    return format.bytes;
  };

  const scanner = new RecordScanner(255 + HEADER_BYTES, readRecord);
  return {
    push: (chunk) => scanner.push(chunk),
    finish: () => ({ warnings: scanner.finish(), ...track.finish() }),
  };
}
