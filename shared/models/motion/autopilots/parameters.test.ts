import { describe, expect, it } from 'vitest';
import { landingS, motionFor } from '.';
import { changeToAdopt, differenceText, parameterDifferences } from './parameter-differences';
import { assumedParameters, firmwareOf, parameterNames, rangeWarnings, returnHeightText } from './parameters';
import { kilometre, waypoint } from './test-support/missions';

/** Each firmware as it comes, from its source. */
const DEFAULTS = {
  'arducopter-4.6': {
    WPNAV_SPEED: 1000,
    WPNAV_ACCEL: 250,
    WPNAV_ACCEL_C: 0,
    WPNAV_JERK: 1,
    WPNAV_RADIUS: 200,
    WPNAV_SPEED_UP: 250,
    WPNAV_SPEED_DN: 150,
    LAND_SPEED: 50,
    ATC_INPUT_TC: 0.15,
    RTL_ALT: 1500,
  },
  'arducopter-4.7': {
    WP_SPD: 10,
    WP_ACC: 2.5,
    WP_ACC_CNR: 0,
    WP_JERK: 1,
    WP_RADIUS_M: 2,
    WP_SPD_UP: 2.5,
    WP_SPD_DN: 1.5,
    LAND_SPD_MS: 0.5,
    ATC_INPUT_TC: 0.1,
    RTL_ALT_M: 15,
  },
  px4: {
    MPC_XY_VEL_MAX: 12,
    MPC_ACC_HOR: 3,
    MPC_JERK_AUTO: 4,
    MPC_XY_TRAJ_P: 0.5,
    NAV_ACC_RAD: 2,
    MPC_Z_V_AUTO_UP: 3,
    MPC_Z_V_AUTO_DN: 1.5,
    MPC_LAND_SPEED: 0.7,
    RTL_RETURN_ALT: 30,
  },
};

const copter = { heightM: 60, maxSpeedMps: 12, autopilot: 'arducopter' };
const px4 = { ...copter, autopilot: 'px4' };

function differences(aircraft, firmware, changed = {}, returnHeightM?) {
  const values = Object.entries({ ...DEFAULTS[firmware], ...changed });
  const asSent = Object.fromEntries(values.map(([name, value]) => [name, value && Math.fround(value)]));
  return parameterDifferences(aircraft, firmware, asSent, returnHeightM);
}

it.each(Object.keys(DEFAULTS))('reads the parameters of %s by their own names', (firmware) => {
  expect(parameterNames(firmware)).toEqual(expect.arrayContaining(Object.keys(DEFAULTS[firmware])));
});

it.each([
  [3, 9, 'arducopter-4.6'],
  [4, 6, 'arducopter-4.6'],
  [4, 7, 'arducopter-4.7'],
  [5, 0, 'arducopter-4.7'],
])('ArduCopter %i.%i has the names of %s', (major, minor, firmware) => {
  expect(firmwareOf('arducopter', { major, minor })).toBe(firmware);
});

describe('differences', () => {
  it('are none on a new aircraft, but for the time constant of ArduCopter 4.7', () => {
    expect(differences(copter, 'arducopter-4.6')).toEqual([]);
    expect(differences(px4, 'px4')).toEqual([]);
    expect(differences(copter, 'arducopter-4.7').map(differenceText)).toEqual([
      'ATC_INPUT_TC is 0.1 s, and the plan assumes 0.15 s.',
    ]);
  });

  it.each([
    [copter, 'arducopter-4.6', { WPNAV_ACCEL: 130, LAND_SPEED: 70 }, { accelMps2: 1.3, landSpeedMps: 0.7 }],
    // A corner limit of 5 m/s² binds only at the aircraft's own acceleration.
    [
      copter,
      'arducopter-4.6',
      { WPNAV_ACCEL: 400, WPNAV_ACCEL_C: 500 },
      { accelMps2: 4, cornerAccelMps2: 5 },
    ],
    [copter, 'arducopter-4.7', { WP_RADIUS_M: 3.3 }, { waypointRadiusM: 3.3, inputTimeConstantS: 0.1 }],
    [px4, 'px4', { MPC_XY_VEL_MAX: 8, MPC_XY_TRAJ_P: 0.3 }, { speedLimitMps: 8, turnGain: 0.3 }],
  ])('are adopted in SI units, and then gone: %#', (aircraft, firmware, changed, change) => {
    expect(changeToAdopt(differences(aircraft, firmware, changed))).toEqual(change);
    expect(differences({ ...aircraft, ...change }, firmware, changed)).toEqual([]);
  });

  it.each([
    [copter, 'arducopter-4.6', { WPNAV_SPEED: 300, WPNAV_ACCEL_C: 500, RTL_ALT: 0 }],
    [{ ...copter, inputTimeConstantS: 0.1 }, 'arducopter-4.7', { ATC_INPUT_TC: 0.05 }],
    [{ ...copter, landSpeedMps: 0.4999 }, 'arducopter-4.6', {}],
    [{ ...px4, maxSpeedMps: 8 }, 'px4', { MPC_XY_VEL_MAX: 9 }],
    [{ ...px4, maxSpeedMps: 15 }, 'px4', { MPC_XY_VEL_MAX: 20 }],
  ])('leave out what cannot change the flight: %#', (aircraft, firmware, changed) => {
    expect(differences(aircraft, firmware, changed)).toEqual([]);
  });

  it('must be set on the aircraft if no project can hold them, or the ground calls for them', () => {
    const changed = { WPNAV_JERK: 0, WPNAV_RADIUS: undefined, LAND_SPEED: Infinity };
    const found = differences(copter, 'arducopter-4.6', changed, 169.2);
    expect(found.map(differenceText)).toEqual([
      'WPNAV_JERK is 0 m/s³, and the plan assumes 1 m/s³.',
      'WPNAV_RADIUS is not reported, and the plan assumes 200 cm.',
      'LAND_SPEED is not reported, and the plan assumes 50 cm/s.',
      'RTL_ALT is 1500 cm, and the plan assumes at least 17000 cm.',
    ]);
    expect(changeToAdopt(found)).toEqual({});
    expect(differences(px4, 'px4', { RTL_RETURN_ALT: 200 }, 170)).toEqual([]);
  });
});

it('gives the return height and each renamed parameter in the unit of each version', () => {
  expect(returnHeightText('arducopter', 169.2)).toBe(
    'RTL_ALT = 17000 cm, or RTL_ALT_M = 170 m from ArduCopter 4.7',
  );
  expect(returnHeightText('px4', 170)).toBe('RTL_RETURN_ALT = 170 m');
  expect(assumedParameters(copter)).toContainEqual({
    name: 'LAND_SPEED',
    value: 50,
    unit: 'cm/s',
    note: 'LAND_SPD_MS = 0.5 m/s from ArduCopter 4.7',
  });
});

it('warns of a value outside its documented range, and of none at its ends', () => {
  expect(rangeWarnings({ ...copter, accelMps2: 5, jerkMps3: 1, landSpeedMps: 0.3 })).toEqual([]);
  expect(rangeWarnings({ ...copter, autopilot: 'dji', accelMps2: 50 })).toEqual([]);
  expect(rangeWarnings({ ...copter, accelMps2: 6 })).toEqual([
    expect.stringContaining('WPNAV_ACCEL = 600 cm/s², but ArduCopter documents nothing above 500 cm/s²'),
  ]);
  expect(rangeWarnings({ ...px4, accelMps2: 1.5 })).toEqual([
    expect.stringContaining('MPC_ACC_HOR = 1.5 m/s², but PX4 documents nothing below 2 m/s²'),
  ]);
});

it.each([
  [copter, { inputTimeConstantS: 0.5 }],
  [copter, { cornerAccelMps2: 0.5 }],
  [px4, { turnGain: 0.1 }],
])('a gentler setting makes a flight with a corner longer: %#', (aircraft, change) => {
  const timeS = (flown) => motionFor(flown).flightTimeS(kilometre(waypoint(500, { turnDeg: 90 })));
  expect(timeS({ ...aircraft, ...change })).toBeGreaterThan(timeS(aircraft) + 0.05);
});

it('lands at the aircraft’s own landing speed', () => {
  expect(landingS({ ...copter, landSpeedMps: 1 }, 70, 0)).toBeCloseTo(60 / 1.5 + 10 + 3, 9);
});
