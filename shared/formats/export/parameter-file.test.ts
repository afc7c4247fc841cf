import { expect, it } from 'vitest';
import { exportFormat } from './common/formats';
import { parameterFiles } from './parameter-file';

function rowsOf(formatId, autopilot) {
  const aircraft = { autopilot, heightM: 60, maxSpeedMps: 9.5, accelMps2: 2.3, landSpeedMps: 0.657 };
  return Object.fromEntries(
    parameterFiles({ format: exportFormat(formatId), aircraft }).map(({ firmware, extension, text }) => [
      `${firmware}.${extension}`,
      text.split('\n').filter((line) => line !== '' && !line.startsWith('#')),
    ]),
  );
}

it('writes Mission Planner a file for each ArduCopter, in its own names and units', () => {
  expect(rowsOf('waypoints', 'arducopter')).toEqual({
    'arducopter-4.6.param': expect.arrayContaining([
      'WPNAV_SPEED,950',
      'WPNAV_ACCEL,230',
      'LAND_SPEED,66',
      'ATC_INPUT_TC,0.15',
    ]),
    'arducopter-4.7.param': expect.arrayContaining([
      'WP_SPD,9.5',
      'WP_ACC,2.3',
      'LAND_SPD_MS,0.657',
      'ATC_INPUT_TC,0.15',
    ]),
  });
});

it('writes QGroundControl the system, component, name, value and type', () => {
  expect(rowsOf('plan', 'px4')).toEqual({
    'px4.params': expect.arrayContaining(['1\t1\tMPC_ACC_HOR\t2.3\t9', '1\t1\tMPC_XY_TRAJ_P\t0.5\t9']),
  });
  expect(rowsOf('plan', 'arducopter')['arducopter-4.6.params']).toContain('1\t1\tLAND_SPEED\t66\t4');
});

it('never sets the return height, and has no file for DJI', () => {
  expect(JSON.stringify([rowsOf('plan', 'px4'), rowsOf('waypoints', 'arducopter')])).not.toContain('RTL_');
  expect(rowsOf('dji', 'dji')).toEqual({});
});
