// MAVLink's frames. Version 2 is written. Version 1 is read too, since an autopilot may speak it until it hears version 2.
import { MSG_ID_MAGIC_NUMBER } from './messages';
import { Event } from './px4-events';

export interface Sender {
  systemId: number;
  componentId: number;
}

export interface Frame extends Sender {
  messageId: number;
  payload: Uint8Array;
}

export interface ReadFrame extends Frame {
  /** All of it, as it arrived. */
  bytes: Uint8Array;
}

const CRC_EXTRAS: Record<number, number> = { ...MSG_ID_MAGIC_NUMBER, [Event.MSG_ID]: Event.MAGIC_NUMBER };
const V1 = { marker: 0xfe, headerBytes: 6 };
const V2 = { marker: 0xfd, headerBytes: 10 };
const CRC_BYTES = 2;
const SIGNED = 1;
const SIGNATURE_BYTES = 13;

export const MOST_FRAME_BYTES = V2.headerBytes + 255 + CRC_BYTES + SIGNATURE_BYTES;

const CRC_STEPS = Uint16Array.from({ length: 256 }, (_, low) => {
  const mixed = (low ^ (low << 4)) & 0xff;
  return (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4);
});

/** CRC-16/MCRF4XX of all after the marker at `start`, and then of a byte that stands for the message's layout. */
function checksum(bytes: Uint8Array, start: number, end: number, messageId: number): number {
  let crc = 0xffff;
  for (let at = start + 1; at < end; at++) crc = (crc >> 8) ^ CRC_STEPS[(crc ^ bytes[at]) & 0xff];
  return (crc >> 8) ^ CRC_STEPS[(crc ^ CRC_EXTRAS[messageId]) & 0xff];
}

export function encodeFrame(
  { systemId, componentId, messageId, payload }: Frame,
  sequence: number,
): Uint8Array {
  const kept = payload.subarray(0, Math.max(1, payload.findLastIndex((byte) => byte !== 0) + 1));
  const id = [messageId, messageId >> 8, messageId >> 16];
  const bytes = Uint8Array.of(
    V2.marker,
    kept.length,
    0,
    0,
    sequence,
    systemId,
    componentId,
    ...id,
    ...kept,
    0,
    0,
  );
  const crc = checksum(bytes, 0, bytes.length - CRC_BYTES, messageId);
  bytes.set([crc, crc >> 8], bytes.length - CRC_BYTES);
  return bytes;
}

/** The size that a header at `at` claims, checked or not. 0 if no frame can start there. */
export function claimedFrameBytes(bytes: Uint8Array, at: number): number {
  if (bytes[at] === V1.marker) return V1.headerBytes + bytes[at + 1] + CRC_BYTES;
  if (bytes[at] !== V2.marker || bytes[at + 2] > SIGNED) return 0;
  return V2.headerBytes + bytes[at + 1] + CRC_BYTES + (bytes[at + 2] === SIGNED ? SIGNATURE_BYTES : 0);
}

/** The frame that starts at `at`. Its payload is a view of `bytes`. */
export function frameAt(bytes: Uint8Array, at: number): Frame | 'incomplete' | 'unknown' | 'none' {
  const isV2 = bytes[at] === V2.marker;
  if (!isV2 && bytes[at] !== V1.marker) return 'none';
  const start = at + (isV2 ? V2 : V1).headerBytes;
  if (bytes.length < start) return 'incomplete';
  const size = claimedFrameBytes(bytes, at);
  if (size === 0) return 'none';
  const messageId = isV2 ? bytes[at + 7] | (bytes[at + 8] << 8) | (bytes[at + 9] << 16) : bytes[at + 5];
  if (CRC_EXTRAS[messageId] === undefined) return 'unknown';
  if (bytes.length < at + size) return 'incomplete';
  const end = start + bytes[at + 1];
  if (checksum(bytes, at, end, messageId) !== (bytes[end] | (bytes[end + 1] << 8))) return 'none';
  const sender = at + (isV2 ? 5 : 3);
  return {
    systemId: bytes[sender],
    componentId: bytes[sender + 1],
    messageId,
    payload: bytes.subarray(start, end),
  };
}

/** Gives the frames of one stream of bytes, however it is cut into chunks, and skips whatever else it holds. */
export function frameReader(): (chunk: Uint8Array) => ReadFrame[] {
  let rest = new Uint8Array();
  return (chunk) => {
    const bytes = new Uint8Array(rest.length + chunk.length);
    bytes.set(rest);
    bytes.set(chunk, rest.length);
    const frames: ReadFrame[] = [];
    let incompleteAt: number | undefined;
    for (let at = 0; at < bytes.length;) {
      const found = frameAt(bytes, at);
      if (typeof found === 'string') {
        // Noise may look like the start of a long frame. Waiting for its end would hold up the good frames behind it.
        if (found === 'incomplete') incompleteAt ??= at;
        // An unknown message cannot be told from noise, so its length is not trusted: a good frame may lie within it.
        at += 1;
      } else {
        const end = at + claimedFrameBytes(bytes, at);
        frames.push({ ...found, payload: found.payload.slice(), bytes: bytes.subarray(at, end) });
        incompleteAt = undefined;
        at = end;
      }
    }
    rest = bytes.slice(incompleteAt ?? bytes.length);
    return frames;
  };
}
