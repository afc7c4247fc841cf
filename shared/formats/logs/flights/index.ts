// From an aircraft's points, as logged, to its flights.
import { greatest, pairs, sum } from 'd3-array';
import { formatDistance, formatDuration } from '../../../base/units/format';
import { counted } from '../../../base/wording';
import type { Flight, TrackPoint } from '../../../models/track/track';
import { apartM, mend, type Mended, ON_GROUND_M } from './mend';
import type { Sample, Samples } from './samples';
import { hasFlown, splitFlights } from './split';

/** One aircraft's share of a log. */
export interface LoggedAircraft {
  samples: Samples;
  /** Otherwise its heights count from sea level. */
  isAboveTakeOff: boolean;
  systemId?: number;
}

export interface FoundFlights {
  flights: Flight[];
  hasFlown: boolean;
  warnings: string[];
}

/** Without the values that are unknown, or that damage has made no number. */
function pointOf(sample: Sample, zeroS: number, groundM: number): TrackPoint {
  const { timeS, lat, lon, heightM } = sample;
  const point = { timeS: Math.round((timeS - zeroS) * 1e6) / 1e6, lat, lon, heightM: heightM - groundM };
  for (const key in sample) {
    const value = sample[key as keyof Sample];
    const isKnown = typeof value === 'number' ? Number.isFinite(value) : value !== undefined;
    if (isKnown && key !== 'utcMs' && !(key in point)) (point as Record<string, unknown>)[key] = value;
  }
  return point;
}

const CALENDAR_MS = { first: Date.UTC(2005, 0), last: Date.UTC(2100, 0) };

function startUtcMsOf(samples: readonly Sample[]): number | undefined {
  const dated = samples.find(({ utcMs = NaN }) => utcMs > CALENDAR_MS.first && utcMs < CALENDAR_MS.last);
  return dated?.utcMs && Math.round(dated.utcMs - 1000 * (dated.timeS - samples[0].timeS));
}

function breakWarnings(samples: readonly Sample[], { gaps, jumps }: Mended): string[] {
  const endingIn = (ends: Set<Sample>): [Sample, Sample][] =>
    pairs(samples).filter(
      ([from, to]) =>
        ends.has(to) && (from.isArmed !== false || Math.abs(to.heightM - from.heightM) > ON_GROUND_M),
    );
  const when = ({ timeS }: Sample): string => `${formatDuration(timeS - samples[0].timeS)} in`;
  const [silences, leaps] = [endingIn(gaps), endingIn(jumps)];
  const longest = greatest(silences, ([from, to]: Sample[]) => to.timeS - from.timeS);
  const farthest = greatest(leaps, ([from, to]: Sample[]) => apartM(from, to));
  return [
    longest &&
      `The track has ${counted(silences.length, 'gap')} with no position. The longest starts ${when(longest[0])}, and lasts ${formatDuration(longest[1].timeS - longest[0].timeS)}.`,
    farthest &&
      `The position jumps by ${formatDistance(apartM(farthest[0], farthest[1]))}, ${when(farthest[0])}, and stays there. One side of the jump is wrong.`,
  ].flatMap((warning) => warning ?? []);
}

export function flightsOf({ samples, isAboveTakeOff, systemId }: LoggedAircraft): FoundFlights {
  const mended = mend(samples.all(), isAboveTakeOff);
  const parts = mended.stretches
    .filter((stretch) => stretch.length > 1)
    .flatMap((stretch) => splitFlights(stretch, isAboveTakeOff));
  const flown = parts.filter(hasFlown);
  const kept =
    flown.length > 0
      ? flown
      : [greatest(parts, (part: Sample[]) => part.length) ?? []].filter((part) => part.length > 1);

  let [startS, before]: [number, Sample[] | undefined] = [0, undefined];
  const flights = kept.map((part): Flight => {
    const [{ timeS: zeroS, heightM }] = part;
    if (before) {
      const endS = before[before.length - 1].timeS;
      // After a restart, the clock does not tell how long the aircraft was off.
      startS += (zeroS > endS ? zeroS : endS + 1) - before[0].timeS;
    }
    before = part;
    const points = part.map((sample) => pointOf(sample, zeroS, isAboveTakeOff ? 0 : heightM));
    return { points, startS, startUtcMs: startUtcMsOf(part), systemId };
  });

  const parkedCount = sum(mended.stretches, ({ length }) => length) - sum(kept, ({ length }) => length);
  const warnings = [
    !isAboveTakeOff &&
      'Its heights are not from the take-off point, so each flight is taken to start on the ground.',
    mended.wildCount > 0 && `Left out: ${counted(mended.wildCount, 'point')} with a wild position or time.`,
    parkedCount > 0 && `Left out: ${counted(parkedCount, 'point')} of another time or place, with no flight.`,
    mended.clockJumpCount > 0 &&
      `Its clock jumps in flight, ${counted(mended.clockJumpCount, 'time')}. The track runs on as if it had not.`,
    samples.thinnedToS &&
      `The log is long, so its points are at least ${formatDuration(samples.thinnedToS)} apart.`,
    ...kept.flatMap((part, index) =>
      breakWarnings(part, mended).map((text) =>
        kept.length > 1 ? `${text.slice(0, -1)} (flight ${index + 1}).` : text,
      ),
    ),
  ];
  return { flights, hasFlown: flown.length > 0, warnings: warnings.flatMap((warning) => warning || []) };
}
