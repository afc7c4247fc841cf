// Little-endian numbers in binary records.

/** Gives one field of the record that starts at `at`. */
export type NumberReader = (view: DataView, at: number) => number;

/** By DataView's names. 64-bit integers are put together from halves, since a BigInt is slow to make. */
const READERS = {
  Uint8: (offset) => (view, at) => view.getUint8(at + offset),
  Int8: (offset) => (view, at) => view.getInt8(at + offset),
  Uint16: (offset) => (view, at) => view.getUint16(at + offset, true),
  Int16: (offset) => (view, at) => view.getInt16(at + offset, true),
  Uint32: (offset) => (view, at) => view.getUint32(at + offset, true),
  Int32: (offset) => (view, at) => view.getInt32(at + offset, true),
  BigUint64: (offset) => (view, at) =>
    view.getUint32(at + offset, true) + 2 ** 32 * view.getUint32(at + offset + 4, true),
  BigInt64: (offset) => (view, at) =>
    view.getUint32(at + offset, true) + 2 ** 32 * view.getInt32(at + offset + 4, true),
  Float32: (offset) => (view, at) => view.getFloat32(at + offset, true),
  Float64: (offset) => (view, at) => view.getFloat64(at + offset, true),
} satisfies Record<string, (offset: number) => NumberReader>;

export type NumberType = keyof typeof READERS;

export const numberReader = (type: NumberType, offset: number): NumberReader => READERS[type](offset);
