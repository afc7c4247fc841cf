// Records a link as a .tlog: each frame as it was on the wire, after its time in microseconds since 1970, big-endian.
import { closeSync, fdatasync, ftruncateSync, mkdirSync, openSync, writeSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import type { Recording } from '../../shared/mavlink/live-types';
import { codeOf, writeError } from '../files/errors';

const FLUSH_MS = 200;
const STAMP_BYTES = 8;

export function recordingsFolder(): string {
  return process.env.GLEANER_RECORDINGS || path.join(homedir(), 'Gleaner', 'recordings');
}

/** Local time, such as "2025-06-01 14-05-09". */
function nameOf(date: Date): string {
  const local = new Date(date.getTime() - 60_000 * date.getTimezoneOffset());
  return local.toISOString().slice(0, 19).replace('T', ' ').replaceAll(':', '-');
}

/** No failure of the disk escapes: the frames of that moment are lost, and the next are tried again. */
export class Recorder {
  /** Absent until there is a frame. */
  recording?: Recording;
  private descriptor?: number;
  private writtenBytes = 0;
  private pending: Buffer[] = [];
  private timer?: NodeJS.Timeout;
  private syncing?: Promise<void>;
  private isUnsynced = false;
  private isClosed = false;

  constructor(private readonly folder = recordingsFolder()) {}

  add(frame: Uint8Array): void {
    if (this.isClosed) return;
    const record = Buffer.allocUnsafe(STAMP_BYTES + frame.length);
    record.writeBigUInt64BE(BigInt(Date.now()) * 1000n);
    record.set(frame, STAMP_BYTES);
    this.pending.push(record);
    if (this.timer) return;
    this.timer = setInterval(() => this.flush(), FLUSH_MS);
    this.flush();
  }

  /** The last frames are written before this first waits, so it may be called as the program ends. */
  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    clearInterval(this.timer);
    this.flush();
    await this.syncing;
    // That sync may have begun before the last write.
    this.flush();
    await this.syncing;
    this.attempt(() => this.descriptor !== undefined && closeSync(this.descriptor));
  }

  /** The write outlives a crash of the program. The sync, which may be slow and is not waited for, outlives a power cut. */
  private flush(): void {
    const bytes = Buffer.concat(this.pending.splice(0));
    if (bytes.length > 0) this.attempt(() => this.append(bytes));
    const { descriptor } = this;
    if (descriptor === undefined || !this.isUnsynced || this.syncing) return;
    this.isUnsynced = false;
    this.syncing = new Promise((resolve) =>
      fdatasync(descriptor, (error) => {
        if (error) this.noteFailure(error);
        this.syncing = undefined;
        resolve();
      }),
    );
  }

  private append(bytes: Buffer): void {
    const descriptor = (this.descriptor ??= this.create());
    try {
      for (let done = 0; done < bytes.length;)
        done += writeSync(descriptor, bytes, done, bytes.length - done, this.writtenBytes + done);
    } catch (error) {
      // Half a record would put other tools out of step with all that follows.
      ftruncateSync(descriptor, this.writtenBytes);
      throw error;
    }
    this.writtenBytes += bytes.length;
    this.isUnsynced = true;
  }

  private create(): number {
    const name = nameOf(new Date());
    for (let copy = 1; ; copy++) {
      const file = path.join(this.folder, `${name}${copy > 1 ? ` (${copy})` : ''}.tlog`);
      this.recording = { ...this.recording, file };
      mkdirSync(this.folder, { recursive: true });
      try {
        return openSync(file, 'wx');
      } catch (error) {
        if (codeOf(error) !== 'EEXIST') throw error;
      }
    }
  }

  private attempt(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      this.noteFailure(error);
    }
  }

  private noteFailure(error: unknown): void {
    const { file = this.folder } = this.recording ?? {};
    const { message } = writeError(`the recording in ${this.folder}`, error, 'Part of it is missing.');
    this.recording = { file, failure: message };
  }
}
