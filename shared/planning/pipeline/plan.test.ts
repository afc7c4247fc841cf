import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PLANNERS, type Project, type Sensor } from '../../project/schema';
import { FIGURES, lineProject, loneSensor, type Line } from '../../test-support/lines';
import { planned } from '../../test-support/planned';
import { anyProject } from '../../test-support/random-projects';
import { replay } from '../../test-support/replay';
import type { Plan, Sortie } from '../types/plan';
import { planProject } from './plan';

function expectWithinLimits(project: Project, plan: Plan) {
  const { aircraft, radio, stops } = project;
  const [sortie] = plan.sorties;
  expect(sortie.uploads.map(({ name }) => name)).toEqual(
    stops.flatMap((stop) => ('name' in stop ? [stop.name] : [])),
  );
  sortie.uploads.forEach((upload, n) => {
    const sensor = stops[upload.stopIndex] as Sensor;
    const { bits, joules } = replay(project, sortie, upload);
    expect(bits).toBeGreaterThanOrEqual(sensor.dataBits * (1 + (radio.sparePercent ?? 0) / 100) * (1 - 3e-4));
    expect(Math.abs(bits / upload.capacityBits - 1)).toBeLessThan(1e-3);
    expect(joules).toBeLessThanOrEqual(sensor.energyJ * (1 + 1e-9));
    expect(upload.peakPowerW).toBeLessThanOrEqual(radio.maxPowerW ?? Infinity);
    expect(upload.power.every(({ watts }) => radio.powerLevelsW?.includes(watts) ?? true)).toBe(true);
    const freeS = sortie.uploads[n - 1]?.endS ?? 0;
    expect(upload.power[0].startS).toBeGreaterThan(freeS + (radio.wakeUpS ?? 0) - 1e-6);
  });
  for (const { speedMps } of sortie.waypoints) {
    expect(speedMps).toBeLessThanOrEqual(aircraft.maxSpeedMps);
    expect(speedMps).toBeGreaterThanOrEqual(aircraft.minSpeedMps ?? 0);
  }
}

test('on random sites, radios and aircraft, every planner keeps every limit and stays above the bound', () => {
  let alwaysCount = 0;
  const check = (project: Project) => {
    const [line, variable, hover, always] = PLANNERS.map((planner) => planProject({ ...project, planner }));
    fc.pre(hover.ok || !['energy', 'sensitivity', 'power'].includes(hover.problems[0].kind));
    if (!line.ok || !variable.ok || !hover.ok)
      return expect.fail(JSON.stringify([line, variable, hover].find((each) => !each.ok)));
    // Sending through the whole of its share is beyond many a sensor, and then that planner says so.
    if (always.ok) alwaysCount++;
    else expect(always.problems[0].kind).toBe('planner');

    for (const result of [line, variable, hover, always]) {
      if (!result.ok) continue;
      expectWithinLimits(project, result.plan);
      expect(result.plan.routeTimeS).toBeGreaterThanOrEqual(variable.plan.lowerBoundS! - 1e-9);
    }
    expect(variable.plan.routeTimeS).toBeLessThanOrEqual(line.plan.routeTimeS);
    expect(line.plan.routeTimeS).toBeLessThanOrEqual(hover.plan.routeTimeS + 1e-6);
  };
  fc.assert(fc.property(anyProject, check), { seed: 1, numRuns: 120 });
  expect(alwaysCount).toBeGreaterThan(40);
});

test("with the paper's aircraft, the plan is the line model's optimum to 0.01%", () => {
  for (const [line, expectedS] of [
    [FIGURES[6], 696.86],
    [{ ...FIGURES[6], aircraft: { minSpeedMps: 3 } }, 698.601],
  ] as const) {
    const plan = planned(lineProject(line));
    expect(Math.abs(plan.routeTimeS / expectedS - 1)).toBeLessThan(1e-4);
    expect(Math.min(...plan.sorties[0].legs.map(({ startS, endS }) => endS - startS))).toBeGreaterThan(0.1);
  }
  expect(planned(lineProject(FIGURES[6]), 'hover').routeTimeS).toBeCloseTo(815.312, 2);
});

test.each<[string, Line, number, number]>([
  ['one sensor', loneSensor(3e6, 1), 404.9, 394.25],
  ['Fig. 6', FIGURES[6], 620.87, 611.46],
  ['Fig. 7', FIGURES[7], 500.28, 490.62],
  ['Fig. 8', FIGURES[8], 529.23, 519.35],
  ['Fig. 9', FIGURES[9], 549.98, 540.2],
])('the variable planner and the bound match a separate solver on %s', (_, line, variableS, boundS) => {
  const accelerating = planned(lineProject({ ...line, aircraft: { accelMps2: 2.5 } }), 'variable');
  expect(Math.abs(accelerating.routeTimeS / variableS - 1)).toBeLessThan(5e-3);
  // The separate solver's bound leaves out the acceleration limit, and its flight is one that no bound may pass.
  expect(accelerating.lowerBoundS).toBeGreaterThan(boundS);
  expect(accelerating.lowerBoundS).toBeLessThan(variableS);
  // With instant changes of speed, the separate solver's bound can be reached.
  const instant = planned(lineProject(line), 'variable');
  expect(Math.abs(instant.routeTimeS / boundS - 1)).toBeLessThan(2e-3);
  expect(instant.lowerBoundS).toBeGreaterThan(boundS * 0.995);
  expect(instant.lowerBoundS).toBeLessThan(boundS + 0.005);
});

test('the bound is close for a radio whose rate is the same far and near', () => {
  const sensors = [1000, 2500].map((atM) => ({ atM, dataBits: 3.5e6, energyJ: 0.6 }));
  const radio = { refSnrDb: 73, pathLossExponent: 3, maxRateBps: 2e4, minSnrDb: 9, circuitPowerW: 0.003 };
  const plan = planned(
    lineProject({ lengthM: 4000, sensors, radio, aircraft: { heightM: 10, maxSpeedMps: 12 } }),
    'variable',
  );
  expect(plan.lowerBoundS! / plan.routeTimeS).toBeGreaterThan(0.98);
  expect(plan.lowerBoundS).toBeLessThanOrEqual(plan.routeTimeS);
});

test('the bound is close where the route passes every sensor many times', () => {
  const project = lineProject({
    lengthM: 100,
    sensors: Array.from({ length: 200 }, (_, n) => ({ atM: 100 * (n % 2), dataBits: 3e6, energyJ: 1 })),
  });
  const { lowerBoundS, routeTimeS } = planned(project, 'variable');
  // Each of the 200 needs at least its hover of 37.14 s.
  expect(lowerBoundS).toBeGreaterThan(0.99 * 200 * 37.14);
  expect(lowerBoundS).toBeGreaterThan(0.99 * routeTimeS);
  expect(lowerBoundS).toBeLessThanOrEqual(routeTimeS);
});

describe('edges', () => {
  const line = { ...FIGURES[6], aircraft: { maxSpeedMps: 12, autopilot: 'arducopter' as const } };

  test('a route of no length is one hold, shared in turn', () => {
    const sensors = [3e6, 3e6].map((dataBits) => ({ atM: 0, dataBits, energyJ: 1 }));
    const [sortie] = planned(lineProject({ ...line, lengthM: 0, sensors })).sorties;
    // Each needs 37.14 s, and ArduCopter holds for whole seconds.
    expect(sortie.waypoints).toMatchObject([{ holdS: 76 }]);
    expect(sortie.uploads.map(({ startS, endS }) => [startS, endS])).toEqual([
      [0, 38],
      [38, 76],
    ]);
  });

  test('sensors that are off or collected are left out, and only what remains is planned', () => {
    const project = lineProject({ ...FIGURES[6], sensors: FIGURES[6].sensors.slice(0, 3) });
    Object.assign(project.stops[0], { off: true });
    Object.assign(project.stops[1], { collected: true });
    Object.assign(project.stops[2], { remainingBits: 1e5 });
    const plan = planned(project);
    expect(plan.sorties[0].uploads).toMatchObject([{ stopIndex: 2, dataBits: 1e5 }]);
    expect(plan.routeTimeS).toBeCloseTo(10_000 / 26, 3);
  });

  test('a tight item budget is met with holds in place of slow legs', () => {
    const sensors = [1700, 3700, 5700, 7700].map((atM) => ({ atM, dataBits: 4e6, energyJ: 1 }));
    const within = (maxMissionItems?: number) =>
      planned(lineProject({ ...line, sensors, aircraft: { ...line.aircraft, maxMissionItems } })).sorties;
    const holdsAtM = ({ waypoints }: Sortie) =>
      waypoints.filter(({ holdS }) => holdS > 0).map(({ atM }) => Math.round(atM));
    const leastSpeedMps = ({ waypoints }: Sortie) => Math.min(...waypoints.map(({ speedMps }) => speedMps));

    const [free] = within();
    expect(free.missionItems).toBeGreaterThan(14);
    expect(holdsAtM(free)).toEqual([]);
    expect(leastSpeedMps(free)).toBeLessThan(12);

    const [tight, ...others] = within(14);
    expect(others).toEqual([]);
    expect(tight.missionItems).toBeLessThanOrEqual(14);
    expect(holdsAtM(tight)).toEqual([1700, 3700, 5700, 7700]);
    expect(leastSpeedMps(tight)).toBe(12);
  });

  test("a top speed above the autopilot's limit is lowered with a warning", () => {
    const plan = planned(lineProject({ ...line, aircraft: { maxSpeedMps: 26, autopilot: 'px4' } }));
    expect(Math.max(...plan.sorties[0].waypoints.map(({ speedMps }) => speedMps))).toBe(12);
    expect(plan.warnings[0].message).toMatch(/12.*26.*PX4/);
  });

  test('a radio of one power level sends on it, however strong the link', () => {
    const radio = { refSnrDb: 250, powerLevelsW: [0.1], maxRateBps: 1e5 };
    const [upload] = planned(lineProject({ ...line, ...loneSensor(1e6, 5), radio }), 'hover').sorties[0]
      .uploads;
    expect(upload.power.map(({ watts }) => watts)).toEqual([0.1]);
    expect(upload.finishS - upload.startS).toBeCloseTo(10, 6);
  });

  test('the airborne time adds the climb, the descent and its slow last 10 m', () => {
    const plan = planned(lineProject(line));
    const easingS = 3.5 + 3;
    expect(plan.airborneTimeS - plan.routeTimeS).toBeCloseTo(100 / 2.5 + 90 / 1.5 + 10 / 0.5 + easingS, 9);
  });

  test.each(['line', 'variable'] as const)(
    'progress of the %s planner rises in small steps and never falls',
    (planner) => {
      const fractions: number[] = [];
      planProject({ ...lineProject(line), planner }, { onProgress: (fraction) => fractions.push(fraction) });
      const steps = fractions.map((fraction, i) => fraction - (fractions[i - 1] ?? 0));
      expect(Math.min(...steps)).toBeGreaterThan(-1e-9);
      expect(Math.max(...steps)).toBeLessThan(0.2);
      expect(fractions.at(-1)).toBeGreaterThan(0.8);
      expect(fractions.at(-1)).toBeLessThanOrEqual(1);
    },
  );

  test('throwing from a progress report abandons the solve', () => {
    const cancel = () => {
      throw new Error('Cancelled');
    };
    expect(() => planProject(lineProject(line), { onProgress: cancel })).toThrow('Cancelled');
  });
});
