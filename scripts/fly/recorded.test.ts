// Holds the motion models to flights of the real firmware in simulation. See docs/reference/flights.md.
import { max, range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { mavlinkItems } from '../../shared/formats/export/mavlink-items';
import { predictMission } from '../../shared/formats/missions/predict';
import { distanceM } from '../../shared/geo/geodesic';
import { motionFor } from '../../shared/models/motion/autopilots';
import { landingS } from '../../shared/models/motion/autopilots/landing';
import { PredictedTrajectory } from '../../shared/models/motion/trajectory';
import { flownTrajectory, judge } from './judge';
import { readRecordings, RECORDED_FOLDER, thinned, type Fix } from './recording';
import { SITES } from './sites';

const recordings = readRecordings(RECORDED_FOLDER);

/** The target for the route's time is 1%. These flights miss it, and must get no worse. */
const MISSES = {
  'arducopter, short legs C': 0.014,
  'px4, short legs C': 0.015,
  'px4, slopes C': 0.011,
};

/** The worst that was found, rounded up. */
const WITHIN = {
  arducopter: { legS: 1, placeM: 10, verticalS: 2 },
  px4: { legS: 3, placeM: 30, verticalS: 12 },
};

it.each(['arducopter', 'px4'])('has a flight of every site on %s', (autopilot) => {
  const flown = recordings.filter(({ project }) => project.aircraft.autopilot === autopilot);
  expect(flown.map(({ project }) => project.name).sort()).toEqual(SITES.map(({ name }) => name).sort());
});

describe.each(recordings)('$firmware, $project.name', (recording) => {
  const { project, waypoints, leftS } = recording;
  const { aircraft } = project;
  const within = WITHIN[aircraft.autopilot];
  const motion = motionFor(aircraft);
  const verdict = judge(recording);

  it('is predicted from its mission items, in all and leg by leg', () => {
    const predicted = predictMission({ items: mavlinkItems(waypoints, aircraft.autopilot) }, aircraft);
    expect(Math.abs(verdict.flownS / predicted.routeTimeS - 1)).toBeLessThan(
      MISSES[`${aircraft.autopilot}, ${project.name}`] ?? 0.01,
    );
    const lateS = predicted.items.slice(-waypoints.length).map(({ reachedS }, i) => leftS[i] - reachedS);
    expect(max(lateS.slice(1), (eachS, i) => Math.abs(eachS - lateS[i]))).toBeLessThan(within.legS);
  });

  it('is where the model puts it, counting from each waypoint', () => {
    const flight = motion.fly(waypoints);
    const predicted = new PredictedTrajectory({ route: waypoints, legs: flight.legs });
    const flown = flownTrajectory(recording);
    const apartM = leftS
      .slice(1)
      .flatMap((endS, i) =>
        range(0, endS - leftS[i]).map((sinceS) =>
          distanceM(flown.positionAt(leftS[i] + sinceS), predicted.positionAt(flight.leftS[i] + sinceS)),
        ),
      );
    expect(max(apartM)).toBeLessThan(within.placeM);
  });

  it('climbs and lands in the predicted time', () => {
    const predictedS =
      motion.takeOffS(waypoints[0].heightM) + landingS(aircraft, waypoints.at(-1).heightM, 0);
    expect(Math.abs(verdict.flownAirborneS - verdict.flownS - predictedS)).toBeLessThan(within.verticalS);
  });

  it('brings every sensor’s data home, and breaks no zone or height', () => {
    expect(verdict.leastShareByPosition).toBeGreaterThanOrEqual(1);
    expect(verdict.broken).toEqual([]);
  });
});

describe('the judge', () => {
  const recording = recordings.find(({ project }) => project.name === 'zone, Bluetooth C')!;

  it('finds the data missing from a flight 1 km too high, and the ceiling broken', () => {
    const track = recording.track.map(([timeS, eastM, northM, upM]): Fix => [
      timeS,
      eastM,
      northM,
      upM + 1000,
    ]);
    const verdict = judge({ ...recording, track });
    expect(verdict.leastShareByPosition).toBeLessThan(0.5);
    expect(verdict.offHeightM).toBeCloseTo(1000, -1);
    expect(verdict.broken).toEqual(['ceiling']);
  });

  it('finds a zone that lies on the track', () => {
    const { lat, lon } = recording.waypoints[1];
    const polygon = [
      [-1, -1],
      [-1, 1],
      [1, 1],
      [1, -1],
    ].map(([north, east]) => ({ lat: lat + north * 2e-4, lon: lon + east * 2e-4 }));
    const project = { ...recording.project, noFlyZones: [{ name: 'Pen', polygon }] };
    expect(judge({ ...recording, project }).broken).toEqual(['Pen']);
  });
});

it('thins a track to its ends and the moment that it stops', () => {
  const track = range(11).map((timeS): Fix => [timeS, 2 * Math.min(timeS, 4), 0, 50]);
  expect(thinned(track).map(([timeS]) => timeS)).toEqual([0, 4, 10]);
});
