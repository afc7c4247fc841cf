// A watched link comes back by itself, over real ports and on the real clock.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, it, vi } from 'vitest';
import { Link } from './link';
import { LiveSession } from './live-session';
import { Recorder } from './recorder';
import { vehicleOnTcp, vehicleOnUdp } from './test-support/links';
import { plannedSite } from './test-support/site';
import { transportFor } from './transports';

const { vehicle: AIRCRAFT, watched } = plannedSite({ autopilot: 'arducopter' });
const hasSocat = spawnSync('socat', ['-V']).status === 0;
const folder = mkdtempSync(path.join(tmpdir(), 'gleaner-reconnect-'));
afterAll(() => rmSync(folder, { recursive: true }));

const until = (isMet: () => unknown) => vi.waitUntil(isMet, 120_000);

/** Gives the status once points come again. */
async function watchThroughBreak(address: string, cut: () => unknown, mend: () => unknown) {
  let [status, points] = [undefined, 0];
  const session = new LiveSession(
    new Link(transportFor(address), {}, new Recorder(folder)),
    watched,
    (update) => {
      status = update.status;
      points += update.points.length;
    },
  );
  try {
    await until(() => points > 0 && status.mission.state === 'agrees');
    await cut();
    await until(() => status.link !== 'live');
    points = 0;
    await mend();
    await until(() => points > 5 && status.link === 'live');
    return status;
  } finally {
    await session.stop();
  }
}

describe.concurrent('a watched link comes back', () => {
  it.for([vehicleOnTcp, vehicleOnUdp])(
    'when the far end starts again: %o',
    async (serve, { expect, onTestFinished }) => {
      let served = await serve(AIRCRAFT);
      onTestFinished(() => served.close());
      const { link, close } = served;
      const mend = async () => (served = await serve(AIRCRAFT, {}, Number(link.split(':')[2])));
      expect(await watchThroughBreak(link, close, mend)).toMatchObject({
        linkProblem: undefined,
        silentS: 0,
      });
    },
  );

  // Node cannot make a pseudo-terminal by itself.
  it.runIf(hasSocat)('when a serial cable is plugged in again', async ({ expect, onTestFinished }) => {
    const { link, close } = await vehicleOnTcp(AIRCRAFT);
    const port = path.join(folder, 'port');
    const plugIn = () => spawn('socat', [`PTY,link=${port},rawer`, link]);
    let cable = plugIn();
    onTestFinished(() => {
      cable.kill();
      close();
    });
    const pullOut = () => cable.kill() && once(cable, 'exit');
    const status = await watchThroughBreak(`serial:${port}`, pullOut, () => (cable = plugIn()));
    expect(status).toMatchObject({ linkProblem: undefined, silentS: 0 });
  });
});
