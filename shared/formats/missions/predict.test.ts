import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../base/errors';
import { destination } from '../../geo/geodesic';
import type { MissionItem } from '../../mavlink/mission-items';
import { predictMission } from './predict';
import { missionFileOf, predictFile, predictionText } from './predict-file';

const HOME = { lat: 47, lon: 8, elevationM: 500 };

/** A point so far north of home. */
function point(northM: number, { command = 16, frame = 3, heightM = 50, holdS = 0 } = {}): MissionItem {
  const { lat, lon } = destination(HOME, 0, northM);
  return { command, frame, params: [holdS, 0, 0, null, lat, lon, heightM] };
}
const order = (command: number, first = 0, second = 0) => ({
  command,
  frame: 2,
  params: [first, second, 0, 0, 0, 0, 0],
});
const takeOff = point(0, { command: 22 });
const speed = (speedMps: number) => order(178, 1, speedMps);

const predict = (autopilot: 'arducopter' | 'px4', ...items: MissionItem[]) =>
  predictMission({ home: HOME, items: [takeOff, ...items] }, { autopilot, heightM: 50, maxSpeedMps: 20 });
const numbers = ({ items }: { items: { item: number }[] }) => items.map(({ item }) => item);

it('numbers items as each autopilot reports them', () => {
  const items = [point(0, { holdS: 3 }), speed(8), point(400), order(20)];
  expect(numbers(predict('arducopter', ...items))).toEqual([2, 4]);
  expect(numbers(predict('px4', ...items))).toEqual([1, 3]);
});

describe.each([
  ['arducopter', 10],
  ['px4', 5],
] as const)('on %s', (autopilot, cruiseMps) => {
  const timeS = (...items: MissionItem[]) => predict(autopilot, ...items).routeTimeS;
  /** PX4 cruises up to 0.05 m/s under its speed. */
  const coverS = (lengthM: number, speedMps: number) =>
    lengthM / (speedMps - (autopilot === 'px4' ? (0.05 * speedMps) / (speedMps + 0.5) : 0));
  /** What a further 1,000 m adds to a straight flight. */
  const kilometreS = (...before: MissionItem[]) =>
    timeS(...before, point(2000)) - timeS(...before, point(1000));

  it('cruises at the default until an item sets a speed, wherever that stands', () => {
    expect(kilometreS(point(0))).toBeCloseTo(coverS(1000, cruiseMps), 1);
    expect(predict(autopilot, point(0), point(99)).warnings.join()).toMatch(`default of ${cruiseMps}`);
    expect(kilometreS(speed(8), point(0))).toBeCloseTo(coverS(1000, 8), 1);
    expect(kilometreS(point(0), speed(8))).toBeCloseTo(coverS(1000, 8), 1);
    expect(predict(autopilot, point(0), speed(8), point(0), point(99)).warnings).toEqual([]);
  });

  it('warns that ArduCopter leaves the take-off point before it reads the speed', () => {
    const { warnings } = predict(autopilot, point(0), speed(3), point(99));
    expect(warnings.some((text) => text.includes('before it reads'))).toBe(autopilot === 'arducopter');
  });

  it('takes a speed of -1 as the default on PX4, and as no change on ArduCopter', () => {
    expect(kilometreS(speed(8), point(0), speed(-1))).toBeCloseTo(
      coverS(1000, autopilot === 'px4' ? 5 : 8),
      1,
    );
  });

  it('starts the clock at the first waypoint, which it passes at speed', () => {
    const { items, warnings } = predict(autopilot, speed(8), point(500), point(1300), point(2000), order(20));
    expect(items[0].reachedS).toBe(0);
    expect(items[1].reachedS).toBeCloseTo(coverS(800, 8), 1);
    expect(warnings.join()).toMatch(/500 m from take-off.*2\.00 km from the last waypoint/);
  });

  it('counts holds, timed loiters and delays, and stops for a repeated point', () => {
    const legS = timeS(point(0), point(300));
    // ArduCopter gets going a little sooner after a hold.
    expect(timeS(point(0, { holdS: 7 }), point(300))).toBeCloseTo(legS + 7, 0);
    expect(timeS(point(0, { command: 19, holdS: 7 }), point(300))).toBe(
      timeS(point(0, { holdS: 7 }), point(300)),
    );
    expect(timeS(point(0), point(300), point(300), point(600))).toBeCloseTo(2 * legS, 3);
    expect(timeS(point(0), point(300), order(93, 2.5), point(600))).toBeCloseTo(2 * legS + 2.5, 3);
  });

  it('keeps to the climb and descent rates, on a slope and straight up', () => {
    const climbMps = autopilot === 'px4' ? 3 : 2.5;
    const upS = (riseM: number, northM: number) => timeS(point(0), point(northM, { heightM: 50 + riseM }));
    expect(upS(600, 0) - upS(300, 0)).toBeCloseTo(coverS(300, climbMps), 1);
    expect(upS(-600, 0) - upS(-300, 0)).toBeCloseTo(coverS(300, 1.5), 1);
    expect(upS(600, 600) - upS(300, 300)).toBeCloseTo(coverS(300, climbMps), 1);
  });

  it('joins sea-level heights to the others by home', () => {
    const mixed = predict(autopilot, point(0), point(300, { frame: 0, heightM: 550 }));
    expect(mixed.routeTimeS).toBe(timeS(point(0), point(300)));
    expect(mixed.warnings[0]).toMatch(/home’s elevation/);
  });

  it('follows a jump as often as it says', () => {
    const first = autopilot === 'px4' ? 1 : 2;
    const looped = predict(autopilot, point(0), point(300), order(177, first, 2));
    expect(numbers(looped)).toEqual([0, 1, 0, 1, 0, 1].map((item) => item + first));
    expect(looped.routeTimeS).toBe(timeS(...[0, 300, 0, 300, 0, 300].map((northM) => point(northM))));
  });

  it.each([
    [[point(300, { command: 82 })], /spline is predicted as a straight leg/],
    [[point(300, { command: 18 })], /circles are not predicted/],
    [[point(300, { command: 17 }), point(900)], /until the pilot takes over/],
    [[point(300, { frame: 10 })], /taken to be level/],
    [[point(300), order(177, 2, -1)], /repeats for ever/],
    [[order(93, -1)], /time of day/],
    [[order(21), point(300)], /waypoints after that are not counted/],
    [[speed(25), point(300)], /limit of/],
    [[order(112, 5), speed(3), point(300)], /waits for a condition/],
  ])('says what it cannot predict: %#', (items, warning) => {
    expect(predict(autopilot, point(0), ...items).warnings.join()).toMatch(warning);
  });

  it.each([
    [[], /no waypoint/],
    [[point(0), order(177, 40, 1)], /jumps to an item that the mission does not have/],
    [[point(0), point(9), order(177, 2, 1e9)], /more than 100,000 items/],
    [[point(0), order(3000, 4)], /wings/],
    [[point(0, { frame: 1 })], /frame 1/],
  ])('refuses with the cause: %#', (items, cause) => {
    expect(() => predict(autopilot, ...items)).toThrow(InputError);
    expect(() => predict(autopilot, ...items)).toThrow(cause);
  });

  it('gives rising times for any jumble of short, steep and repeated legs', () => {
    const item = fc.oneof(
      fc
        .tuple(
          fc.constantFrom(0, 0.005, 0.02, 0.5, 1.5, 3, 40, 30_000),
          fc.constantFrom(50, 50.5, 53, 90),
          fc.constantFrom(0, 0, 0.1, 2),
        )
        .map(([northM, heightM, holdS]) => point(northM, { heightM, holdS })),
      fc.constantFrom(speed(0.1), speed(1), speed(12), order(93, 1)),
    );
    const property = fc.property(fc.array(item, { maxLength: 12 }), (items) => {
      const { routeTimeS, items: reached } = predict(autopilot, point(0), ...items);
      const timesS = [0, ...reached.map(({ reachedS }) => reachedS), routeTimeS];
      timesS.slice(1).forEach((timeS, index) => expect(timeS).toBeGreaterThan(timesS[index] - 1e-6));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('a file', () => {
  const simple = (item: MissionItem, doJumpId: number) => ({ type: 'SimpleItem', doJumpId, ...item });
  const planOf = (mission: object) => missionFileOf(JSON.stringify({ fileType: 'Plan', mission }));
  const survey = {
    type: 'ComplexItem',
    TransectStyleComplexItem: { Items: [simple(point(0), 20), simple(point(90), 30)] },
  };
  const items = [simple(takeOff, 10), survey, simple(order(177, 20, 1), 40)];

  it('names its autopilot, and its jumps go by id through a survey', () => {
    expect(numbers(predictFile(planOf({ firmwareType: 3, items })))).toEqual([2, 3, 2, 3]);
    expect(numbers(predictFile(planOf({ firmwareType: 12, items })))).toEqual([1, 2, 1, 2]);
    expect(numbers(predictFile(planOf({ firmwareType: 3, items }), 'px4'))).toEqual([1, 2, 1, 2]);
    expect(predictFile(planOf({ firmwareType: 0, items })).warnings[0]).toMatch(/PX4 is assumed/);
  });

  it('is refused for a fixed wing, or for a pattern whose waypoints it lacks', () => {
    expect(predictionText(planOf({ vehicleType: 1, items }))).toMatch(
      /cannot be predicted.*Only multicopters/,
    );
    const scan = { type: 'ComplexItem', complexItemType: 'StructureScan' };
    expect(() => predictFile(planOf({ items: [...items, scan] }))).toThrow(/StructureScan/);
  });

  it('keeps ArduCopter’s place and height where a row gives 0', () => {
    const rows = [
      '0 1 0 16 0 0 0 0 47 8 500 1',
      '1 0 3 22 0 0 0 0 0 0 50 1',
      '2 0 3 16 0 0 0 0 0 0 0 1',
      '3 0 3 19 9.9 0 0 0 0 0 0 1',
    ];
    expect(predictFile(missionFileOf(['QGC WPL 110', ...rows].join('\n')))).toEqual({
      autopilot: 'arducopter',
      routeTimeS: 9,
      items: [
        { item: 2, reachedS: 0 },
        { item: 3, reachedS: 9 },
      ],
      warnings: [],
    });
  });
});
