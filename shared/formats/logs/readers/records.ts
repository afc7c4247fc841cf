// Walks the records of a binary log across its chunks, and finds its footing again after damage.
import { counted } from '../../../base/wording';
import { viewOf } from '../../common/bytes';
import { CUT_SHORT } from './reader';

/** A stretch of the file. It reaches `lookAheadBytes` past any record's start, or else to the end of the file. */
export interface Window {
  bytes: Uint8Array;
  view: DataView;
}

/** Reads the record at `at`, and gives its size, or 0 if there is none. `isInStep`: a record ended just here. */
export type RecordReader = (window: Window, at: number, isInStep: boolean) => number;

export class RecordScanner {
  private buffer = new Uint8Array();
  private length = 0;
  private skippedBytes = 0;
  private readonly damage = { bytes: 0, places: 0 };

  constructor(
    private readonly lookAheadBytes: number,
    private readonly readRecord: RecordReader,
  ) {}

  push(chunk: Uint8Array): void {
    if (this.buffer.length < this.length + chunk.length) {
      const larger = new Uint8Array(this.lookAheadBytes + chunk.length);
      larger.set(this.buffer.subarray(0, this.length));
      this.buffer = larger;
    }
    this.buffer.set(chunk, this.length);
    this.length += chunk.length;
    this.scan(this.length - this.lookAheadBytes);
  }

  /** Reads what is left, and gives the warnings. */
  finish(): string[] {
    this.scan(this.length);
    const { bytes, places } = this.damage;
    return [
      places > 0 &&
        `The log is damaged: ${counted(bytes, 'byte')} in ${counted(places, 'place')} could not be read.`,
      this.skippedBytes > 0 && CUT_SHORT,
    ].flatMap((warning) => warning || []);
  }

  private scan(end: number): void {
    const bytes = this.buffer.subarray(0, this.length);
    const window = { bytes, view: viewOf(bytes) };
    let [at, skipped] = [0, this.skippedBytes];
    while (at < end) {
      const size = this.readRecord(window, at, skipped === 0);
      if (size > 0 && skipped > 0) {
        this.damage.bytes += skipped;
        this.damage.places++;
      }
      skipped = size > 0 ? 0 : skipped + 1;
      at += size || 1;
    }
    this.skippedBytes = skipped;
    this.buffer.copyWithin(0, at, this.length);
    this.length -= at;
  }
}

/** ASCII text, up to its first zero. */
export function textAt(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end && bytes[at]; at++) text += String.fromCharCode(bytes[at]);
  return text;
}
