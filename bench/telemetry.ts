// The main process's memory over an hour of telemetry at 50 Hz: received, recorded, thinned and handed on.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { standard } from '../shared/mavlink/messages';
import { Link, LiveSession } from '../src-main/link';
import { Recorder } from '../src-main/link/recorder';
import { plannedSite } from '../src-main/link/test-support/site';

const HERTZ = 50;
const MINUTES = [1, 10, 20, 30, 40, 50, 60];
/** The hour passes in 36 s. */
const SPEED = 100;
const MOST_GROWTH_MB = 2;

const farAway = { stops: [{ type: 'via' as const, lat: 46.7, lon: 7.5 }] };
const { vehicle, watched } = plannedSite({ autopilot: 'arducopter', hoverEnduranceS: 6000 }, farAway);
const folder = mkdtempSync(path.join(tmpdir(), 'gleaner-telemetry-'));
const link = Link.toSimulated(vehicle, new Recorder(folder));
let [flownS, points] = [0, 0];
const session = new LiveSession(link, watched, (update) => {
  points += update.points.length;
  flownS = update.points.at(-1)?.timeS ?? flownS;
});
while (points === 0) await sleep(10);
link.vehicle?.streams.set(standard.GlobalPositionInt.MSG_ID, 1e6 / HERTZ);
link.vehicle?.control({ speed: SPEED });

const rows = [];
for (const minute of MINUTES) {
  while (flownS < 60 * minute) await sleep(10);
  // Paused, so that no frames are on their way. Buffers are freed a moment after they are collected.
  link.vehicle?.control({ isPaused: true });
  for (let round = 0; round < 2; round++) await sleep(300).then(() => globalThis.gc?.());
  const { heapUsed, external } = process.memoryUsage();
  const recordedBytes = statSync(link.recorder.recording?.file ?? '').size;
  const inMB = (bytes: number): number => Number((bytes / 1e6).toFixed(1));
  rows.push({
    minute: Math.round(flownS / 60),
    points,
    'recorded MB': inMB(recordedBytes),
    'held MB': inMB(heapUsed + external),
  });
  link.vehicle?.control({ isPaused: false });
}
await session.stop();
rmSync(folder, { recursive: true });
console.table(rows);
if (rows[rows.length - 1]['held MB'] - rows[0]['held MB'] > MOST_GROWTH_MB) {
  console.error(`Memory grew by more than ${MOST_GROWTH_MB} MB.`);
  process.exitCode = 1;
}
