// DJI's SDK takes 0.5 m to 2 km between neighbours, the first and last included, and 30 km in all.
import { sum } from 'd3-array';
import { expect, it } from 'vitest';
import { destination } from '../../geo/geodesic';
import type { Position } from '../../geo/position';
import type { Project, Sensor } from '../../project/schema';
import { writeExport } from '.';
import { expectToDeliver, exportOf } from './test-support/deliver';
import { apartM } from './test-support/fly-file';
import { READERS } from './test-support/read-back';
import { smallProject } from './test-support/small-plan';

const start = { lat: 52, lon: 5 };

function siteOf(places: Position[], end?: Position): Project {
  const stops = places.map((place, index): Sensor => ({
    type: 'sensor',
    name: `S${index}`,
    ...place,
    dataBits: 1e6,
    energyJ: 1,
  }));
  return smallProject({ start, end, stops, aircraft: { heightM: 50, maxSpeedMps: 12, autopilot: 'dji' } });
}

function filesWithinLimits(project: Project) {
  return writeExport(exportOf(project, 'litchi')).map(({ bytes, itemCount }) => {
    const points = READERS.litchi(bytes);
    const legsM = points.map((point, index) => apartM(point, points[(index + 1) % points.length]));
    expect(Math.min(...legsM)).toBeGreaterThan(0.6);
    expect(Math.max(...legsM)).toBeLessThan(2000);
    expect(sum(legsM)).toBeLessThan(30_000);
    expect(points).toHaveLength(itemCount!);
    return points;
  });
}

it.each([undefined, destination(start, 270, 0.4), destination(start, 90, 0.4)])(
  'parts the ends of a round trip by a step after its last point, %o',
  (end) => {
    const [points] = filesWithinLimits(siteOf([destination(start, 90, 500)], end));
    expect(apartM(points[0], start)).toBeLessThan(0.01);
    expect(apartM(points.at(-2)!, end ?? start)).toBeLessThan(0.01);
    expect(apartM(points.at(-1)!, end ?? start)).toBeLessThan(1.4);
  },
);

it('splits a flight of 47 km into files that each fit and deliver', () => {
  const project = siteOf(Array.from({ length: 24 }, (_, index) => destination(start, 15 * index, 5900)));
  expect(exportOf(project, 'dji').plan.routeLengthM).toBeCloseTo(47_200, -3);
  expect(filesWithinLimits(project)).toHaveLength(2);
  expectToDeliver(project, 'litchi');
});

it('says what to do about a stop or a landing that is too far', () => {
  const near = destination(start, 90, 500);
  expect(filesWithinLimits(siteOf([near], destination(start, 0, 1990)))).toHaveLength(1);
  expect(() => exportOf(siteOf([near], destination(start, 0, 2010)), 'litchi')).toThrow(
    /ends 2\.01 km away. Land back at the start/,
  );
  expect(() => exportOf(siteOf([destination(start, 0, 16_000)]), 'litchi')).toThrow(
    /at most 30 km.* needs 32\.00 km. Move the start/,
  );
});
