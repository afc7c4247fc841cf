// A message's fields to and from its payload, by the library's table of offsets and types.
import { numberReader } from '../base/binary';
import type { Definition, Fields } from './messages';

type Scalar = number | bigint;
type Field = Definition['FIELDS'][number];

const MOST_PAYLOAD_BYTES = 255;

/** MAVLink's types, by the names that DataView gives them. */
const ACCESSORS = {
  char: 'Uint8',
  uint8_t: 'Uint8',
  uint8_t_mavlink_version: 'Uint8',
  int8_t: 'Int8',
  uint16_t: 'Uint16',
  int16_t: 'Int16',
  uint32_t: 'Uint32',
  int32_t: 'Int32',
  uint64_t: 'BigUint64',
  int64_t: 'BigInt64',
  float: 'Float32',
  double: 'Float64',
} as const;

const accessorOf = ({ type }: Field): (typeof ACCESSORS)[keyof typeof ACCESSORS] =>
  ACCESSORS[type.replace('[]', '') as keyof typeof ACCESSORS];

const keyOf = ({ name }: Field): string => name.replace(/^_/, '');

function read(view: DataView, field: Field): Scalar | Scalar[] | string {
  const at = (index: number): Scalar =>
    view[`get${accessorOf(field)}`](field.offset + index * field.size, true);
  if (field.length === 0) return at(0);
  const values = Array.from({ length: field.length }, (_, index) => at(index));
  return field.type === 'char[]' ? String.fromCharCode(...values.map(Number)).split('\0')[0] : values;
}

function write(view: DataView, field: Field, value: Scalar | Scalar[] | string): void {
  const values =
    typeof value === 'string' ? [...value].map((letter) => letter.charCodeAt(0)) : [value].flat();
  values.slice(0, field.length || 1).forEach((scalar, index) => {
    view[`set${accessorOf(field)}`](field.offset + index * field.size, scalar as never, true);
  });
}

/** MAVLink 2 cuts trailing zeros off, and a newer sender may add fields: neither matters. */
export function decodePayload<Data extends object>(
  definition: Definition<Data>,
  payload: Uint8Array,
): Fields<Data> {
  const whole = new Uint8Array(definition.PAYLOAD_LENGTH);
  whole.set(payload.subarray(0, whole.length));
  const view = new DataView(whole.buffer);
  return Object.fromEntries(
    definition.FIELDS.map((field) => [keyOf(field), read(view, field)]),
  ) as Fields<Data>;
}

/** Reads only the named numbers, in that order: many times quicker than `decodePayload`, for logs of millions of messages. */
export function numbersReader<Data extends object>(
  definition: Definition<Data>,
  names: readonly (keyof Fields<Data>)[],
): (payload: Uint8Array) => number[] {
  const whole = new Uint8Array(MOST_PAYLOAD_BYTES);
  const view = new DataView(whole.buffer);
  const readers = names
    .flatMap((name) => definition.FIELDS.filter((field) => keyOf(field) === name))
    .map((field) => numberReader(accessorOf(field), field.offset));
  return (payload) => {
    whole.set(payload);
    for (let at = payload.length; at < definition.PAYLOAD_LENGTH; at++) whole[at] = 0;
    return readers.map((reader) => reader(view, 0));
  };
}

/** An absent field is 0. */
export function encodePayload<Data extends object>(
  definition: Definition<Data>,
  fields: Partial<Fields<Data>>,
): Uint8Array {
  const view = new DataView(new ArrayBuffer(definition.PAYLOAD_LENGTH));
  for (const field of definition.FIELDS) {
    const value = (fields as Record<string, Scalar | Scalar[] | string | undefined>)[keyOf(field)];
    if (value !== undefined) write(view, field, value);
  }
  return new Uint8Array(view.buffer);
}
