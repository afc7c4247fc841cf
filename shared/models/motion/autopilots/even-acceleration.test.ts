import { describe, expect, it } from 'vitest';
import { durationS } from '../legs';
import { assumedParameters, motionFor } from '.';
import { kilometre, passingMps, timeLostS, waypoint } from './test-support/missions';

const aircraft = { heightM: 50, maxSpeedMps: 12 };

describe('the generic aircraft', () => {
  const generic = motionFor({ ...aircraft, accelMps2: 2 });

  it('takes L/v + v/a from rest to rest, or 2·√(L/a) if it never reaches v', () => {
    expect(durationS(generic.fly(kilometre()).legs)).toBeCloseTo(1000 / 12 + 6, 9);
    expect(durationS(generic.fly([waypoint(0), waypoint(50)]).legs)).toBeCloseTo(10, 9);
  });

  it('loses nothing to waypoints on a straight line', () => {
    expect(timeLostS(generic, kilometre(waypoint(10), waypoint(500), waypoint(501)))).toBeCloseTo(0, 9);
  });

  it('brakes ahead of a slower leg', () => {
    expect(passingMps(generic, kilometre(waypoint(500, { speedMps: 3 })), 500)).toBeCloseTo(3, 6);
  });

  it('takes a right angle at √(a·R), and stops to turn back', () => {
    expect(passingMps(generic, kilometre(waypoint(500, { turnDeg: 90 })), 500)).toBeCloseTo(2, 6);
    expect(timeLostS(generic, kilometre(waypoint(500, { turnDeg: 180 })))).toBeCloseTo(6, 9);
  });
});

describe('DJI', () => {
  const dji = motionFor({ ...aircraft, maxSpeedMps: 21, autopilot: 'dji' });

  it('stops at every waypoint', () => {
    expect(timeLostS(dji, kilometre(waypoint(300), waypoint(600, { holdS: 2.5 })))).toBeCloseTo(14.5, 9);
  });

  it('is commanded from 1 to 15 m/s', () => {
    expect([dji.minSpeedMps, dji.maxSpeedMps]).toEqual([1, 15]);
    expect(() => motionFor({ ...aircraft, maxSpeedMps: 0.8, autopilot: 'dji' })).toThrow('at least 1 m/s');
  });
});

it("the paper's aircraft changes speed and turns at once", () => {
  const mission = kilometre(waypoint(400, { speedMps: 2, turnDeg: 180, holdS: 0.25 }), waypoint(520));
  expect(durationS(motionFor(aircraft).fly(mission).legs)).toBeCloseTo(880 / 12 + 60.25, 9);
});

it("edited limits reach the flight, and are named in the autopilot's own units", () => {
  const tuned = { ...aircraft, autopilot: 'arducopter' as const, accelMps2: 3, jerkMps3: 2 };
  const settlingS = 0.26 * 3;
  expect(durationS(motionFor(tuned).fly(kilometre()).legs)).toBeCloseTo(
    settlingS + 1000 / 12 + 4 + 1.5 + 0.3,
    6,
  );
  const named = (autopilot: 'arducopter' | 'px4') =>
    assumedParameters({ ...tuned, autopilot, waypointRadiusM: 5 }).map(
      ({ name, value, unit }) => `${name} ${value} ${unit}`,
    );
  expect(named('arducopter')).toEqual(
    expect.arrayContaining(['WPNAV_ACCEL 300 cm/s²', 'WPNAV_JERK 2 m/s³', 'WPNAV_RADIUS 500 cm']),
  );
  expect(named('px4')).toEqual(
    expect.arrayContaining(['MPC_ACC_HOR 3 m/s²', 'MPC_JERK_AUTO 2 m/s³', 'NAV_ACC_RAD 5 m']),
  );
});
