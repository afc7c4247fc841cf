// Reference values are worked out from PX4's source at its defaults: see docs/reference/motion.md.
import { describe, expect, it } from 'vitest';
import { isHover } from '../legs';
import type { Command } from '../types';
import { motionFor } from '.';
import { kilometre, passingMps, passingS, timeLostS, waypoint } from './test-support/missions';

const px4 = motionFor({ heightM: 50, maxSpeedMps: 12, autopilot: 'px4' });
const [ACCEL, JERK, RADIUS] = [3, 4, 2];

/** The simulated aircraft cruises 0.4% under 12 m/s. */
const CRUISE_MPS = 11.95;

it.each([
  [10, 5.86],
  [30, 3.35],
  [45, 2.69],
  [90, 1.73],
])('enters the radius of a %i° turn at about %f m/s', (turnDeg, turnMps) => {
  const enteringMps = passingMps(px4, kilometre(waypoint(500, { turnDeg })), 500 - RADIUS);
  expect(enteringMps).toBeCloseTo(turnMps, 1);
});

it.each([
  [5, 2.59],
  [10, 4.46],
  [20, 7.34],
  [50, CRUISE_MPS],
])('slows on a straight line for a next leg of %i m, to %f m/s', (lengthM, speedMps) => {
  const mission = kilometre(waypoint(500), waypoint(500 + lengthM));
  expect(passingMps(px4, mission, 500 - RADIUS)).toBeCloseTo(speedMps, 2);
});

it('does not speed up until it has turned', () => {
  const mission = kilometre(waypoint(500, { turnDeg: 90 }));
  expect(passingMps(px4, mission, 499.5)).toBeCloseTo(passingMps(px4, mission, 500 - RADIUS), 6);
});

it('saves time by cutting a corner that it crawls through', () => {
  const crawl = (turnDeg: number) =>
    px4.flightTimeS([0, 50, 100].map((atM) => waypoint(atM, { speedMps: 0.5, turnDeg })));
  // The cut is at most the radius, which takes 4 s.
  expect(crawl(0) - crawl(90)).toBeGreaterThan(2);
  expect(crawl(0) - crawl(90)).toBeLessThan(4);
});

it('does not brake ahead of a slower leg', () => {
  expect(passingMps(px4, kilometre(waypoint(500, { speedMps: 3 })), 500 - RADIUS)).toBeCloseTo(CRUISE_MPS, 2);
});

it('caps a commanded speed at MPC_XY_VEL_MAX', () => {
  expect(timeLostS(px4, kilometre(waypoint(500, { speedMps: 20 })))).toBeCloseTo(0, 6);
  expect(motionFor({ heightM: 50, maxSpeedMps: 20, autopilot: 'px4' }).maxSpeedMps).toBe(12);
});

it('times a hold from entering the radius', () => {
  const mission = kilometre(waypoint(500, { holdS: 10.5 }));
  const { legs, leftS } = px4.fly(mission);
  const heldS = leftS[1] - passingS(px4, mission, 500 - RADIUS);
  expect(heldS).toBeGreaterThanOrEqual(10.5);
  expect(heldS).toBeLessThan(10.6);
  expect(legs.filter(isHover)).toHaveLength(1);
});

describe('on slopes', () => {
  const over = (before: number, after: number) => [
    { ...waypoint(0), slope: before },
    { ...waypoint(500), turnRad: Math.abs(Math.atan(after) - Math.atan(before)), slope: after },
    waypoint(1000),
  ];

  it('does not slow for a change of slope alone', () => {
    expect(passingMps(px4, over(0.1, -0.1), 500)).toBeCloseTo(CRUISE_MPS, 2);
  });

  it('all but stops before a level leg', () => {
    expect(passingMps(px4, over(0.1, 0), 500 - RADIUS)).toBeLessThan(2);
  });

  it('takes a descent’s whole time, however fast it is entered', () => {
    const descent = { ...waypoint(500, { speedMps: 6 }), slope: -0.25 };
    const { leftS } = px4.fly([waypoint(0), descent, { ...descent, atM: 608 }, { ...descent, atM: 700 }]);
    expect(leftS[2] - leftS[1]).toBeGreaterThan(27 / 1.5);
  });
});

function brakingMps(distanceM: number, passMps: number) {
  const k = (2 * ACCEL ** 2) / JERK;
  return Math.max(passMps, Math.sqrt(k ** 2 + 2 * ACCEL * distanceM + passMps ** 2) - k);
}

/** When each metre of a straight mission is passed, by chasing PX4's speed target at its jerk limit in small steps. */
function stepThrough(mission: Command[]) {
  const stepS = 0.002;
  const passedS = [0];
  let [timeS, atM, speedMps, accelMps2] = [0, 0, 0, 0];
  for (let i = 1; i < mission.length; i++) {
    const [{ speedMps: topMps }, target, next] = [mission[i - 1], mission[i], mission.at(i + 1)];
    const passMps = next && !target.holdS ? Math.min(topMps, brakingMps(next.atM - target.atM, 0)) : 0;
    let heldS = 0;
    while (atM < target.atM - RADIUS || heldS < target.holdS) {
      const wantedMps = Math.min(topMps, brakingMps(Math.max(0, target.atM - atM), passMps));
      const settlingMps = speedMps + (accelMps2 * Math.abs(accelMps2)) / (2 * JERK);
      accelMps2 = Math.max(
        -ACCEL,
        Math.min(ACCEL, accelMps2 + Math.sign(wantedMps - settlingMps) * JERK * stepS),
      );
      speedMps += accelMps2 * stepS;
      atM += speedMps * stepS;
      timeS += stepS;
      if (atM >= target.atM - RADIUS) heldS += stepS;
      if (atM >= passedS.length) passedS.push(timeS);
    }
  }
  return passedS;
}

// The stepped aircraft never trails its setpoint, so the two are compared through a manoeuvre, not from the start.
describe('against a step-by-step flight of the same rules', () => {
  it.each([
    ['a slow zone', kilometre(waypoint(500, { speedMps: 3 }), waypoint(530))],
    ['a short leg', kilometre(waypoint(500), waypoint(510))],
    ['a hold', kilometre(waypoint(500, { holdS: 10 }))],
    ['a hold too short to stop for', kilometre(waypoint(500, { holdS: 1 }))],
  ])('%s is timed within half a second', (_name, mission) => {
    const passedS = stepThrough(mission);
    for (const atM of [450, 480, 495, 510, 525]) {
      const modelS = passingS(px4, mission, atM) - passingS(px4, mission, 400);
      expect(Math.abs(modelS - (passedS[atM] - passedS[400]))).toBeLessThan(0.5);
    }
  });
});
