import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../base/maths/random';
import { readSignalLogs } from '../../formats/signal-log';
import type { TrackPoint } from '../../models/track/track';
import type { Aircraft } from '../../project/schema';
import { planned } from '../../test-support/planned';
import { at, projectWith } from '../../test-support/sites';
import { flown } from '../test-support/flights';
import { lessonsOf } from '.';
import { signalTable } from './signal-table';

const learn = (points: TrackPoint[], aircraft: Partial<Aircraft> = {}) =>
  lessonsOf(projectWith([], { aircraft: { heightM: 80, maxSpeedMps: 12, ...aircraft } }), points, {
    startS: 0,
    endS: Infinity,
  });

describe('acceleration', () => {
  /** A start from rest with limited jerk, in steps of 10 ms, logged five times a second with a noisy velocity. */
  function start(accelMps2: number, jerkMps3: number, topMps: number, more: Partial<TrackPoint> = {}) {
    const random = seededRandom(2);
    let [eastM, speedMps, nowMps2] = [0, 0, 0];
    return range(4000).flatMap((step) => {
      const easedMps2 = Math.sqrt(2 * jerkMps3 * Math.max(0, topMps - speedMps));
      if (step > 300) nowMps2 = Math.min(nowMps2 + jerkMps3 / 100, accelMps2, easedMps2);
      eastM += (speedMps += nowMps2 / 100) / 100;
      const velocity = { northMps: 0, eastMps: speedMps + 0.06 * (random() - 0.5) };
      return step % 20 ? [] : [{ timeS: step / 100, ...at([eastM, 0]), heightM: 50, ...velocity, ...more }];
    });
  }
  const found = (points: TrackPoint[]) => learn(points, { autopilot: 'arducopter' }).accelMps2.value;

  it.each([0.8, 1.5, 2.5])('is found where it reaches a limit of %d m/s²', (accelMps2) => {
    expect(found(start(accelMps2, 1, 12))).toBeCloseTo(accelMps2, 1);
    expect(found(start(accelMps2, 1, 12, { northMps: undefined }))).toBeCloseTo(accelMps2, 1);
  });

  it('is right or absent, whatever the top speed, and though the jerk is not the project’s', () => {
    for (const accelMps2 of [1, 2.5, 4])
      for (const jerkMps3 of [0.3, 0.6, 1, 4])
        for (const topMps of [2, 4, 5, 6, 8, 10, 15])
          expect(
            Math.abs((found(start(accelMps2, jerkMps3, topMps)) ?? accelMps2) / accelMps2 - 1),
          ).toBeLessThan(0.07);
    expect(found(start(2.5, 1, 5))).toBeUndefined();
  });

  it('is not taken from a pilot’s flying, or from a coarse log', () => {
    expect(found(start(1.5, 1, 12, { mode: 'Loiter' }))).toBeUndefined();
    expect(found(start(1.5, 1, 12).filter((_, index) => index % 15 === 0))).toBeUndefined();
  });

  it.each(['arducopter', 'px4', 'dji'] as const)(
    'is found on %s’s long legs, and not on short ones',
    (autopilot) => {
      const aircraft = { heightM: 50, maxSpeedMps: 12, autopilot };
      const over = (legM: number) => {
        const project = projectWith(
          [
            [legM, 0],
            [legM, legM],
          ],
          { planner: 'hover', aircraft: { ...aircraft, accelMps2: 1.6 } },
        );
        return learn(flown(planned(project).sorties[0]), aircraft).accelMps2.value;
      };
      expect(over(500)).toBeCloseTo(1.6, 1);
      expect(over(6)).toBeUndefined();
    },
  );
});

describe('endurance', () => {
  /** A hover on a battery that lasts 1200 s, unless `left` says otherwise. The gauge counts whole per cents. */
  const hover = (lengthS: number, left = (timeS: number) => 100 - timeS / 12, speedMps = 0) =>
    range(lengthS).map((timeS) => ({
      timeS,
      ...at([speedMps * timeS, 0]),
      heightM: 50,
      batteryPercent: Math.round(left(timeS)),
    }));
  const found = (points: TrackPoint[], hoverEnduranceS?: number) =>
    learn(points, { hoverEnduranceS }).hoverEnduranceS;

  it.each([340, 600, 1000])(
    'is a little under the truth, and never over it, after a hover of %d s',
    (lengthS) => {
      expect(found(hover(lengthS)).value).toBeGreaterThan(1140);
      expect(found(hover(lengthS)).value).toBeLessThan(1200);
    },
  );

  it('does not take a cheap cruise for a hover', () => {
    // At 7 m/s, flight takes 0.9 of a hover's power, so this battery hovers for 1080 s.
    expect(found(hover(800, undefined, 7)).value).toBeGreaterThan(1040);
    expect(found(hover(800, undefined, 7)).value).toBeLessThan(1090);
  });

  it('does not count the time for which a gauge is stuck', () => {
    expect(found(hover(1000, (timeS) => Math.max(50, 100 - timeS / 12))).value).toBeLessThan(1200);
  });

  it('needs more evidence to lengthen the project’s than to shorten it', () => {
    expect(found(hover(400), 1500).value).toBeLessThan(1200);
    expect(found(hover(400), 900)).toEqual({ text: expect.stringContaining('It takes 50% to lengthen it') });
    expect(found(hover(700), 900).value).toBeGreaterThan(900);
  });

  it.each([
    ['It takes 25%', hover(200)],
    ['too short a time', hover(100, (timeS) => 100 - timeS / 2)],
    ['too unevenly', hover(600, (timeS) => 100 - 50 * (timeS / 600) ** 2)],
    ['too unevenly', hover(900, (timeS) => 100 - timeS / 12 + (timeS > 450 ? 6 : 0))],
    ['has a gap', hover(800).filter(({ timeS }) => timeS < 300 || timeS > 400)],
    ['too fast', hover(600, undefined, 18)],
    ['does not say', hover(600).map((point) => ({ ...point, batteryPercent: undefined }))],
  ])('is withheld: %s', (text, points) => {
    expect(found(points)).toEqual({ text: expect.stringContaining(text) });
  });
});

describe('wind', () => {
  const RAD = Math.PI / 180;
  /** Steady legs of 40 s, as bearing and speed, in 5 m/s from 240°. Drag is per unit of weight. */
  function legs(courses: [number, number][], drag: (airMps: number) => number, noseDeg?: number) {
    const random = seededRandom(3);
    return courses.flatMap(([bearingDeg, speedMps], leg) =>
      range(0, 40, 0.5).map((timeS) => {
        const [northMps, eastMps] = [
          speedMps * Math.cos(bearingDeg * RAD),
          speedMps * Math.sin(bearingDeg * RAD),
        ];
        const air = [northMps + 5 * Math.cos(240 * RAD), eastMps + 5 * Math.sin(240 * RAD)];
        const headingDeg = noseDeg ?? bearingDeg;
        const [tilt, off] = [
          Math.atan(drag(Math.hypot(...air))),
          Math.atan2(air[1], air[0]) - headingDeg * RAD,
        ];
        const rollDeg = Math.asin(Math.sin(tilt) * Math.sin(off)) / RAD + random() - 0.5;
        const pitchDeg = -Math.atan(Math.tan(tilt) * Math.cos(off)) / RAD + random() - 0.5;
        return {
          timeS: 40 * leg + timeS,
          ...at([0, 0]),
          heightM: 50,
          northMps,
          eastMps,
          headingDeg,
          rollDeg,
          pitchDeg,
        };
      }),
    );
  }
  const TRIANGLE: [number, number][] = [
    [0, 10],
    [120, 10],
    [240, 10],
  ];
  const rotors = (airMps: number) => 0.025 * airMps;
  const body = (airMps: number) => 0.002 * airMps ** 2;
  const both = (airMps: number) => (rotors(airMps) + body(airMps)) / 2;

  it.each([
    [rotors, undefined],
    [body, undefined],
    [both, 77],
  ])('is found from the lean, whatever the drag and the heading', (drag, noseDeg) => {
    const { speedMps, fromDeg } = learn(legs(TRIANGLE, drag, noseDeg)).wind.value!;
    expect(Math.abs(speedMps - 5)).toBeLessThan(0.4);
    expect(Math.abs(fromDeg - 240)).toBeLessThan(4);
  });

  it('is withheld after one leg, and after two along the wind, which fit several drags and winds', () => {
    expect(learn(legs([[0, 10]], both)).wind.value).toBeUndefined();
    expect(
      learn(
        legs(
          [
            [60, 10],
            [240, 10],
          ],
          both,
        ),
      ).wind.value,
    ).toBeUndefined();
  });

  it('is the aircraft’s own estimate where that is steady, but not its calm of no estimate', () => {
    const reporting = (windMps: number, fromDeg: (timeS: number) => number) =>
      learn(
        range(100).map((timeS) => ({
          timeS,
          ...at([0, 0]),
          heightM: 50,
          windMps,
          windFromDeg: fromDeg(timeS),
        })),
      ).wind.value;
    expect(reporting(4, (timeS) => (timeS % 2 ? 355 : 5))).toEqual({ speedMps: 4, fromDeg: 0 });
    expect(reporting(4, (timeS) => 3 * timeS)).toBeUndefined();
    expect(reporting(0, () => 0)).toBeUndefined();
  });
});

it.each(['dbm', 'snr', 'relative'] as const)(
  'gives the calibration a flight’s levels in %s',
  async (unit) => {
    const points = range(0, 20, 0.25).map((timeS) => ({
      timeS,
      ...at([10 * timeS, 5]),
      heightM: 50,
      signalDb: -60 - Math.floor(timeS),
    }));
    const bytes = new TextEncoder().encode(signalTable({ points }, unit));
    const [log] = await readSignalLogs([{ name: 'levels.csv', bytes }]);
    expect(log.unit).toBe(unit);
    expect(log.readings.map(({ levelDb }) => levelDb)).toEqual(range(-60, -80, -1));
    expect(log.readings[3].lon).toBeCloseTo(at([30, 5]).lon, 6);
  },
);
