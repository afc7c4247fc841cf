// Flights are told apart, and faults of the receiver or the clock do not become flight.
import { describe, expect, it } from 'vitest';
import { describeFlight, longestFlight, wholeTrack } from '../../models/track/flights';
import { flightsOf } from './flights';
import { MOST_POINTS, Samples } from './flights/samples';
import { type Fix, fixAt, flight, HOME, METRES_PER_DEGREE, read } from './test-support/flight';
import { binWriter, csvWriter, gpxWriter, tlogWriter, written } from './test-support/write';

const FLIGHT = flight();
const changed = (from: number, to: number, change: (fix: Fix) => Partial<Fix>) =>
  FLIGHT.map((fix, index) => (index >= from && index < to ? { ...fix, ...change(fix) } : fix));
const logOf = (fixes: Fix[], writer = binWriter()) => read(written(writer, fixes));

describe('a fault', () => {
  it.each<[string, number, number, (fix: Fix) => Partial<Fix>]>([
    ['one fix on another continent', 200, 201, () => ({ lat: 12, lon: 99 })],
    ['one fix 60 m aside', 200, 201, ({ lon }) => ({ lon: lon + 0.0008 })],
    ['one height 500 m up', 200, 201, () => ({ heightM: 530 })],
    ['20 s of fixes 5 km aside', 150, 250, ({ lon }) => ({ lon: lon + 0.065 })],
    ['fixes scattered for 2 s', 200, 210, ({ timeS }) => ({ lon: 50 * Math.sin(99 * timeS) })],
    ['a first fix from the last site', 0, 2, () => ({ lat: 47 })],
    ['a last fix far away', 450, 451, () => ({ lat: 47 })],
    ['one time an hour late', 200, 201, ({ timeS }) => ({ timeS: timeS + 3600 })],
    ['one time 2 s late', 200, 201, ({ timeS }) => ({ timeS: timeS + 2 })],
    ['one time 2 s early', 200, 201, ({ timeS }) => ({ timeS: timeS - 2 })],
    ['three times of zero', 200, 203, ({ timeS }) => ({ timeS: timeS - 140 })],
    ['a last time years late', 450, 451, () => ({ timeS: 1e8 })],
  ])('is left out: %s', async (_, from, to, change) => {
    const { flights, warnings } = await logOf(changed(from, to, change), csvWriter());
    const sound = FLIGHT.filter((_, index) => index < from || index >= to);
    expect(flights).toHaveLength(1);
    expect(flights[0].points.map(({ timeS }) => timeS)).toEqual(
      sound.map(({ timeS }) => expect.closeTo(timeS - sound[0].timeS, 3)),
    );
    expect(warnings[0]).toMatch(new RegExp(`^Left out: ${to - from} points? with a wild`));
  });

  it.each([3600, -18, 1e9])('of a clock that jumps by %d s in the air is undone', async (jumpS) => {
    const { flights, warnings } = await logOf(
      changed(200, 451, ({ timeS }) => ({ timeS: timeS + jumpS })),
      gpxWriter(),
    );
    expect(flights.map(({ points }) => [points.length, points[450].timeS])).toEqual([
      [451, expect.closeTo(90, 3)],
    ]);
    expect(warnings.join()).toContain('Its clock jumps in flight');
  });

  it('of a position that jumps and stays is kept, and named', async () => {
    const { flights, warnings } = await logOf(changed(200, 451, ({ lon }) => ({ lon: lon + 0.001 })));
    expect(flights[0].points).toHaveLength(451);
    expect(warnings).toEqual([expect.stringContaining('The position jumps by 77 m, 39.8 s in')]);
  });

  it('of a minute of fixes from the last site is no flight', async () => {
    const parked = FLIGHT.map(({ timeS }) => ({ ...FLIGHT[0], timeS: timeS - 90.2, lat: 47 }));
    const { flights, warnings } = await logOf([...parked, ...FLIGHT]);
    expect(flights.map(({ points }) => [points.length, points[0].lat])).toEqual([[451, HOME.lat]]);
    expect(warnings).toEqual([expect.stringContaining('451 points of another time or place')]);
  });
});

it('keeps a silence as long as it was, though the aircraft comes back to the same place', async () => {
  const { flights, warnings } = await logOf([...FLIGHT.slice(0, 150), ...FLIGHT.slice(301)], tlogWriter());
  expect(flights.map(({ points }) => points.at(-1)?.timeS)).toEqual([90]);
  expect(warnings).toEqual([
    'The track has 1 gap with no position. The longest starts 29.8 s in, and lasts 30.4 s.',
  ]);
});

it('takes repeated messages, a fast aircraft and a slow logger for no fault', async () => {
  const fast = FLIGHT.map((fix) => ({ ...fix, lat: HOME.lat + 5 * (fix.lat - HOME.lat) }));
  const slow = fast.filter((_, index) => index % 25 === 0);
  for (const fixes of [FLIGHT.flatMap((fix) => [fix, fix]), fast, slow])
    expect((await logOf(fixes, tlogWriter())).warnings).toEqual([]);
});

describe('several flights', () => {
  const LONGER = { durationS: 120 };

  it.each([
    ['a second arming', binWriter, 190.2, 95.2],
    ['a restart', tlogWriter, 20, 91],
    ['a stop of the log on the ground', csvWriter, 400, 300],
  ])('are parted at %s', async (_, writer, startS, secondStartS) => {
    const { flights } = await logOf([...FLIGHT, ...flight({ ...LONGER, startS })], writer());
    expect(flights.map((each) => each.startS)).toEqual([0, expect.closeTo(secondStartS, 3)]);
    expect(longestFlight(flights)).toBe(1);
    const times = wholeTrack(flights).map(({ timeS }) => timeS);
    expect(times).toHaveLength(451 + 601);
    expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
  });

  it('are parted at a rest, but not at a hover level with the take-off and far from it', async () => {
    const still = (fix: Fix, startS: number) =>
      FLIGHT.slice(0, 200).map(({ timeS }) => ({ ...fix, timeS: timeS - 100 + startS }));
    const rested = [...FLIGHT, ...still(FLIGHT[0], 190.2), ...flight({ startS: 230.2 })];
    expect((await logOf(rested, gpxWriter())).flights).toHaveLength(2);
    const downhill = flight({ durationS: 300 }).map((fix, index) =>
      index > 100 && index < 1400 ? { ...fix, heightM: Math.max(0, Math.abs(index - 750) / 10 - 35) } : fix,
    );
    expect((await logOf(downhill, gpxWriter())).flights).toHaveLength(1);
  });

  it('do not count a start of the motors that came to nothing', async () => {
    const idle = flight({ startS: 9.8 }).map((fix) => ({ ...fix, ...HOME, heightM: 0.3 }));
    expect((await logOf([...idle, ...FLIGHT])).flights).toHaveLength(1);
    expect((await logOf(idle)).warnings).toEqual(['The aircraft does not seem to leave the ground.']);
  });

  it('are each described', async () => {
    const { flights } = await logOf(FLIGHT, tlogWriter(7));
    expect(describeFlight(flights[0])).toBe('2024-05-01 10:32 UTC, 1 min 30 s, 600 m, up to 30 m');
    expect(describeFlight(flights[0], [{ ...flights[0], systemId: 1 }])).toMatch(/^aircraft 7, 2024/);
  });
});

describe('a long log', () => {
  it('is thinned evenly, and keeps both its ends', () => {
    const samples = new Samples();
    for (let step = 0; step <= 180_000; step++) samples.add({ timeS: step / 10, ...HOME, heightM: 30 });
    const times = samples.all().map(({ timeS }) => timeS);
    expect(times.length).toBeLessThanOrEqual(MOST_POINTS);
    expect([times[0], times.at(-1)]).toEqual([0, 18_000]);
    expect(times.every((timeS, index) => index === 0 || timeS - times[index - 1] < 0.41)).toBe(true);
  });

  it('keeps every landing', () => {
    const samples = new Samples();
    for (let step = 0; step < 600_000; step++)
      samples.add({ timeS: step / 10, ...fixAt((step / 10) % 1200, 1200) });
    const { flights, warnings } = flightsOf({ samples, isAboveTakeOff: true });
    expect(flights).toHaveLength(50);
    expect(warnings).toEqual(['The log is long, so its points are at least 1.4 s apart.']);
  });

  it('gives up time on the ground before time in the air', () => {
    const samples = new Samples();
    for (let step = -150_000; step <= 900; step++) samples.add({ timeS: step / 10, ...fixAt(step / 10) });
    const north = samples.all().filter(({ lat }) => (lat - HOME.lat) * METRES_PER_DEGREE > 0.5);
    expect([north.length, samples.thinnedToS]).toEqual([599, undefined]);
  });
});
