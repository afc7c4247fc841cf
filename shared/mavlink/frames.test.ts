import { describe, expect, it } from 'vitest';
import { seededRandom } from '../base/maths/random';
import { encodeFrame, frameReader } from './frames';
import { common, minimal } from './messages';
import { decodePayload, encodePayload } from './payload';
import { toWire } from './wire-items';

const bytesOf = (hex: string) => Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16));

// As pymavlink packs them.
const ITEM = bytesOf(
  'fd25000007ff194900000000204000000000000000000000c07f9878c7eb49b5205a00002142030010000101030001228a',
);
const PARAMETER_REQUEST = bytesOf('fd12000007ff19140000ffff010157504e41565f53504545445f555041d7');
const V1_HEARTBEAT = bytesOf('fe0900010100050000000203510303c3cd');
const SIGNED_HEARTBEAT = bytesOf('fd090100000101000000050000000203510303bef6000000000000003dbf409021bb');

function framed(definition, fields) {
  const payload = encodePayload(definition, { targetSystem: 1, targetComponent: 1, ...fields });
  return encodeFrame({ systemId: 255, componentId: 25, messageId: definition.MSG_ID, payload }, 7);
}

describe('frames', () => {
  it('are written byte for byte as pymavlink writes them', () => {
    const item = toWire({ command: 16, frame: 3, params: [2.5, 0, 0, null, -33.9249, 151.2093001, 40.25] });
    expect(framed(common.MissionItemInt, { ...item, seq: 3, autocontinue: 1 })).toEqual(ITEM);
    expect(framed(common.ParamRequestRead, { paramId: 'WPNAV_SPEED_UP', paramIndex: -1 })).toEqual(
      PARAMETER_REQUEST,
    );
  });

  it('are read in version 1, and with a signature', () => {
    const frames = frameReader()(Uint8Array.of(...SIGNED_HEARTBEAT, ...V1_HEARTBEAT));
    const heartbeat = {
      customMode: 5,
      type: 2,
      autopilot: 3,
      baseMode: 81,
      systemStatus: 3,
      mavlinkVersion: 3,
    };
    expect(frames.map(({ payload }) => decodePayload(minimal.Heartbeat, payload))).toEqual([
      heartbeat,
      heartbeat,
    ]);
  });

  it('get back the zeros that were cut off', () => {
    const [{ payload }] = frameReader()(PARAMETER_REQUEST);
    expect(decodePayload(common.ParamRequestRead, payload).paramId).toBe('WPNAV_SPEED_UP');
  });

  it('are dropped if any one bit is wrong', () => {
    for (let bit = 0; bit < 8 * ITEM.length; bit++) {
      expect(frameReader()(ITEM.with(bit >> 3, ITEM[bit >> 3] ^ (1 << (bit & 7))))).toEqual([]);
    }
  });

  it('all come through noise, torn frames and any cutting of the stream', () => {
    const random = seededRandom(1);
    const noise = () =>
      Array.from({ length: 30 * random() }, () => (random() < 0.3 ? 0xfd + 2 * random() : 256 * random()));
    const stream = Uint8Array.from(
      Array.from({ length: 300 }, () => [...noise(), ...ITEM.subarray(0, 40 * random()), ...ITEM]).flat(),
    );
    const read = frameReader();
    const frames = [];
    for (let at = 0; at < stream.length;)
      frames.push(...read(stream.subarray(at, (at += Math.ceil(70 * random())))));
    expect(frames.map(({ payload }) => decodePayload(common.MissionItemInt, payload).y)).toEqual(
      Array(300).fill(1512093001),
    );
  });
});
