// A telemetry log: each MAVLink frame as it was heard, after 8 big-endian bytes of microseconds since 1970.
import { claimedFrameBytes, type Frame, frameAt, MOST_FRAME_BYTES } from '../../../mavlink/frames';
import { isRadioReport, Telemetry } from '../../../mavlink/telemetry';
import { MOST_POINTS, type Sample, Samples } from '../flights/samples';
import { type LogReader, TELEMETRY_RADIO } from './reader';
import { type RecordReader, RecordScanner } from './records';

const STAMP_BYTES = 8;
const MOST_RECORD_BYTES = STAMP_BYTES + MOST_FRAME_BYTES;
/** A checksum of 16 bits passes by chance in megabytes of noise, but hardly for frames in a row. */
const FRAMES_IN_A_ROW = 3;
/** A camera, a gimbal or a companion computer shares the system, and may report a position or an attitude of its own. */
const AUTOPILOT_COMPONENTS = [0, 1, 50, 200];

interface Heard {
  telemetry: Telemetry;
  samples: Samples;
}

/** The size of the record at `at`, if its frame is sound. */
function soundRecordBytes(bytes: Uint8Array, at: number): number {
  const start = at + STAMP_BYTES;
  return typeof frameAt(bytes, start) === 'string' ? 0 : STAMP_BYTES + claimedFrameBytes(bytes, start);
}

const isFollowed = (bytes: Uint8Array, end: number): boolean =>
  end === bytes.length || claimedFrameBytes(bytes, end + STAMP_BYTES) > 0;

export function isTlog(head: Uint8Array): boolean {
  for (let start = 0; start < head.length; start++) {
    let [at, count] = [start, 0];
    for (let size; count < FRAMES_IN_A_ROW && (size = soundRecordBytes(head, at)); at += size) count++;
    if (count === FRAMES_IN_A_ROW || (start === 0 && count > 0)) return true;
  }
  return false;
}

export function tlogReader(): LogReader {
  const systems = new Map<number, Heard>();

  function take(frame: Frame, view: DataView, at: number): void {
    if (isRadioReport(frame)) return systems.forEach(({ telemetry }) => telemetry.read(frame));
    if (!AUTOPILOT_COMPONENTS.includes(frame.componentId)) return;
    let heard = systems.get(frame.systemId);
    if (!heard) systems.set(frame.systemId, (heard = { telemetry: new Telemetry(), samples: new Samples() }));
    const sample: Sample | undefined = heard.telemetry.read(frame);
    if (!sample) return;
    sample.utcMs = (view.getUint32(at) * 2 ** 32 + view.getUint32(at + 4)) / 1000;
    heard.samples.add(sample);
  }

  const readRecord: RecordReader = ({ bytes, view }, at, isInStep) => {
    // Some ground stations end the file with a timestamp alone.
    if (isInStep && at + STAMP_BYTES === bytes.length) return STAMP_BYTES;
    const size = STAMP_BYTES + claimedFrameBytes(bytes, at + STAMP_BYTES);
    if (size === STAMP_BYTES) return 0;
    const frame = frameAt(bytes, at + STAMP_BYTES);
    // A maker's own message cannot be checked, but is no damage.
    if (typeof frame === 'string')
      return frame === 'unknown' && isInStep && isFollowed(bytes, at + size) ? size : 0;
    if (!isInStep && !isFollowed(bytes, at + size)) return 0;
    take(frame, view, at);
    return size;
  };

  /** The aircraft of a fleet share the bound on points. */
  function thinFleet(): void {
    const all = [...systems.values()].map(({ samples }) => samples);
    while (all.reduce((count, each) => count + each.count, 0) > MOST_POINTS)
      all.reduce((most, each) => (each.count > most.count ? each : most)).thin();
  }

  const scanner = new RecordScanner(2 * MOST_RECORD_BYTES, readRecord);
  return {
    push(chunk) {
      scanner.push(chunk);
      thinFleet();
    },
    finish() {
      const warnings = scanner.finish();
      const placed = [...systems].filter(([, { samples }]) => samples.count > 0);
      const telemetries = placed.map(([, { telemetry }]) => telemetry);
      const [autopilot, ...others] = new Set(telemetries.flatMap((each) => each.autopilot ?? []));
      return {
        aircraft: placed.map(([systemId, { samples }]) => ({ samples, isAboveTakeOff: true, systemId })),
        autopilot: others.length === 0 ? autopilot : undefined,
        isSimulated: telemetries.some(({ isSimulated }) => isSimulated),
        signal: TELEMETRY_RADIO,
        warnings,
      };
    },
  };
}
