import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Recorder } from './recorder';

const disk = vi.hoisted(() => ({ freeBytes: Infinity }));

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  function writeSync(descriptor, bytes, offset, length, position) {
    if (disk.freeBytes === 0) throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
    const written = fs.writeSync(descriptor, bytes, offset, Math.min(length, disk.freeBytes), position);
    disk.freeBytes -= written;
    return written;
  }
  return { ...fs, writeSync };
});

const HEARTBEAT = 'fe0900010100050000000203510303c3cd';
const heartbeat = Buffer.from(HEARTBEAT, 'hex');
/** 1,700,000,000 s and then 1 s and 2 s more, in microseconds. */
const STAMPS = ['00060a24181e4000', '00060a24182d8240', '00060a24183cc480'];
let folder: string;

beforeEach(() => {
  folder = mkdtempSync(path.join(tmpdir(), 'gleaner-recorder-'));
  disk.freeBytes = Infinity;
  vi.useFakeTimers({ now: 1_700_000_000_000 });
});

afterEach(() => {
  vi.useRealTimers();
  rmSync(folder, { recursive: true });
});

describe('a recording', () => {
  it('holds each frame after its time, and never takes the place of another', async () => {
    const recorders = [new Recorder(folder), new Recorder(folder)];
    for (const recorder of recorders) recorder.add(heartbeat);
    vi.advanceTimersByTime(1000);
    recorders[0].add(heartbeat);
    await Promise.all(recorders.map((recorder) => recorder.close()));
    expect(recorders.map(({ recording }) => readFileSync(recording.file, 'hex'))).toEqual([
      STAMPS[0] + HEARTBEAT + STAMPS[1] + HEARTBEAT,
      STAMPS[0] + HEARTBEAT,
    ]);
  });

  it('is not made of a link on which nothing was heard', async () => {
    await new Recorder(folder).close();
    expect(readdirSync(folder)).toEqual([]);
  });

  it('keeps whole records on a full disk, says so, and goes on once there is room', async () => {
    const recorder = new Recorder(folder);
    disk.freeBytes = 40;
    for (let second = 0; second < 2; second++) {
      recorder.add(heartbeat);
      vi.advanceTimersByTime(1000);
    }
    expect(recorder.recording.failure).toMatch(/the disk is full/);
    expect(readFileSync(recorder.recording.file, 'hex')).toBe(STAMPS[0] + HEARTBEAT);
    disk.freeBytes = Infinity;
    recorder.add(heartbeat);
    await recorder.close();
    expect(readFileSync(recorder.recording.file, 'hex')).toBe(STAMPS[0] + HEARTBEAT + STAMPS[2] + HEARTBEAT);
  });

  it('holds all but the last second when the program is killed', () => {
    const script = path.join(import.meta.dirname, 'test-support/record-and-crash.ts');
    const { status, stderr } = spawnSync(process.execPath, ['--import', 'tsx', script, folder], {
      encoding: 'utf8',
    });
    expect([status === 0, stderr]).toEqual([false, '']);
    const bytes = readFileSync(path.join(folder, readdirSync(folder)[0]));
    // A record is 8 bytes of time, 10 of header, the number, and 2 of checksum.
    const numbers = Array.from({ length: 100 }, (_, index) => bytes[21 * index + 18]);
    expect(numbers).toEqual(Array.from({ length: 100 }, (_, index) => index + 1));
  });
});
