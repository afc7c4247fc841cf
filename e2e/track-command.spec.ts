// gleaner track, built, as a script meets it.
import fs from 'node:fs';
import path from 'node:path';
import { expect, scratchFolder, test } from './support';
import { runCli } from './support/cli';

/** Up to 20 m and down, a row a second. */
const hop = (startS, lat) =>
  Array.from({ length: 21 }, (_, step) => `${startS + step},${lat},7.7,${20 - 2 * Math.abs(step - 10)}`);

let folder;
const track = (...args) => runCli(['track', ...args], folder);

test.beforeEach(() => {
  folder = scratchFolder();
  const rows = ['time (s),lat,lon,height (m)', ...hop(0, 46.5), ...hop(300, 46.5001)];
  fs.writeFileSync(path.join(folder, 'day.bin'), rows.join('\n'));
});

test('gives every flight, or the chosen one, whatever the file is called', () => {
  const whole = JSON.parse(track('day.bin', '--json').stdout);
  expect(whole.points[31]).toEqual({ timeS: 310, lat: 46.5001, lon: 7.7, heightM: 20 });
  expect(whole.warnings).toEqual([expect.stringContaining('Choose one with --flight')]);

  const second = JSON.parse(track('day.bin', '--flight', '2', '--json').stdout);
  expect(second.points[10]).toEqual({ timeS: 10, lat: 46.5001, lon: 7.7, heightM: 20 });
  expect(second.warnings).toEqual([]);
});

test('names the cause of a refusal, with status 2', () => {
  fs.writeFileSync(path.join(folder, 'note.ulg'), 'Dear pilot');
  for (const [args, cause] of [
    [['day.bin', '--flight', '3'], 'There is no flight 3: day.bin holds 2 flights.\nFlight 1: 20.0 s'],
    [['note.ulg'], 'note.ulg: It is not a flight log.'],
    [['missing.tlog'], 'there is no such file'],
    [['.'], 'it is a folder'],
  ])
    expect(track(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});
