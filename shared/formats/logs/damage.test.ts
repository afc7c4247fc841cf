// Whatever the damage, a reader gives a track that can be used, or an InputError.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../base/errors';
import { seededRandom } from '../../base/maths/random';
import type { FlightLog } from '../../models/track/track';
import { damagedCopies } from '../import/test-support/damage';
import { fixAt, flight, METRES_PER_DEGREE, read } from './test-support/flight';
import { WRITERS, written } from './test-support/write';

const random = seededRandom(19);
const NOISE = Uint8Array.from({ length: 2 ** 21 }, () => 256 * random());

/** The farthest that any point is from where the aircraft was. */
function worstErrorM({ flights: [{ points }] }: FlightLog): number {
  const errorsM = points.map(({ timeS, lat, lon, heightM }) => {
    const fix = fixAt(timeS);
    return Math.hypot(
      METRES_PER_DEGREE * (lat - fix.lat),
      METRES_PER_DEGREE * (lon - fix.lon),
      heightM - fix.heightM,
    );
  });
  return Math.max(...errorsM);
}

function isUsable({ flights }: FlightLog): boolean {
  const isSound = (value: unknown) =>
    value !== undefined && (typeof value !== 'number' || Number.isFinite(value));
  return flights.every(
    ({ points, startS }) =>
      points.length > 1 &&
      points[0].timeS === 0 &&
      startS >= 0 &&
      points.every(
        (point, index) =>
          Object.values(point).every(isSound) &&
          Math.abs(point.lat) <= 90 &&
          Math.abs(point.lon) <= 180 &&
          (index === 0 || point.timeS > points[index - 1].timeS),
      ),
  );
}

describe.each(Object.entries(WRITERS))('a .%s', (_, writer) => {
  const file = written(writer(), flight(), 2);
  const middle = file.length >> 1;

  it('that is cut short gives what came before', async () => {
    const records = written(writer(), flight().slice(0, 300), 2).length - (writer().tail?.length ?? 0);
    const log = await read(file.subarray(0, records + 19));
    expect(log.flights.map(({ points }) => points.length)).toEqual([300]);
    expect(worstErrorM(log)).toBeLessThan(0.02);
    expect(log.warnings.join()).toContain('cut short');
  });

  it.each([
    ['noise', NOISE],
    ['zeros', new Uint8Array(2 ** 20)],
    ['erased flash', new Uint8Array(2 ** 20).fill(0xff)],
  ])('with megabytes of %s in the middle gives both sides', async (_, bytes) => {
    const log = await read(
      Buffer.concat([file.subarray(0, middle), bytes, file.subarray(middle + 50)]),
      2 ** 16,
    );
    expect(log.flights).toHaveLength(1);
    expect(log.flights[0].points.length).toBeGreaterThanOrEqual(448);
    expect(worstErrorM(log)).toBeLessThan(0.02);
    expect(log.warnings.join()).toMatch(/damaged|could not be read/);
  });

  it('survives any small damage', async () => {
    const small = written(writer(), flight({ durationS: 40, perSecond: 0.5 }));
    const refusal = (error: unknown) => error instanceof InputError || Promise.reject(error);
    await fc.assert(
      fc.asyncProperty(damagedCopies(small), (bytes) => read(bytes).then(isUsable, refusal)),
      { seed: 7, numRuns: 200 },
    );
  });
});

it('takes noise for no log', async () => {
  await expect(read(NOISE)).rejects.toThrow('It is not a flight log.');
});
