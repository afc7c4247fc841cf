// How long `gleaner track` takes over 500 MB of each kind of log, and its peak memory.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { seededRandom } from '../shared/base/maths/random';
import { fixAt } from '../shared/formats/logs/test-support/flight';
import { type LogWriter, WRITERS } from '../shared/formats/logs/test-support/write';

const AIM = { seconds: 10, memoryMb: 300 };
const FLIGHT_S = 1200;
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

interface Case {
  writer: LogWriter;
  megabytes: number;
  /** Other records to each of the ten positions a second. */
  filler: number;
  /** The middle half of the file is noise. */
  isDamaged?: boolean;
}

const BINARY = {
  '.bin': [WRITERS.bin, 100],
  '.tlog': [WRITERS.tlog, 16],
  '.ulg': [WRITERS.ulg, 100],
} as const;
const CASES: [string, Case][] = [
  ...Object.entries(BINARY).flatMap(([kind, [writer, filler]]): [string, Case][] => [
    [kind, { writer: writer(), megabytes: 500, filler }],
    [`${kind}, half noise`, { writer: writer(), megabytes: 500, filler, isDamaged: true }],
  ]),
  ['CSV', { writer: WRITERS.csv(), megabytes: 500, filler: 200 }],
  ['GPX', { writer: WRITERS.gpx(), megabytes: 50, filler: 0 }],
];

/** One flight of twenty minutes after another. */
function write(file: string, { writer, megabytes, filler, isDamaged }: Case): void {
  const random = seededRandom(1);
  const noise = Uint8Array.from({ length: 2 ** 20 }, () => 256 * random());
  const out = fs.openSync(file, 'w');
  let bytes = fs.writeSync(out, writer.head);
  for (let step = 0; bytes < 1e6 * megabytes;) {
    const isNoise = isDamaged && Math.abs(bytes / (1e6 * megabytes) - 0.5) < 0.25;
    const records = (): Uint8Array =>
      writer.recordsOf({ timeS: 100 + step / 10, ...fixAt((step++ / 10) % FLIGHT_S, FLIGHT_S) }, filler);
    bytes += fs.writeSync(out, isNoise ? noise : Buffer.concat(Array.from({ length: 200 }, records)));
  }
  fs.writeSync(out, writer.tail ?? Buffer.of());
  fs.closeSync(out);
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'gleaner-bench-'));
const file = path.join(folder, 'log');
const results: Record<string, object> = {};
try {
  for (const [label, test] of CASES.filter(([label]) => label.includes(process.argv[2] ?? ''))) {
    write(file, test);
    const beganMs = performance.now();
    const run = spawnSync(
      process.execPath,
      ['--import', REPORT_PEAK, 'dist/cli/gleaner.cjs', 'track', file],
      { encoding: 'utf8' },
    );
    const seconds = Math.round((performance.now() - beganMs) / 100) / 10;
    if (run.status !== 0) throw new Error(`${label}: ${run.stderr}`);
    const memoryMb = Math.round((1024 * Number(run.stderr.trim().split('\n').at(-1))) / 1e6);
    const [summary, ...flights] = run.stdout.trim().split('\n');
    results[label] = {
      MB: test.megabytes,
      seconds,
      'peak MB': memoryMb,
      read: summary,
      flights: flights.length,
    };
    if (seconds > AIM.seconds || memoryMb > AIM.memoryMb) process.exitCode = 1;
  }
} finally {
  fs.rmSync(folder, { recursive: true });
}
console.table(results);
