// Whether the map stays fluid, and memory level, through an hour of telemetry at 50 Hz in the real app.
// The hour is sent faster than the clock. At each quarter it slows to the clock's rate, and the app is measured.
import type { Page } from '@playwright/test';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { planned } from '../e2e/site-map';
import { flyView } from '../e2e/support/fly';
import { launchApp, scratchFolder, type Gleaner } from '../e2e/support/launch';
import { lastAtMost } from '../shared/base/maths/search';
import { encodeFrame } from '../shared/mavlink/frames';
import { common, minimal, standard, type Definition, type Fields } from '../shared/mavlink/messages';
import { encodePayload } from '../shared/mavlink/payload';
import { distanceAtM } from '../shared/models/motion/legs';
import { planProject } from '../shared/planning/pipeline/plan';
import type { Sortie } from '../shared/planning/types/plan';
import { survey } from './support/survey';

const RATE_HZ = 50;
const HOUR_S = 3600;
/** `tsx bench/fly.ts 1` takes the whole hour. */
const SPEED = Number(process.argv[2] ?? 100);
const MEASURED_S = 5;
const ARDUCOPTER_AUTO = 3;

/** Flies a sortie exactly as planned, and answers nothing. */
class Aircraft {
  private step = 0;

  constructor(
    private readonly socket: Socket,
    private readonly sortie: Sortie,
  ) {}

  async flyUntil(endS: number, speed: number): Promise<void> {
    const [firstStep, beganMs] = [this.step, performance.now()];
    while (this.step < endS * RATE_HZ) {
      const due = firstStep + ((performance.now() - beganMs) / 1000) * speed * RATE_HZ;
      this.socket.cork();
      for (; this.step < Math.min(due, endS * RATE_HZ); this.step++) this.report();
      this.socket.uncork();
      await sleep(1000 / RATE_HZ);
    }
  }

  private report(): void {
    const timeS = this.step / RATE_HZ;
    const { route, legs } = this.sortie;
    const atM = distanceAtM(legs, timeS);
    const index = lastAtMost(route, (point) => point.atM, atM);
    const [from, to] = [route[index], route[index + 1]];
    const unitsOf = (key: 'lat' | 'lon'): number =>
      Math.round(1e7 * (from[key] + ((to[key] - from[key]) * (atM - from.atM)) / (to.atM - from.atM)));
    const timeBootMs = Math.round(1000 * timeS);
    if (this.step % RATE_HZ === 0) {
      this.send(minimal.Heartbeat, {
        type: minimal.MavType.QUADROTOR,
        autopilot: minimal.MavAutopilot.ARDUPILOTMEGA,
        baseMode: minimal.MavModeFlag.SAFETY_ARMED | minimal.MavModeFlag.CUSTOM_MODE_ENABLED,
        customMode: ARDUCOPTER_AUTO,
      });
      this.send(common.SysStatus, { batteryRemaining: Math.round(100 - (80 * timeS) / HOUR_S) });
    }
    this.send(common.Attitude, { timeBootMs });
    const place = { lat: unitsOf('lat'), lon: unitsOf('lon'), relativeAlt: 1000 * from.heightM };
    this.send(standard.GlobalPositionInt, { timeBootMs, ...place });
  }

  private send<Data extends object>(definition: Definition<Data>, fields: Partial<Fields<Data>>): void {
    const frame = { systemId: 1, componentId: 1, messageId: definition.MSG_ID };
    this.socket.write(encodeFrame({ ...frame, payload: encodePayload(definition, fields) }, this.step % 256));
  }
}

/** The times between frames while the map is dragged to and fro, in rising order. */
async function frameTimesMs(page: Page): Promise<number[]> {
  const box = (await page.locator('.site-map').boundingBox())!;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  const timing = page.evaluate<number[]>(`new Promise((resolve) => {
    const times = [];
    requestAnimationFrame(function note() {
      times.push(performance.now());
      if (times.at(-1) - times[0] < ${1000 * (MEASURED_S - 1)}) requestAnimationFrame(note);
      else resolve(times.slice(1).map((time, index) => time - times[index]));
    });
  })`);
  let isDone = false;
  void timing.then(() => (isDone = true));
  for (let move = 0; !isDone; move++) await page.mouse.move(x + 60 * Math.sin(move / 10), y);
  await page.mouse.move(x, y);
  await page.mouse.up();
  return (await timing).sort((a, b) => a - b);
}

async function memoryOf({ app, page }: Gleaner): Promise<Record<string, string>> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  const allKb = await app.evaluate(({ app }) =>
    app.getAppMetrics().reduce((sum, { memory }) => sum + memory.workingSetSize, 0),
  );
  return {
    'page heap': `${((usedSize + backingStorageSize) / 2 ** 20).toFixed(1)} MiB`,
    'all processes': `${Math.round(allKb / 1024)} MiB`,
  };
}

const project = survey(140, { maxSpeedMps: 10 });
const result = planProject(project);
if (!result.ok || result.plan.sorties[0].routeTimeS < HOUR_S + MEASURED_S)
  throw new Error('The survey does not last an hour.');

const server = createServer({ noDelay: true }).listen(0, '127.0.0.1');
await once(server, 'listening');
const gleaner = await launchApp({ project, env: { GLEANER_RECORDINGS: scratchFolder() } });
try {
  const { page } = gleaner;
  const fly = flyView(gleaner);
  await planned(page);
  await fly.show('Fly');
  await fly.press('Connect…');
  await page.getByLabel('Connect by').selectOption('tcp');
  await page.getByLabel('Address and port').fill(`127.0.0.1:${(server.address() as AddressInfo).port}`);
  const connecting = once(server, 'connection') as Promise<[Socket]>;
  await page.getByRole('button', { name: 'Connect', exact: true }).click();
  const [socket] = await connecting;
  const aircraft = new Aircraft(socket.on('error', () => {}).resume(), result.plan.sorties[0]);
  await aircraft.flyUntil(MEASURED_S, 1);

  const rows = [];
  for (const minutes of [1, 15, 30, 45, 60]) {
    await aircraft.flyUntil(60 * minutes - 1, SPEED);
    await aircraft.flyUntil(60 * minutes, 1);
    const [timesMs] = await Promise.all([
      frameTimesMs(page),
      aircraft.flyUntil(60 * minutes + MEASURED_S, 1),
    ]);
    const frameMs = (share: number): string =>
      `${timesMs[Math.floor(share * (timesMs.length - 1))].toFixed(0)} ms`;
    rows.push({
      minutes,
      'median frame': frameMs(0.5),
      '95th centile': frameMs(0.95),
      worst: frameMs(1),
      ...(await memoryOf(gleaner)),
      'next sensor': await fly.figure('Next sensor').locator('dd').first().innerText(),
    });
  }
  console.table(rows);
  if (gleaner.errors.length > 0) throw new Error(gleaner.errors.join('\n'));
} finally {
  await gleaner.close();
  server.close();
}
