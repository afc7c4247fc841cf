// PX4's ULog: messages of a size, a type and a body (docs.px4.io, "ULog File Format"). @foxglove/ulog is not used: it
// indexes every message in memory, and does not read on past damage.
import { numberReader, type NumberType } from '../../../base/binary';
import { InputError } from '../../../base/errors';
import { Px4Track, type TopicFields } from './px4-track';
import type { LogReader } from './reader';
import { type RecordReader, RecordScanner, textAt, type Window } from './records';

const MAGIC = [0x55, 0x4c, 0x6f, 0x67, 0x01, 0x12, 0x35];
const FILE_HEADER_BYTES = 16;
const HEADER_BYTES = 3;
const ID_BYTES = 2;
const [FLAGS, FORMAT, INFO, SUBSCRIPTION, DATA] = [...'BFIAD'].map((letter) => letter.charCodeAt(0));
/** The one incompatible flag that needs nothing of a reader which steps over damage: data was appended. */
const APPENDED = 1;
/** Of a message that is not data. A longer one is taken for noise, lest good data be stepped over with it. */
const MOST_OTHER_BYTES = 8192;
const MOST_NESTING = 8;
const MOST_FORMATS = 5000;

const TYPES = new Map<string, [bytes: number, type: NumberType]>([
  ['bool', [1, 'Uint8']],
  ['char', [1, 'Uint8']],
  ['int8_t', [1, 'Int8']],
  ['uint8_t', [1, 'Uint8']],
  ['int16_t', [2, 'Int16']],
  ['uint16_t', [2, 'Uint16']],
  ['int32_t', [4, 'Int32']],
  ['uint32_t', [4, 'Uint32']],
  ['int64_t', [8, 'BigInt64']],
  ['uint64_t', [8, 'BigUint64']],
  ['float', [4, 'Float32']],
  ['double', [8, 'Float64']],
]);

interface Layout {
  bytes: number;
  /** Padding at the end need not be logged. */
  leastBytes: number;
  fields: Map<string, { offset: number; type: string }>;
}

interface Subscription extends Omit<Layout, 'fields'> {
  read?: (view: DataView, at: number) => void;
}

/** A capital letter. Types that are not known are stepped over. */
const isType = (byte: number): boolean => byte >= 0x41 && byte <= 0x5a;

export const isULog = (head: Uint8Array): boolean => MAGIC.every((byte, at) => head[at] === byte);

/** Lays out the formats, each written as "float[4] q;uint8_t count;". A size is NaN if a format is missing. */
function layoutFinder(formats: Map<string, string>): (name: string) => Layout {
  const found = new Map<string, Layout>();
  return function layoutOf(name, depth = 0): Layout {
    const known = found.get(name);
    if (known) return known;
    const text = depth < MOST_NESTING ? formats.get(name) : undefined;
    const layout: Layout = { bytes: text === undefined ? NaN : 0, leastBytes: NaN, fields: new Map() };
    for (const field of text?.split(';').filter(Boolean) ?? []) {
      const [, type = '', count = 1, key = ''] = /^(\w+)(?:\[(\d+)\])? (\w+)$/.exec(field) ?? [];
      layout.fields.set(key, { offset: layout.bytes, type });
      layout.bytes += Number(count) * (TYPES.get(type)?.[0] ?? layoutOf(type, depth + 1).bytes);
      if (!key.startsWith('_padding')) layout.leastBytes = layout.bytes;
    }
    if (text !== undefined) found.set(name, layout);
    return layout;
  };
}

const topicFields =
  ({ fields }: Layout): TopicFields =>
  (name, index = 0) => {
    const { offset = 0, type = '' } = fields.get(name) ?? {};
    const [bytes = 0, numberType] = TYPES.get(type) ?? [];
    return numberType && numberReader(numberType, offset + index * bytes);
  };

function isDefinition(bytes: Uint8Array, type: number, start: number, end: number): boolean {
  if (type !== FORMAT && type !== SUBSCRIPTION) return false;
  const words = bytes.subarray(type === FORMAT ? start : start + 3, end);
  return words.length > 3 && words.every((byte) => byte >= 0x20 && byte < 0x7f);
}

export function ulogReader(): LogReader {
  const track = new Px4Track();
  const formats = new Map<string, string>();
  const layoutOf = layoutFinder(formats);
  const subscriptions = new Map<number, Subscription>();
  let isAtStart = true;

  /** The size of a message that may start here, or 0. Data must have its topic's size; of other types, little is known. */
  function sizeAt({ bytes, view }: Window, at: number): number {
    const type = bytes[at + 2];
    if (!isType(type)) return 0;
    const bodyBytes = view.getUint16(at, true);
    if (type !== DATA || at + HEADER_BYTES + ID_BYTES > bytes.length)
      return bodyBytes <= MOST_OTHER_BYTES ? HEADER_BYTES + bodyBytes : 0;
    const topic = subscriptions.get(view.getUint16(at + HEADER_BYTES, true));
    const dataBytes = bodyBytes - ID_BYTES;
    return topic && dataBytes >= topic.leastBytes && dataBytes <= topic.bytes ? HEADER_BYTES + bodyBytes : 0;
  }

  function define({ bytes, view }: Window, type: number, start: number, end: number): void {
    if (type === FORMAT && formats.size < MOST_FORMATS) {
      const [name, fields = ''] = textAt(bytes, start, end).split(':');
      formats.set(name, fields);
    } else if (type === SUBSCRIPTION && end > start + 3) {
      const [isFirstInstance, name] = [bytes[start] === 0, textAt(bytes, start + 3, end)];
      if (!formats.has(name)) return;
      const layout = layoutOf(name);
      const read = isFirstInstance ? track.readerOf(name, topicFields(layout)) : undefined;
      subscriptions.set(view.getUint16(start + 1, true), {
        bytes: layout.bytes,
        leastBytes: layout.leastBytes,
        read,
      });
    } else if (type === INFO) {
      track.isSimulated ||= / ver_hw.*SITL/.test(textAt(bytes, start + 1, Math.min(end, start + 60)));
    } else if (type === FLAGS && formats.size === 0) {
      if (bytes.subarray(start + 8, start + 16).some((flags, index) => flags > (index === 0 ? APPENDED : 0)))
        throw new InputError('It is a newer kind of ULog than Gleaner reads.');
    }
  }

  const readRecord: RecordReader = (window, at, isInStep) => {
    const { bytes, view } = window;
    if (isAtStart) {
      isAtStart = false;
      return Math.min(FILE_HEADER_BYTES, bytes.length);
    }
    const size = sizeAt(window, at);
    const [type, start, end] = [bytes[at + 2], at + HEADER_BYTES, at + size];
    if (size === 0 || end > bytes.length) return 0;
    // Noise passes for most messages. After damage, only data of a known size and definitions in words are believed.
    if (!isInStep && type !== DATA && !isDefinition(bytes, type, start, end)) return 0;
    // Damage may start within this message, unless one follows it.
    const next = bytes[end + 2];
    if (next !== undefined && !(isInStep ? isType(next) : sizeAt(window, end) > 0)) return 0;
    if (type !== DATA) define(window, type, start, end);
    else if (size > HEADER_BYTES + ID_BYTES)
      subscriptions.get(view.getUint16(start, true))?.read?.(view, start + ID_BYTES);
    return size;
  };

  const scanner = new RecordScanner(0xffff + 2 * (HEADER_BYTES + ID_BYTES), readRecord);
  return {
    push: (chunk) => scanner.push(chunk),
    finish: () => ({ warnings: scanner.finish(), ...track.finish() }),
  };
}
