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

const CRC_EXTRAS: Record<number, number> = { ...MSG_ID_MAGIC_NUMBER, [Event.MSG_ID]: Event.MAGIC_NUMBER };
const V1 = { marker: 0xfe, headerBytes: 6 };
const V2 = { marker: 0xfd, headerBytes: 10 };
const CRC_BYTES = 2;
const SIGNED = 1;
const SIGNATURE_BYTES = 13;

/** CRC-16/MCRF4XX of all after the marker, and then of a byte that stands for the message's layout. */
function checksum(bytes: Uint8Array, messageId: number): number {
  const add = (crc: number, byte: number): number => {
    const low = (byte ^ crc) & 0xff;
    const mixed = (low ^ (low << 4)) & 0xff;
    return (crc >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4);
  };
  return add(bytes.subarray(1).reduce(add, 0xffff), CRC_EXTRAS[messageId]);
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
  const crc = checksum(bytes.subarray(0, -CRC_BYTES), messageId);
  bytes.set([crc, crc >> 8], bytes.length - CRC_BYTES);
  return bytes;
}

/** The frame with which these bytes begin, and its size. */
function frameAt(bytes: Uint8Array): [Frame, number] | 'incomplete' | 'none' {
  const isV2 = bytes[0] === V2.marker;
  if (!isV2 && bytes[0] !== V1.marker) return 'none';
  const { headerBytes } = isV2 ? V2 : V1;
  if (bytes.length < headerBytes) return 'incomplete';
  const flags = isV2 ? bytes[2] : 0;
  const [systemId, componentId] = bytes.subarray(isV2 ? 5 : 3);
  const messageId = isV2 ? bytes[7] | (bytes[8] << 8) | (bytes[9] << 16) : bytes[5];
  // An unknown message cannot be told from noise, so its length is not trusted: a good frame may lie within it.
  if (flags > SIGNED || !(messageId in CRC_EXTRAS)) return 'none';
  const end = headerBytes + bytes[1];
  const size = end + CRC_BYTES + (flags === SIGNED ? SIGNATURE_BYTES : 0);
  if (bytes.length < size) return 'incomplete';
  if (checksum(bytes.subarray(0, end), messageId) !== (bytes[end] | (bytes[end + 1] << 8))) return 'none';
  return [{ systemId, componentId, messageId, payload: bytes.slice(headerBytes, end) }, size];
}

/** Gives the frames of one stream of bytes, however it is cut into chunks, and skips whatever else it holds. */
export function frameReader(): (chunk: Uint8Array) => Frame[] {
  let rest = new Uint8Array();
  return (chunk) => {
    const bytes = new Uint8Array(rest.length + chunk.length);
    bytes.set(rest);
    bytes.set(chunk, rest.length);
    const frames: Frame[] = [];
    let incompleteAt: number | undefined;
    for (let at = 0; at < bytes.length;) {
      const found = frameAt(bytes.subarray(at));
      if (typeof found === 'string') {
        // Noise may look like the start of a long frame. Waiting for its end would hold up the good frames behind it.
        if (found === 'incomplete') incompleteAt ??= at;
        at += 1;
      } else {
        frames.push(found[0]);
        incompleteAt = undefined;
        at += found[1];
      }
    }
    rest = bytes.slice(incompleteAt ?? bytes.length);
    return frames;
  };
}
