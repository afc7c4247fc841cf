// Reference values are worked out from ArduCopter's source at its defaults: see docs/reference/motion.md.
import { describe, expect, it } from 'vitest';
import { distanceAtM, durationS, isHover, speedAtMps } from '../legs';
import { motionFor } from '.';
import { kilometre, passingMps, passingS, timeLostS, waypoint } from './test-support/missions';

const copter = motionFor({ heightM: 50, maxSpeedMps: 12, autopilot: 'arducopter' });

/** What the simulated flights lose in getting going from rest, at the default acceleration. */
const SETTLING_S = 0.65;

describe('a change of speed', () => {
  it('takes 7.6 s and 45.6 m from rest to 12 m/s', () => {
    const cruise = copter.fly(kilometre()).legs.find((leg) => leg.fromSpeedMps === 12)!;
    expect(cruise.startS).toBeCloseTo(SETTLING_S + 7.6, 6);
    expect(cruise.fromM).toBeCloseTo(45.6, 6);
    expect(copter.brakingM).toBeCloseTo(45.6, 6);
  });

  it.each([0.5, 1, 3, 6.9, 7, 10])('to %f m/s takes as long as the formula says', (speedMps) => {
    const rampS = speedMps >= 7 ? speedMps / 2.5 + 2.8 : 0.3 + Math.sqrt(0.09 + 4 * speedMps);
    const { legs } = copter.fly([waypoint(0, { speedMps }), waypoint(1000, { speedMps })]);
    expect(durationS(legs)).toBeCloseTo(SETTLING_S + 1000 / speedMps + rampS, 6);
  });

  it('stays close to a step-by-step integration of the raised-cosine jerk', () => {
    const pulse = (timeS: number) => {
      const edgeS = Math.min(timeS, 2.8 - timeS);
      return edgeS <= 0 ? 0 : edgeS >= 0.3 ? 1 : (1 - Math.cos((Math.PI * edgeS) / 0.3)) / 2;
    };
    const { legs } = copter.fly(kilometre());
    const stepS = 0.001;
    let [accelMps2, speedMps, atM, worstM, worstMps] = [0, 0, 0, 0, 0];
    for (let timeS = stepS; timeS < 10; timeS += stepS) {
      accelMps2 += (pulse(timeS) - pulse(timeS - 4.8)) * stepS;
      speedMps += accelMps2 * stepS;
      atM += speedMps * stepS;
      worstM = Math.max(worstM, Math.abs(distanceAtM(legs, SETTLING_S + timeS) - atM));
      worstMps = Math.max(worstMps, Math.abs(speedAtMps(legs, SETTLING_S + timeS) - speedMps));
    }
    expect(speedMps).toBeCloseTo(12, 3);
    expect(worstM).toBeLessThan(0.3);
    expect(worstMps).toBeLessThan(0.5);
  });

  it('acts only after its waypoint: 12 to 3 m/s is complete 65 m past it', () => {
    const mission = kilometre(waypoint(500, { speedMps: 3 }));
    expect(passingMps(copter, mission, 500)).toBeCloseTo(12, 6);
    const slow = copter
      .fly(mission)
      .legs.find((leg) => leg.fromSpeedMps === leg.toSpeedMps && leg.fromM > 500)!;
    expect(slow.fromSpeedMps).toBeCloseTo(3, 9);
    // The command comes with 1 s of full acceleration left, so the leg's launch ends at 9.5 m/s, after 6.6 s.
    const changeM = ((9.5 + 3) / 2) * (0.3 + Math.sqrt(0.09 + 4 * 6.5));
    expect(slow.fromM - 500).toBeCloseTo((9.5 * 6.6) / 2 + changeM, 6);
  });

  it('gives a 100 m leg at 3 m/s 13.6 s, not 33.3 s, unless it is commanded 10 m ahead', () => {
    const inZoneS = (leadM: number) => {
      const lead = leadM > 0 ? [waypoint(500 - leadM, { speedMps: 3 })] : [];
      const mission = kilometre(...lead, waypoint(500, { speedMps: 3 }), waypoint(600));
      return passingS(copter, mission, 600) - passingS(copter, mission, 500);
    };
    expect(inZoneS(0)).toBeCloseTo(13.6, 1);
    expect(inZoneS(10)).toBeGreaterThanOrEqual(100 / 3);
  });
});

it.each([
  [15, 11.7, 0.1],
  [30, 7.7, 1.6],
  [45, 5.8, 2.3],
  [60, 4.5, 2.7],
  [90, 2.9, 3.2],
  [120, 1.8, 3.5],
  [150, 0.9, 3.6],
  [180, 0, 3.7],
])('a turn of %i° falls to %f m/s and loses %f s', (turnDeg, leastMps, lostS) => {
  const mission = kilometre(waypoint(500, { turnDeg }));
  // The aircraft cuts the corner, so its ground speed is below its progress along the route.
  expect(passingMps(copter, mission, 500) * Math.cos((turnDeg * Math.PI) / 360)).toBeCloseTo(leastMps, 1);
  expect(timeLostS(copter, mission)).toBeCloseTo(lostS, 1);
});

it.each([
  [5, 1.7, 7.2],
  [10, 2.8, 6.8],
  [20, 4.4, 5.9],
  [50, 8.2, 3.4],
  [92, 12, 0],
])('two waypoints in line %i m apart bring it down to %f m/s and lose %f s', (apartM, leastMps, lostS) => {
  const mission = kilometre(waypoint(500), waypoint(500 + apartM));
  expect(passingMps(copter, mission, 500 + apartM / 2)).toBeCloseTo(leastMps, 1);
  expect(timeLostS(copter, mission)).toBeCloseTo(lostS, 1);
});

describe('what it does not obey', () => {
  it('cuts holds to whole seconds, so that 0.9 s is no stop', () => {
    expect(timeLostS(copter, kilometre(waypoint(500, { holdS: 0.9 })))).toBeCloseTo(0, 6);
    const hovers = copter.fly(kilometre(waypoint(500, { holdS: 2.9 }))).legs.filter(isHover);
    expect(hovers.map((leg) => leg.endS - leg.startS)).toEqual([expect.closeTo(2, 9)]);
  });

  it('stays at cruise when told a speed under 0.2 m/s', () => {
    expect(timeLostS(copter, kilometre(waypoint(500, { speedMps: 0.1 })))).toBeCloseTo(0, 6);
  });
});

it('plans a steep leg at its slope’s limit from the outset, which leaves room to slow down on it', () => {
  // As flown in simulation: 114.9 m down a slope of 13.9%, commanded at 5.33 m/s, took 18.0 s.
  const steep = { ...waypoint(500, { speedMps: 5.33, turnDeg: 7 }), slope: -0.139 };
  const next = { ...waypoint(614.9, { speedMps: 5.33, turnDeg: 75 }), slope: -0.205 };
  const { leftS } = copter.fly([waypoint(0), steep, next, waypoint(678, { speedMps: 5.33 })]);
  expect(Math.abs(leftS[2] - leftS[1] - 18.0)).toBeLessThan(0.3);
});
