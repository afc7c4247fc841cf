// The simulated aircraft as a test needs it: it keeps what it hears, and reads bytes no better than a firmware does.
import { frameReader, type Frame } from '../../../shared/mavlink/frames';
import { SimulatedVehicle } from '../simulator/vehicle';

/** As MAVLink's C parser does, it trusts the length after any marker: one noisy byte can swallow many good frames. */
function firmwareReader() {
  let pending: number[] = [];
  return (bytes: Uint8Array) =>
    [...bytes].flatMap((byte) => {
      if (pending.length > 0 || byte === 0xfd || byte === 0xfe) pending.push(byte);
      const [marker, length, flags] = pending;
      const isUnreadable = marker === 0xfd && flags > 1;
      if (!isUnreadable && pending.length !== length + (marker === 0xfd ? 12 : 8)) return [];
      const frames = pending[0] === 0xfd ? frameReader()(Uint8Array.from(pending)) : [];
      const isWhole = frames[0]?.payload.length === length;
      pending = [];
      return isWhole ? frames : [];
    });
}

export class TestVehicle extends SimulatedVehicle {
  /** Every frame that reached it. */
  readonly received: Frame[] = [];
  /** Called before it acts on a frame. */
  onFrame?: (frame: Frame) => void;
  private readonly read = firmwareReader();

  receive(bytes: Uint8Array) {
    for (const frame of this.read(bytes)) {
      this.onFrame?.(frame);
      if (!this.isSilent) this.received.push(frame);
      this.hear(frame);
    }
  }
}
