import { describe, expect, it } from 'vitest';
import { clockText } from './clock-text';
import { latenessText, plannedBattery, shareText } from './flight-text';
import { flownAxis, flownBatteryTrace, flownTrace, momentAt, type FlownTrack } from './flown';

const column = (...values: number[]) => Float64Array.from(values);

/** It climbs, crosses the date line, drifts back 2 m, and is not heard for 26 s. */
const TRACK: FlownTrack = {
  aligned: {
    zeroS: 100,
    timeS: column(-2, 0, 2, 4, 30),
    atM: column(0, 0, 20, 18, 200),
    lat: column(0, 0, 0, 0, 0),
    lon: column(179.9999, 179.9999, -179.9999, -179.9999, -179.998),
    heightM: column(0, 40, 40, 40, 40),
    speedMps: column(0, 0, 10, 1, 7),
    lateS: column(0, 0, 0, 2.2, 10),
  },
  reports: [
    { timeS: 98, mode: 'Mission', batteryPercent: 100 },
    { timeS: 101, mode: 'Mission', batteryPercent: 99 },
    { timeS: 104, mode: 'Hold', batteryPercent: 99 },
  ],
};

const SORTIE = {
  legs: [{ startS: 0, endS: 20, fromM: 0, toM: 200, fromSpeedMps: 10, toSpeedMps: 10 }],
  routeLengthM: 200,
  routeTimeS: 20,
};

describe('a flown track', () => {
  it('is interpolated between its points, the short way over the date line', () => {
    expect(momentAt(TRACK, -1)).toMatchObject({ heightM: 20, batteryPercent: 100 });
    expect(momentAt(TRACK, 1)).toMatchObject({ atM: 10, speedMps: 5, mode: 'Mission', batteryPercent: 99 });
    expect(momentAt(TRACK, 1).lon).toBeCloseTo(180, 9);
  });

  it('stays where it was last heard in a gap, and at its ends beyond them', () => {
    expect(momentAt(TRACK, 20)).toMatchObject({ atM: 18, mode: 'Hold' });
    expect(momentAt(TRACK, -50).heightM).toBe(0);
    expect(momentAt(TRACK, 50).atM).toBe(200);
  });

  it('puts a moment where the aircraft was, and lengthens the time axis of a late flight', () => {
    expect(flownAxis('distance', SORTIE, TRACK).atTime(4)).toBe(18);
    expect(flownAxis('time', SORTIE, TRACK).length).toBe(30);
  });

  it('draws no line over a leap along the route', () => {
    const leaping = { ...TRACK, aligned: { ...TRACK.aligned, atM: column(0, 0, 20, 150, 200) } };
    const [, heightsM] = flownTrace(leaping, 'heightM', flownAxis('distance', SORTIE, leaping));
    expect(heightsM).toEqual(column(0, 40, 40, NaN, NaN));
  });

  it('gives traces whose distance never falls, and which break at a gap', () => {
    const axis = flownAxis('distance', SORTIE, TRACK);
    expect(flownTrace(TRACK, 'speedMps', axis)).toEqual([
      column(0, 0, 20, 20, 200),
      column(0, 0, 10, 1, NaN),
    ]);
    expect(flownBatteryTrace(TRACK, axis)).toEqual([
      [0, 10, 200],
      [100, 99, 99],
    ]);
  });
});

describe('a flight in words', () => {
  it('says early or late', () => {
    expect([-0.4, 3.4, -12].map(latenessText)).toEqual(['On time', '3 s late', '12 s early']);
    expect([-12, -0.2].map((timeS) => clockText(timeS))).toEqual(['−0:12', '0:00']);
  });

  it('never rounds a share up to the whole', () => {
    expect([99.9, 100 - 1e-9, 130].map(shareText)).toEqual(['99%', '100%', '100%']);
  });

  it('gives the plan’s battery at the same place', () => {
    const battery = [
      { atM: 0, timeS: 0, usedPercent: 4 },
      { atM: 200, timeS: 20, usedPercent: 24 },
    ];
    const textAt = (phase, plannedS) =>
      plannedBattery({ battery, batteryPercent: 30 }, { phase, plannedS })?.text;
    expect([textAt('before', 0), textAt('route', 10), textAt('after', 20)]).toEqual([
      'Plan: 96% after the climb',
      'Plan: 86% here',
      'Plan: 70% on landing',
    ]);
    expect(plannedBattery({}, { phase: 'route', plannedS: 1 })).toBeUndefined();
  });
});
