import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Project } from '../../../project/schema';
import {
  anyPlace,
  anySensors,
  anyWind,
  at,
  hoveringRequest,
  projectOf,
  sensorAt,
} from '../../../test-support/fields';
import { planned } from '../../../test-support/planned';
import { scenarioOf } from '../../scenario';
import type { PredictedSortie } from '../../types/predicted-sortie';
import { withBattery } from '../../verify';
import { splitIntoSorties, type SortieRequest } from '.';
import { capacityOf, costOf, fits } from './cost';
import { steppedBatteryPercent } from './test-support/stepped-battery';

const optional = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });

const anyProject = (maxSensors: number) =>
  fc
    .record({
      stops: anySensors(1, maxSensors),
      aircraft: fc.record({
        autopilot: fc.constantFrom(undefined, 'arducopter' as const, 'px4' as const, 'dji' as const),
        hoverEnduranceS: fc.integer({ min: 850, max: 1400 }),
        reservePercent: fc.nat(30),
        maxMissionItems: optional(fc.integer({ min: 8, max: 14 })),
      }),
      more: fc.record({ end: optional(anyPlace), wind: optional(anyWind) }),
    })
    .map(({ stops, aircraft, more }) => projectOf(stops, aircraft, more));

function sortiesOf(project: Project) {
  const outcome = splitIntoSorties(hoveringRequest(project));
  if (!outcome.ok) throw new Error(outcome.problems[0].message);
  return outcome.sorties.map((sortie) => withBattery(scenarioOf(project), sortie));
}

function problemsOf(project: Project) {
  const outcome = splitIntoSorties(hoveringRequest(project));
  return outcome.ok ? [] : outcome.problems;
}

const served = (sorties: PredictedSortie[]) =>
  sorties.map(({ windows }) => windows.map(({ stopIndex }) => stopIndex));

/** The least time from a visit on, over every way of cutting what is left. */
function exhaustiveS(request: SortieRequest, from = 0): number {
  const timeS = (to: number, isLast: boolean) => {
    const flown = request.fly(request.visits.slice(from, to), isLast);
    return flown.ok && fits(costOf(request.scenario, flown.sortie), capacityOf(request.scenario))
      ? flown.sortie.airborneTimeS
      : Infinity;
  };
  let leastS = timeS(request.visits.length, true);
  for (let to = from + 1; to <= request.visits.length; to++) {
    const firstS = timeS(to, false);
    if (firstS < Infinity) leastS = Math.min(leastS, firstS + exhaustiveS(request, to));
  }
  return leastS;
}

describe('splitIntoSorties', () => {
  it('serves every sensor once and in order, keeps every reserve and item budget, and lands where it should', () => {
    const property = fc.property(anyProject(25), (project) => {
      const sorties = sortiesOf(project);
      expect(served(sorties).flat()).toEqual([...project.stops.keys()]);
      for (const sortie of sorties) {
        const percent = steppedBatteryPercent(project, sortie);
        expect(Math.abs(sortie.batteryPercent! - percent)).toBeLessThan(0.02);
        expect(percent).toBeLessThan(100.02 - project.aircraft.reservePercent!);
        expect(sortie.missionItems).toBeLessThanOrEqual(project.aircraft.maxMissionItems ?? Infinity);
        const landing = (sortie === sorties.at(-1) && project.end) || project.start;
        expect(sortie.route.at(-1)).toMatchObject({ lat: landing.lat, lon: landing.lon });
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('finds the split that exhaustive search finds', () => {
    const property = fc.property(anyProject(8), (project) => {
      const totalS = sortiesOf(project).reduce((total, sortie) => total + sortie.airborneTimeS, 0);
      expect(totalS).toBeCloseTo(exhaustiveS(hoveringRequest(project)), 6);
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });

  it('solves once when one battery is enough, and only a few times over when it is not', () => {
    const stops = Array.from({ length: 1000 }, (_, i) =>
      sensorAt(`S${i}`, 40 * (i % 80 < 40 ? i % 40 : 39 - (i % 40)), 40 * Math.floor(i / 40), {
        dataBits: 1e6,
      }),
    );
    const flownFor = (hoverEnduranceS: number) => {
      const request = hoveringRequest(projectOf(stops, { accelMps2: 2, hoverEnduranceS }));
      expect(splitIntoSorties(request).ok).toBe(true);
      return request.flown;
    };
    expect(flownFor(1e6)).toEqual([1000]);
    expect(flownFor(1200).reduce((total, count) => total + count)).toBeLessThan(4000);
  });

  it('learns from a sortie that takes longer than its estimate, rather than shedding a sensor at a time', () => {
    const stops = Array.from({ length: 300 }, (_, i) => sensorAt(`S${i}`, 10 * i, 0, { dataBits: 3e5 }));
    const project = projectOf(stops, { hoverEnduranceS: 800 });
    const request = hoveringRequest(project);
    // The last sensor takes a minute more in a long sortie than in the short runs that estimates come from.
    const crowdedProject = { ...project, stops: stops.with(299, { ...stops[299], dataBits: 6e6 }) };
    const crowded = hoveringRequest(crowdedProject);
    const fly: SortieRequest['fly'] = (visits, isLast) =>
      (visits.length > 20 && visits.length < 300 ? crowded : request).fly(visits, isLast);
    const outcome = splitIntoSorties({ ...request, fly });
    // The split is the one found by estimates that know the truth from the start, and takes few more flights.
    const informed = sortiesOf(crowdedProject);
    expect(outcome.ok && served(outcome.sorties)).toEqual(served(informed));
    expect(crowded.flown.length).toBeGreaterThan(informed.length);
    expect(request.flown.length + crowded.flown.length).toBeLessThanOrEqual(4 * informed.length);
  });

  it('cuts near the start, rather than filling each battery', () => {
    const stops = [sensorAt('A', 0, 200), sensorAt('B', 3000, 0), sensorAt('C', 3000, 300)];
    expect(served(sortiesOf(projectOf(stops, { hoverEnduranceS: 630 })))).toEqual([[0], [1, 2]]);
  });

  it('ends with a bare transfer when the last sensor lies the other way', () => {
    const project = projectOf([sensorAt('A', -2000, 0)], { hoverEnduranceS: 530 }, { end: at(4000, 0) });
    expect(served(sortiesOf(project))).toEqual([[0], []]);
  });

  it('warns that only one sortie flies a via point', () => {
    const stops = [
      sensorAt('A', -2000, 0),
      { type: 'via' as const, ...at(500, 100) },
      sensorAt('B', 2000, 0),
    ];
    expect(planned(projectOf(stops, { hoverEnduranceS: 530 }))).toMatchObject({
      warnings: [{ message: expect.stringContaining('Each via point is flown once') }],
    });
  });
});

describe('what no sortie can reach', () => {
  const aircraft = { hoverEnduranceS: 800, reservePercent: 20 };

  it('is named, each sensor with remedies that work', () => {
    const stops = [
      sensorAt('Near', 500, 0),
      sensorAt('Weir', 0, 4000),
      sensorAt('Mill', 0, 100),
      sensorAt('Dam', 9000, 0),
    ];
    const [weir, dam, ...others] = problemsOf(projectOf(stops, aircraft));
    expect([weir.stopIndex, dam.stopIndex, dam.kind, others]).toEqual([1, 3, 'battery', []]);
    expect(weir.message).toBe(
      'Weir is too far for any sortie. It is 4.00 km from the start, and a flight to it alone takes 96% of a battery, ' +
        'where the reserve leaves 80%. Move the start to within about 3.30 km of it, or lower the reserve to 4%, ' +
        'or use a battery that hovers for 16 min.',
    );
    // No reserve is low enough for Dam, so none is offered.
    expect(dam.message).toBe(
      'Dam is too far for any sortie. It is 9.00 km from the start, and a flight to it alone takes 206% of a battery, ' +
        'where the reserve leaves 80%. Move the start to within about 3.30 km of it, ' +
        'or use a battery that hovers for 35 min.',
    );

    const isServed = (eastM: number, northM: number, change: object = {}) =>
      problemsOf(projectOf([sensorAt('Alone', eastM, northM)], { ...aircraft, ...change })).length === 0;
    // Each remedy works, and a step less of it does not.
    const remedies = [
      [isServed(0, 3290), isServed(0, 3320)],
      [4, 5].map((reservePercent) => isServed(0, 4000, { reservePercent })),
      [16, 15].map((minutes) => isServed(0, 4000, { hoverEnduranceS: 60 * minutes })),
      [isServed(3290, 0), isServed(3320, 0)],
      [35, 34].map((minutes) => isServed(9000, 0, { hoverEnduranceS: 60 * minutes })),
    ];
    expect(remedies).toEqual(remedies.map(() => [true, false]));
    expect(isServed(9000, 0, { reservePercent: 0 })).toBe(false);
  });

  it('blames the radio, and not the battery, when no distance would do', () => {
    const [problem] = problemsOf(
      projectOf([sensorAt('Camera', 100, 0, { dataBits: 9e7, energyJ: 100 })], aircraft),
    );
    expect(problem.message).toMatch(
      /^Camera cannot finish over the 20 kHz radio.* 100 kbit\/s.* take 15 min 00 s/,
    );
  });

  it('is offered only a larger battery when the climb and the descent alone are too much', () => {
    // Up 50 m at 2.5 m/s and down at 1.5 m/s takes 53 s, and the reserve leaves 24 s.
    const problemsAt = (eastM: number, hoverEnduranceS: number) =>
      problemsOf(projectOf([sensorAt('A', eastM, 0)], { ...aircraft, hoverEnduranceS }));
    expect(problemsAt(100, 30)[0].message).toMatch(
      /^A needs more than one battery\..* leaves 80%\. Use a battery that hovers for 2 min\.$/,
    );
    expect(problemsAt(0, 30)).toMatchObject([{ kind: 'battery' }]);
    expect([problemsAt(100, 120).length, problemsAt(100, 60).length]).toEqual([0, 1]);
  });

  it('may be the landing point', () => {
    const problems = problemsOf(projectOf([sensorAt('A', 100, 0)], aircraft, { end: at(9000, 0) }));
    expect(problems).toMatchObject([
      { kind: 'battery', message: expect.stringMatching(/^The landing point is too far/) },
    ]);
  });

  it('may be served on the way to the landing point, if it comes last', () => {
    const stops = [sensorAt('Far', 5000, 0), sensorAt('Back', -2000, 0)];
    const project = projectOf(stops, aircraft, { end: at(5500, 0) });
    expect(problemsOf(project)).toMatchObject([
      { stopIndex: 0, message: expect.stringContaining('end of the list') },
    ]);
    expect(served(sortiesOf({ ...project, stops: stops.toReversed() }))).toEqual([[0], [1]]);
  });

  it('is told which limit keeps it off a sortie that returns, when it would fit on the last', () => {
    // Legs are cut every 2 km, so going out to A and back takes 11 waypoints, and going on to the end takes 7.
    const stops = [sensorAt('A', 0, 9000), sensorAt('B', 100, 100)];
    const aircraft = { autopilot: 'dji', maxMissionItems: 8 } as const;
    expect(splitIntoSorties(hoveringRequest(projectOf(stops, aircraft, { end: at(0, 9500) })))).toMatchObject(
      {
        problems: [
          {
            kind: 'items',
            stopIndex: 0,
            message: expect.stringMatching(/^A is too far .* within the 8 items/),
          },
        ],
      },
    );
  });

  it('may need more mission items than the aircraft stores', () => {
    const project = projectOf([sensorAt('A', 9000, 0)], { autopilot: 'arducopter', maxMissionItems: 8 });
    expect(problemsOf(project)).toMatchObject([
      { kind: 'items', message: expect.stringMatching(/^A needs .* 16 items/) },
    ]);
  });
});
