// What must hold of every model's flight, on random aircraft and missions.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Aircraft } from '../../../project/schema';
import { distanceAtM, durationS, isHover, speedAtMps, timeLeavingS } from '../legs';
import { headingChangeRad, slopeLimitMps } from '../slope';
import type { Command, Leg, Motion } from '../types';
import { motionFor } from '.';

const RUNS = { seed: 2018, numRuns: 400 };

const KINDS: Record<string, Partial<Aircraft>> = {
  instant: {},
  generic: { accelMps2: 2.5 },
  arducopter: { autopilot: 'arducopter' },
  px4: { autopilot: 'px4' },
  dji: { autopilot: 'dji' },
};

/** Evenly spread on a log scale. */
const scaled = (least: number, most: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => least * (most / least) ** (n / 1e6));

const tuning = fc.oneof(
  fc.constant({}),
  fc.record({ accelMps2: scaled(0.5, 10), jerkMps3: scaled(0.5, 20), waypointRadiusM: scaled(0.3, 10) }),
  fc.record({
    accelMps2: scaled(0.05, 100),
    jerkMps3: scaled(0.05, 100),
    waypointRadiusM: scaled(0.05, 100),
  }),
);

const step = fc.record({
  lengthM: fc.oneof(scaled(1, 2000), scaled(5, 200), scaled(0.001, 5), fc.constant(5)),
  turnRad: fc.oneof(fc.constant(0), scaled(0.01, Math.PI), scaled(0.5, Math.PI), fc.constant(Math.PI)),
  holdS: fc.oneof(
    { weight: 4, arbitrary: fc.constant(0) },
    { weight: 1, arbitrary: fc.integer({ min: 1, max: 20 }) },
  ),
  speedMps: fc.oneof(fc.constant(12), scaled(0.5, 20)),
  slope: fc.oneof(
    fc.constant(0),
    fc.constant(0),
    scaled(0.001, 1),
    scaled(0.001, 1).map((slope) => -slope),
  ),
});

function forAllMissions(kind: string, check: (motion: Motion, commands: Command[]) => void) {
  const steps = fc.array(step, { minLength: 1, maxLength: 12, size: 'max' });
  const property = fc.property(kind === 'instant' ? fc.constant({}) : tuning, steps, (limits, mission) => {
    const motion = motionFor({ heightM: 50, maxSpeedMps: 20, ...KINDS[kind], ...limits });
    let atM = 1234.5;
    const commands = mission.map(({ lengthM, turnRad, holdS, speedMps, slope }) => {
      atM += lengthM;
      return {
        atM,
        turnRad,
        holdS,
        speedMps: Math.min(speedMps, motion.maxSpeedMps, slopeLimitMps(slope, motion)),
        slope,
      };
    });
    check(motion, commands);
  });
  fc.assert(property, RUNS);
}

/** In a corner or on a short leg, these two can keep a steady speed below any that the mission commands. */
const MAY_FLY_BELOW_COMMANDED = ['arducopter', 'px4'];

function faultsOf(motion: Motion, commands: Command[], mayCrawl: boolean, cutsCorners: boolean) {
  const { legs } = motion.fly(commands);
  const speeds = commands.slice(0, -1).map((command) => command.speedMps);
  // PX4 cuts a corner, which is drawn as a greater speed along the route.
  const topMps = cutsCorners ? motion.maxSpeedMps : Math.max(0, ...speeds);
  const isSmooth = motion.accelMps2 < Infinity;
  const faults: string[] = [];
  let before = { endS: 0, toM: commands[0].atM, toSpeedMps: 0 };
  legs.forEach((leg, i) => {
    const need = (holds: boolean, fault: string) =>
      holds || faults.push(`leg ${i} ${fault}: ${JSON.stringify(leg)}`);
    const { fromSpeedMps: from, toSpeedMps: to } = leg;
    const spanS = leg.endS - leg.startS;
    need(leg.startS === before.endS && leg.fromM === before.toM && spanS >= 0, 'leaves a gap');
    need(Math.abs(leg.toM - leg.fromM - (spanS * (from + to)) / 2) < 1e-6, 'has the wrong length');
    need(Math.min(from, to) >= 0 && Math.max(from, to) <= topMps, 'is too fast');
    need(mayCrawl || from !== to || from === 0 || from >= Math.min(...speeds) - 1e-9, 'crawls');
    need(!isHover(leg) || commands.some(({ atM }) => atM === leg.fromM && atM === leg.toM), 'hovers astray');
    need(!isSmooth || from === before.toSpeedMps, 'jumps');
    need(
      !isSmooth || Math.abs(to - from) <= motion.accelMps2 * spanS * (1 + 1e-6) + 1e-7,
      'accelerates too hard',
    );
    before = leg;
  });
  if (before.toM !== commands.at(-1)!.atM) faults.push('ends elsewhere');
  if (isSmooth && before.toSpeedMps !== 0) faults.push('ends in motion');
  return faults;
}

/** Between two times, one flight is where the other is `laterS` later. */
function expectSameFlight(one: Leg[], other: Leg[], [fromS, toS]: number[], laterS: number) {
  for (const timeS of [0.05, 0.25, 0.5, 0.75, 0.95].map((share) => fromS + share * (toS - fromS)))
    expect(distanceAtM(one, timeS)).toBeCloseTo(distanceAtM(other, timeS + laterS), 3);
}

describe.each(Object.keys(KINDS))('%s', (kind) => {
  it('makes gapless legs within its limits', () => {
    forAllMissions(kind, (motion, commands) =>
      expect(faultsOf(motion, commands, MAY_FLY_BELOW_COMMANDED.includes(kind), kind === 'px4')).toEqual([]),
    );
  });

  it('moves on from each waypoint in order, at or just before it', () => {
    forAllMissions(kind, (motion, commands) => {
      const { legs, leftS } = motion.fly(commands);
      expect(leftS).toHaveLength(commands.length);
      expect(leftS).toEqual(leftS.toSorted((a, b) => a - b));
      expect(leftS.at(-1)).toBe(durationS(legs));
      if (legs.length === 0) return;
      // ArduCopter moves on halfway through a blend, which is a little off the waypoint if the two ramps differ.
      const slackM = kind === 'arducopter' ? motion.accelMps2 / 20 : 1e-6;
      const earlyM = kind === 'px4' ? motion.minLegM : slackM;
      commands.forEach(({ atM }, i) => {
        expect(distanceAtM(legs, leftS[i])).toBeLessThan(atM + slackM);
        expect(distanceAtM(legs, leftS[i])).toBeGreaterThan(atM - earlyM);
      });
    });
  });

  it('gives the same time without drawing the flight', () => {
    forAllMissions(kind, (motion, commands) => {
      expect(motion.flightTimeS(commands)).toBeCloseTo(durationS(motion.fly(commands).legs), 6);
    });
  });

  it('flies the same within a focus, whatever it leaves out', () => {
    forAllMissions(kind, (motion, commands) => {
      const whole = motion.fly(commands);
      const [fromM, toM] = [0.4, 0.6].map((share) => commands[Math.floor(share * commands.length)].atM);
      const { legs } = motion.fly(commands, { fromM, toM });
      expect(durationS(legs)).toBeCloseTo(durationS(whole.legs), 5);
      for (const atM of [fromM, (fromM + toM) / 2, toM]) {
        const timeS = timeLeavingS(whole.legs, atM);
        expect(timeLeavingS(legs, atM)).toBeCloseTo(timeS, 3);
        expect(speedAtMps(legs, timeS - 1e-6)).toBeCloseTo(speedAtMps(whole.legs, timeS - 1e-6), 3);
      }
    });
  });

  it('never passes a corner above its ceiling', () => {
    forAllMissions(kind, (motion, commands) => {
      const { legs } = motion.fly(commands);
      for (const [i, { atM, turnRad: wholeRad, slope }] of commands.entries()) {
        const turnRad = Math.min(wholeRad, headingChangeRad(wholeRad, commands[i - 1]?.slope ?? 0, slope!));
        // Closer to a leg's end than 0.1 µm counts as at it, which is worth this much speed.
        const slackMps = Math.sqrt(2 * motion.accelMps2 * 1e-7);
        expect(speedAtMps(legs, timeLeavingS(legs, atM))).toBeLessThanOrEqual(
          motion.cornerCeilingMps(turnRad) + slackMps,
        );
      }
    });
  });

  it('flies what follows a hold as a mission of its own, and what precedes it whatever follows', () => {
    forAllMissions(kind, (motion, commands) => {
      const held = commands.findIndex(({ holdS }, i) => holdS > 0 && i > 0 && i < commands.length - 1);
      if (held < 0) return;
      const whole = motion.fly(commands);
      const after = motion.fly(commands.slice(held));
      const laterS = whole.leftS[held] - after.leftS[0];
      expect(durationS(whole.legs) - laterS).toBeCloseTo(durationS(after.legs), 5);
      expectSameFlight(after.legs, whole.legs, [after.leftS[0], durationS(after.legs)], laterS);
      const onwards = { atM: commands[held].atM + 500, turnRad: 0, holdS: 0, speedMps: 3 };
      const other = motion.fly([...commands.slice(0, held), { ...commands[held], speedMps: 3 }, onwards]);
      expect(other.leftS[held]).toBeCloseTo(whole.leftS[held], 5);
      expectSameFlight(other.legs, whole.legs, [0, whole.leftS[held]], 0);
    });
  });

  it('flies a lone waypoint as its hold, or not at all', () => {
    const motion = motionFor({ heightM: 50, maxSpeedMps: 12, ...KINDS[kind] });
    const lone = { atM: 70, turnRad: 0, holdS: 0, speedMps: 12 };
    expect(motion.fly([lone])).toEqual({ legs: [], leftS: [0] });
    expect(motion.fly([{ ...lone, holdS: 4 }])).toEqual({
      legs: [{ startS: 0, endS: 4, fromM: 70, toM: 70, fromSpeedMps: 0, toSpeedMps: 0 }],
      leftS: [4],
    });
    expect(motion.cornerCeilingMps(0)).toBe(Infinity);
  });
});
