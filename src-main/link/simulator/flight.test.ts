import { describe, expect, it } from 'vitest';
import { distanceM } from '../../../shared/geo/geodesic';
import { PredictedTrajectory } from '../../../shared/models/motion/trajectory';
import { plannedSite } from '../test-support/site';
import { SimulatedFlight } from './flight';

const CALM = { speedMps: 0, fromDeg: 0 };
const STEP_S = 0.05;

function fly({ vehicle }, windAt = (_timeS) => vehicle.wind ?? CALM) {
  const flight = new SimulatedFlight({ ...vehicle, items: vehicle.mission });
  const samples = [];
  for (let timeS = STEP_S; !flight.hasLanded; timeS += STEP_S) {
    const reached = flight.advance(STEP_S, windAt(timeS));
    samples.push({ timeS, reached, ...flight.place, groundMps: flight.groundMps });
  }
  return { flight, samples, last: samples.at(-1) };
}

describe.each([
  ['ArduCopter', { autopilot: 'arducopter' }],
  ['PX4', { autopilot: 'px4' }],
  ['DJI', { autopilot: 'dji', maxSpeedMps: 14 }],
  ['generic', { accelMps2: 1.5, maxSpeedMps: 25 }],
  ['ideal', { maxSpeedMps: 25 }],
])('a simulated %s aircraft', (_, aircraft) => {
  const site = plannedSite(aircraft, {
    wind: { speedMps: 5, fromDeg: 70 },
    end: { lat: 46.5, lon: 7.501, elevationM: 512 },
  });
  const { sortie } = site;
  const { flight, samples, last } = fly(site);

  it('lands where and when the plan says, with its battery', () => {
    expect(distanceM(last, site.project.end)).toBeLessThan(0.02);
    expect(last.heightM).toBeCloseTo(12);
    expect(Math.abs(last.timeS - sortie.airborneTimeS)).toBeLessThan(0.5);
    expect(flight.usedPercent).toBeCloseTo(sortie.batteryPercent, 1);
  });

  it('is where the plan has it all along the route', () => {
    const planned = new PredictedTrajectory(sortie);
    const zeroS = samples.find(({ reached }) => reached.length > 0).timeS;
    const onRoute = samples.filter(({ timeS }) => timeS >= zeroS && timeS <= zeroS + sortie.routeTimeS);
    const offM = onRoute.map((sample) => distanceM(sample, planned.positionAt(sample.timeS - zeroS)));
    expect(Math.max(...offM)).toBeLessThan(2);
  });

  it('reaches every item that has a place, in order', () => {
    const first = site.vehicle.autopilot === 'arducopter' ? 1 : 0;
    const places = site.vehicle.mission.flatMap(({ command }, index) =>
      command === 178 ? [] : index + first,
    );
    expect(samples.flatMap(({ reached }) => reached)).toEqual(places);
  });
});

describe('wind on a flight due north and back at 10 m/s, with a top airspeed of 12 m/s', () => {
  const stops = [{ type: 'via', lat: 46.51, lon: 7.5 }];
  const site = plannedSite({ maxAirspeedMps: 12 }, { stops });
  const calm = fly(site);
  const legM = distanceM(site.project.start, stops[0]);

  it.each([
    ['ahead', { speedMps: 6, fromDeg: 0 }, 6, 10],
    ['across', { speedMps: 9, fromDeg: 90 }, Math.sqrt(63), Math.sqrt(63)],
    ['too light to bind', { speedMps: 1.9, fromDeg: 0 }, 10, 10],
  ])('%s gives the ground speeds of the wind triangle, and costs battery', (_, wind, outMps, backMps) => {
    const { flight, last } = fly(site, () => wind);
    expect(last.timeS - calm.last.timeS).toBeCloseTo(legM / outMps + legM / backMps - legM / 5, 0);
    expect(flight.usedPercent).toBeGreaterThan(calm.flight.usedPercent);
  });

  it('acts from the moment that it is set', () => {
    const { samples } = fly(site, (timeS) => (timeS < 50 ? CALM : { speedMps: 8, fromDeg: 0 }));
    const speedAt = (atS) => samples.find(({ timeS }) => timeS > atS).groundMps;
    expect([speedAt(49), speedAt(51)]).toEqual([expect.closeTo(10), expect.closeTo(4)]);
  });

  it('that cannot be flown against ends in a landing with an empty battery', () => {
    const { flight, last } = fly(site, (timeS) => (timeS < 50 ? CALM : { speedMps: 13, fromDeg: 0 }));
    expect(flight).toMatchObject({ isBatteryEmpty: true, usedPercent: 100 });
    expect(last.heightM).toBeCloseTo(0);
    // 16 s of climb, then 34 s at 10 m/s.
    expect(distanceM(last, site.project.start)).toBeCloseTo(340, -1);
  });
});
