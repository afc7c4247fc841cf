import { describe, expect, it } from 'vitest';
import { newProject } from '../../project/defaults';
import { findPreset } from '../../project/presets/search';
import type { Project, Radio, Sensor } from '../../project/schema';
import { optimiseOrder, planProject } from './plan';

const presetOf = (part: string) => findPreset(part).meant!.radio;
const blank = newProject({ lat: 46, lon: 7 });

function site(sensors: Partial<Sensor>[], radio: Radio = blank.radio): Project {
  const stops = sensors.map((sensor, index) => ({
    type: 'sensor' as const,
    name: `Trap ${index + 1}`,
    lat: 46.003 + 0.002 * index,
    lon: 7,
    dataBits: 1e4,
    energyJ: 100,
    ...sensor,
  }));
  return { ...blank, radio, stops };
}

function problemsOf(project: Project) {
  const result = planProject(project);
  return result.ok ? [] : result.problems;
}

const withAll = (project: Project, change: Partial<Sensor>) => ({
  ...project,
  stops: project.stops.map((stop) => ({ ...stop, ...change })),
});

describe('eight camera traps of 150 MB and 200 mAh on the paper’s radio', () => {
  const traps = site(Array(8).fill({ dataBits: 1.2e9, energyJ: 2664 }), {
    ...blank.radio,
    name: 'The paper’s radio',
  });

  it('get one message, which names the radio and its rate, and not the battery', () => {
    const [problem, ...others] = problemsOf(traps);
    expect(others).toEqual([]);
    // 2664 J over 3.15 h are 0.235 W, which is an SNR of 35.1 dB from 60 m: 11.6 bits for each of 10 kHz.
    expect(problem.message).toMatch(
      /^8 sensors \(Trap 1, .* and Trap 8\) cannot finish within a sortie over the paper’s 20 kHz radio, which carries about 116 kbit\/s\. Choose a radio that carries 1\.\d Mbit\/s or more, or collect \d+ Mbit or less from each\.$/,
    );
    expect(problem).toMatchObject({ kind: 'rate', stopIndex: 0, stopIndices: [0, 1, 2, 3, 4, 5, 6, 7] });
    expect(problem.each!.map(({ stopIndex, message }) => [stopIndex, message.slice(0, 6)])).toEqual(
      traps.stops.map((_, index) => [index, `Trap ${index + 1}`]),
    );
  });

  it('are served by either remedy', () => {
    const each = problemsOf(traps)[0].each!.map(({ remedies }) => remedies!);
    const dataBits = Math.min(...each.map((remedies) => remedies.dataBits!));
    const maxRateBps = Math.max(...each.map((remedies) => remedies.rateBps!));
    expect(problemsOf(withAll(traps, { dataBits }))).toEqual([]);
    const quicker = { ...traps.radio, bandwidthHz: 2e7, maxRateBps };
    expect(problemsOf({ ...traps, radio: quicker })).toEqual([]);
    expect(problemsOf({ ...traps, radio: { ...quicker, maxRateBps: 0.6 * maxRateBps } })).toMatchObject([
      { kind: 'rate' },
      { kind: 'battery' },
    ]);
  });

  it('get one message from the search for an order too', () => {
    expect(optimiseOrder(traps)).toMatchObject({ problems: [{ kind: 'rate' }] });
  });

  it('are served over Wi-Fi', () => {
    expect(problemsOf({ ...traps, radio: presetOf('esp32') })).toEqual([]);
  });
});

it('an upload that is slow for want of energy blames the energy', () => {
  // The most that 0.7 J carry from 60 m is 128 Mbit, with the margin and the spare data.
  const project = site([{ dataBits: 1e8, energyJ: 0.7 }]);
  const [problem] = problemsOf(project);
  expect(problem.message).toMatch(/^Trap 1 must send slowly to last on 700 mJ/);
  expect(problemsOf(withAll(project, { energyJ: problem.remedies!.energyJ }))).toEqual([]);
});

describe('sensors that one cause stops', () => {
  it.each([
    [
      'energy',
      site([{ dataBits: 3e8, energyJ: 1 }, {}, { dataBits: 4e8, energyJ: 1 }]),
      /too little energy to send/,
    ],
    ['energy', site([{ energyJ: 2 }, {}, { energyJ: 3 }], presetOf('raspberry')), /even to wake/],
    [
      'sensitivity',
      site([{ extraLossDb: 25 }, {}, { extraLossDb: 28 }], presetOf('nrf52')),
      /not heard over the radio “Bluetooth/,
    ],
    [
      'airtime',
      site([{ dataBits: 3e5 }, {}, { dataBits: 4e5 }], presetOf('eu868')),
      /airtime limit.*collect 1\d\d kbit or less/i,
    ],
    ['battery', site([{ lat: 46.1 }, {}, { lat: 46.2 }]), /beyond a sortie.*Trap 3 is too far/],
    [
      'height',
      site([{ elevationM: 90 }, {}, { elevationM: 70 }].map((each) => ({ elevationM: 0, ...each }))),
      /as high as/,
    ],
  ])('get one message: %s %#', (kind, project, cause) => {
    const problems = problemsOf({ ...project, start: { ...project.start, elevationM: 0 } });
    expect(problems).toMatchObject([
      { kind, stopIndex: 0, stopIndices: [0, 2], each: [{ stopIndex: 0 }, { stopIndex: 2 }] },
    ]);
    expect(problems[0].message).toMatch(/^2 sensors \(Trap 1 and Trap 3\) /);
    expect(problems[0].message).toMatch(cause);
  });

  it('are told of a change that serves them all', () => {
    const project = site([
      { dataBits: 3e8, energyJ: 1 },
      { dataBits: 4e8, energyJ: 1 },
    ]);
    const { message, each } = problemsOf(project)[0];
    expect(each![1].remedies!.energyJ).toBeGreaterThan(each![0].remedies!.energyJ!);
    expect(message).toContain(`allow each ${each![1].remedies!.energyJ} J or more`);
  });

  it('get one message for each zone that they stand in', () => {
    const zone = (name: string, south: number, north: number) => ({
      name,
      polygon: [
        [south, 6.99],
        [south, 7.01],
        [north, 7.01],
        [north, 6.99],
      ].map(([lat, lon]) => ({ lat, lon })),
    });
    const noFlyZones = [zone('Range', 46.002, 46.0058), zone('Nest', 46.0062, 46.008)];
    expect(problemsOf({ ...site([{}, {}, {}]), noFlyZones }).map(({ message }) => message)).toEqual([
      expect.stringMatching(/^Trap 1 .*“Range”.* The same holds for Trap 2\.$/),
      expect.stringMatching(/^Trap 3 .*“Nest”/),
    ]);
  });
});

it('two causes, or two radios, are two messages', () => {
  const project = site([
    { dataBits: 3e8, energyJ: 1 },
    { radio: 'pi', energyJ: 1 },
    { radio: 'ble', extraLossDb: 40 },
  ]);
  const problems = problemsOf({ ...project, radios: { pi: presetOf('raspberry'), ble: presetOf('nrf52') } });
  expect(problems.map(({ stopIndex, each }) => [stopIndex, each])).toEqual(
    [0, 1, 2].map((index) => [index, undefined]),
  );
});
