import { describe, expect, it } from 'vitest';
import type { Waypoint } from '../../models/motion/types';
import { MISSION_FORMAT_IDS } from './common/formats';
import { readCsv, READERS, readKmz, readPlacemarks, textsOf } from './test-support/read-back';
import { exported, smallProject, smallSortie } from './test-support/small-plan';

const POINTS = [
  [10, 0, 10],
  [10.001, 0, 5.5],
  [10.002, 40, 5.5],
  [10.003, 0, 5.5],
].map(([lon, holdS, speedMps]) => ({ lat: 0, lon, heightM: 50, above: 'take-off', holdS, speedMps }));

const flying = (aircraft: object) =>
  smallProject({ aircraft: { heightM: 50, maxSpeedMps: 10, ...aircraft } });

function changed(index: number, change: Partial<Waypoint>) {
  const sortie = smallSortie();
  Object.assign(sortie.waypoints[index], change);
  return sortie;
}

it.each(MISSION_FORMAT_IDS)('%s reads back as the waypoints that were planned', (id) => {
  expect(READERS[id](exported(id).bytes)).toEqual(POINTS);
});

describe('.waypoints', () => {
  it('is home, take-off, the first waypoint twice, waypoints with a speed where it changes, and landing', () => {
    const { text } = exported('waypoints');
    const rows = [
      '0 1 0 16 0 0 0 0 0.0000000 10.0000000 400 1',
      '1 0 3 22 0 0 0 0 0.0000000 10.0000000 50 1',
      '2 0 3 16 0 0 0 0 0.0000000 10.0000000 50 1',
      '3 0 2 178 1 10 -1 0 0.0000000 0.0000000 0 1',
      '4 0 3 16 0 0 0 0 0.0000000 10.0000000 50 1',
      '5 0 3 16 0 0 0 0 0.0000000 10.0010000 50 1',
      '6 0 2 178 1 5.5 -1 0 0.0000000 0.0000000 0 1',
      '7 0 3 16 40 0 0 0 0.0000000 10.0020000 50 1',
      '8 0 3 16 0 0 0 0 0.0000000 10.0030000 50 1',
      '9 0 3 21 0 0 0 0 0.0000000 10.0030000 0 1',
    ];
    expect(text).toBe(`QGC WPL 110\n${rows.join('\n').replaceAll(' ', '\t')}\n`);
  });
});

describe('.plan', () => {
  it('states the speed of every PX4 leg, so that a pause cannot lose it', () => {
    const { items } = JSON.parse(exported('plan').text).mission;
    expect(items.map(({ command }) => command)).toEqual([22, 16, 178, 16, 178, 16, 178, 16, 21]);
    expect(items.filter(({ command }) => command === 178).map(({ params }) => params[1])).toEqual([
      10, 5.5, 5.5,
    ]);
  });

  it('has the items and versions that QGroundControl and MAVSDK demand', () => {
    const file = JSON.parse(exported('plan').text);
    expect(file).toMatchObject({
      fileType: 'Plan',
      version: 1,
      mission: { version: 2, firmwareType: 12, vehicleType: 2, plannedHomePosition: [0, 10, 400] },
      geoFence: { version: 2, circles: [], polygons: [] },
      rallyPoints: { version: 2, points: [] },
    });
    const common = { type: 'SimpleItem', autoContinue: true };
    expect(file.mission.items.slice(0, 3)).toEqual([
      { ...common, doJumpId: 1, command: 22, frame: 3, params: [0, 0, 0, null, 0, 10, 50] },
      { ...common, doJumpId: 2, command: 16, frame: 3, params: [0, 0, 0, null, 0, 10, 50] },
      { ...common, doJumpId: 3, command: 178, frame: 2, params: [1, 10, -1, 0, 0, 0, 0] },
    ]);
  });

  it('is for ArduPilot when the project is', () => {
    expect(JSON.parse(exported('plan', flying({ autopilot: 'arducopter' })).text).mission.firmwareType).toBe(
      3,
    );
  });

  it('fences off no-fly zones, which other missions can only warn of', () => {
    const polygon = [
      { lat: 1, lon: 2 },
      { lat: 1, lon: 3 },
      { lat: 2, lon: 3 },
    ];
    const project = smallProject({ noFlyZones: [{ name: 'Airfield', polygon }] });
    expect(JSON.parse(exported('plan', project).text).geoFence.polygons).toEqual([
      {
        inclusion: false,
        polygon: [
          [1, 2],
          [1, 3],
          [2, 3],
        ],
        version: 1,
      },
    ]);
    const warned = MISSION_FORMAT_IDS.filter((id) =>
      exported(id, project).warnings.some(({ message }) => /holds no geofence/.test(message)),
    );
    expect(warned).toEqual(['waypoints', 'dji', 'dji-fly', 'litchi']);
  });

  it('leaves far zones out of a fence that is too large, but never a near one, and says so', () => {
    const ring = (lat: number, corners: number) => ({
      name: 'Zone',
      polygon: Array.from({ length: corners + 1 }, (_, index) => {
        const angle = (2 * Math.PI * index) / corners;
        return { lat: lat + 0.0005 * Math.cos(angle), lon: 10 + 0.0005 * Math.sin(angle) };
      }),
    });
    const fenceOf = (nearCorners: number) => {
      const { text, warnings } = exported(
        'plan',
        smallProject({ noFlyZones: [ring(0.002, nearCorners), ring(5, 32)] }),
      );
      const sizes = JSON.parse(text).geoFence.polygons.map(
        ({ polygon }: { polygon: unknown[] }) => polygon.length,
      );
      return { sizes, said: warnings.map(({ message }) => message).join() };
    };
    expect(fenceOf(32)).toEqual({ sizes: [32, 32], said: expect.not.stringMatching(/only/) });
    expect(fenceOf(33)).toEqual({ sizes: [33], said: expect.stringMatching(/1 of 2\.$/) });
    expect(fenceOf(70)).toEqual({ sizes: [70], said: expect.stringMatching(/70 corners/) });
  });
});

const warningsOf = (...args: Parameters<typeof exported>) =>
  exported(...args)
    .warnings.map(({ message }) => message)
    .join('\n');

it('writes a low take-off for PX4, which only older firmware refuses', () => {
  expect(warningsOf('plan', smallProject(), changed(0, { heightM: 2.5 }))).toMatch(/under 3 m. Older PX4/);
  expect(warningsOf('plan', smallProject(), changed(0, { heightM: 3 }))).not.toMatch(/Older PX4/);
});

it('gives the Alt Warn that lets Mission Planner write a waypoint below the take-off', () => {
  expect(warningsOf('waypoints', smallProject(), changed(2, { heightM: -30.2 }))).toMatch(
    /Alt Warn to -31, or to -100 if it shows feet/,
  );
  expect(warningsOf('waypoints', smallProject(), changed(2, { heightM: -0.01 }))).not.toMatch(/Alt Warn/);
});

describe('WPML', () => {
  it('holds the whole mission in the template too, for the aircraft named', () => {
    const { template, waylines } = readKmz(exported('dji', flying({ djiModel: 'M30T' })).bytes);
    expect(readPlacemarks(template, 'wpml:height')).toEqual(POINTS);
    expect(textsOf(template, 'wpml:useGlobalSpeed')).toEqual(['0', '0', '0', '0']);
    for (const file of [template, waylines]) {
      const numbers = ['droneEnumValue', 'droneSubEnumValue', 'payloadEnumValue', 'actionGroupStartIndex'];
      expect(numbers.flatMap((tag) => textsOf(file, `wpml:${tag}`))).toEqual(['67', '1', '53', '2']);
      expect(textsOf(file, 'wpml:index')).toEqual(['0', '1', '2', '3']);
      expect(new Set(textsOf(file, 'wpml:waypointTurnMode'))).toEqual(
        new Set(['toPointAndStopWithDiscontinuityCurvature']),
      );
    }
  });

  it.each([
    ['M4E', 99, 0, 88],
    ['M4T', 99, 1, 89],
    ['M4D', 100, 0, 98],
    ['M4TD', 100, 1, 99],
    ['M400', 103, 0, 65_534],
    ['M400-H30T', 103, 0, 83],
  ])("gives the %s DJI's numbers, and a return height in both files", (djiModel, ...numbers) => {
    const tags = ['droneEnumValue', 'droneSubEnumValue', 'payloadEnumValue', 'globalRTHHeight'];
    for (const file of Object.values(readKmz(exported('dji', flying({ djiModel })).bytes)))
      expect(tags.flatMap((tag) => textsOf(file, `wpml:${tag}`)).map(Number)).toEqual([...numbers, 50]);
  });

  it('says which model it assumed, and refuses one that it does not know', () => {
    expect(exported('dji').warnings.map(({ message }) => message)).toContainEqual(
      expect.stringMatching(/Mavic 3E/),
    );
    expect(() => exported('dji', flying({ djiModel: 'Phantom' }))).toThrow(/djiModel.*Phantom.*M350/);
  });

  it("follows DJI Fly's dialect for it", () => {
    const { template, waylines } = readKmz(exported('dji-fly').bytes);
    expect(waylines.documentElement?.getAttribute('xmlns:wpml')).toBe('http://www.uav.com/wpmz/1.0.2');
    expect(textsOf(waylines, 'wpml:droneEnumValue')).toEqual(['68']);
    expect([...textsOf(template, 'Placemark'), ...textsOf(waylines, 'wpml:payloadInfo')]).toEqual([]);
  });
});

describe('Litchi', () => {
  it('has 46 columns, and chains stays of at most 32 s', () => {
    const row = readCsv(exported('litchi').bytes)[2];
    expect(Object.values(row).join()).toBe(
      `0.0000000,10.0020000,50,90,0,0,0,0,0,32000,0,8000,${'-1,0,'.repeat(13)}0,5.5,0,0,0,0,-1,-1`,
    );
  });

  it('warns of a hover that the SDK may cut short', () => {
    const hasWarning = (holdS: number) =>
      exported('litchi', smallProject(), changed(2, { holdS })).warnings.some(({ message }) =>
        /over 60 s/.test(message),
      );
    expect([60, 61].map(hasWarning)).toEqual([false, true]);
  });
});

it.each([
  ['waypoints', 2, { holdS: 0.9 }, /0\.9 s hold at waypoint 3/],
  ['waypoints', 2, { holdS: 70_000 }, /holds of 0 to 65535 s/],
  ['dji', 1, { speedMps: 0.6 }, /1 to 15 m\/s, but waypoint 2 needs 0\.6/],
  ['dji-fly', 1, { speedMps: 16 }, /1 to 15 m\/s/],
  ['litchi', 2, { holdS: 481 }, /holds of 0 to 480 s/],
  ['litchi', 2, { heightM: 501 }, /heights of -200 to 500 m/],
  ['litchi', 3, { atM: 2500 }, /legs of 0\.5 to 2000 m/],
] as const)('%s refuses, rather than clips, waypoint %i with %o', (id, index, change, reason) => {
  expect(() => exported(id, smallProject(), changed(index, change))).toThrow(reason);
});
