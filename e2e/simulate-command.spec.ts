// gleaner simulate, built, on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { connect, createServer } from 'node:net';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { frameReader } from '../shared/mavlink/frames';
import { Telemetry } from '../shared/mavlink/telemetry';
import { Link, LiveSession } from '../src-main/link';
import { plannedSite } from '../src-main/link/test-support/site';
import { expect, scratchFolder, test } from './support';
import { CLI, runCli } from './support/cli';

const { project, sortie, watched } = plannedSite({ autopilot: 'arducopter' });
let folder, port, link, child;

test.beforeEach(async () => {
  folder = scratchFolder();
  fs.writeFileSync(path.join(folder, 'site.gleaner'), JSON.stringify(project));
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  ({ port } = probe.address());
  link = `tcp:127.0.0.1:${port}`;
  await once(probe.close(), 'close');
});
test.afterEach(() => void child?.kill());

async function simulate(...flags) {
  const args = [CLI, 'simulate', 'site.gleaner', '--listen', link, '--speed', '50', ...flags];
  child = spawn(process.execPath, args, { cwd: folder });
  let stdout = '';
  child.stdout.on('data', (text) => (stdout += text));
  const ended = once(child, 'close').then(([status]) => ({ status, stdout }));
  await expect.poll(() => stdout).toContain('A simulated aircraft is waiting');
  return { ended };
}

test('it takes off for a client that says nothing, flies the plan, and exits after landing', async () => {
  const { ended } = await simulate();
  const frames = frameReader()(await buffer(connect(port, '127.0.0.1')));
  expect(await ended).toMatchObject({ status: 0, stdout: expect.stringContaining('It has landed.') });
  const telemetry = new Telemetry();
  const flown = frames.flatMap((frame) => telemetry.read(frame) ?? []).filter(({ isArmed }) => isArmed);
  expect(Math.abs(flown.at(-1).timeS - flown[0].timeS - sortie.airborneTimeS)).toBeLessThan(1);
  expect(telemetry.state.isArmed).toBe(false);
  // The seventh byte of a heartbeat is its base mode, in which 32 marks a simulation.
  const marks = frames.filter(({ messageId }) => messageId === 0).map(({ payload }) => payload[6] & 32);
  expect(new Set(marks)).toEqual(new Set([32]));
});

test('with --empty it takes an upload, flies it when watched, and the recording reviews', async () => {
  const { ended } = await simulate('--empty');
  const uploaded = runCli(['upload', 'site.gleaner', '--connect', link], folder);
  expect(uploaded.status, uploaded.stderr).toBe(0);
  expect(uploaded.stdout).toContain('quadcopter, simulated');
  expect(fs.statSync(/^Recorded in (.*)$/m.exec(uploaded.stdout)[1]).size).toBeGreaterThan(1000);

  let status;
  const session = new LiveSession(Link.to(link), watched, (update) => (status = update.status));
  expect((await ended).status).toBe(0);
  await expect.poll(() => status.link).toBe('reconnecting');
  await session.stop();
  expect(status).toMatchObject({ hasLanded: true, isSimulated: true, mission: { state: 'agrees' } });
  const { sensors } = JSON.parse(
    runCli(['review', 'site.gleaner', status.recording.file, '--json'], folder).stdout,
  );
  expect(sensors.map(({ name, deliveredPercent }) => [name, deliveredPercent > 99])).toEqual([
    ['Weir', true],
    ['Mill', true],
  ]);
});

test('it names what is wrong with its input', async () => {
  await simulate();
  for (const [flags, cause] of [
    [['--listen', link], /Cannot listen on .*using that port/],
    [['--listen', `udp:127.0.0.1:${port}`], /served on tcp:HOST:PORT/],
    [['--listen', link, '--speed', '0'], /from 1 to 50/],
    [['--listen', link, '--sortie', '2'], /There is no sortie 2/],
  ]) {
    expect(runCli(['simulate', 'site.gleaner', ...flags], folder)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(cause),
    });
  }
});
