// Choosing among a log's flights.
import { greatestIndex, max, pairs, sum } from 'd3-array';
import { formatDistance, formatDuration, formatHeight } from '../../base/units/format';
import { distanceM } from '../../geo/geodesic';
import type { Flight, TrackPoint } from './track';

const durationS = ({ points }: Flight): number => points[points.length - 1].timeS;

/** Its index. Time spent disarmed does not count. */
export function longestFlight(flights: readonly Flight[]): number {
  const armedS = ({ points }: Flight): number =>
    sum(pairs(points), ([from, to]) => (from.isArmed === false ? 0 : to.timeS - from.timeS));
  return greatestIndex(flights, armedS) ?? 0;
}

/** "2024-05-01 10:32 UTC, 11 min 37 s, 3.20 km, up to 60 m". It names the aircraft if `among` holds several. */
export function describeFlight(flight: Flight, among: readonly Flight[] = []): string {
  const { points, startUtcMs, systemId } = flight;
  return [
    among.some((other) => other.systemId !== systemId) && `aircraft ${systemId}`,
    startUtcMs && `${new Date(startUtcMs).toISOString().slice(0, 16).replace('T', ' ')} UTC`,
    formatDuration(durationS(flight)),
    formatDistance(sum(pairs(points, distanceM))),
    `up to ${formatHeight(max(points, ({ heightM }) => heightM) ?? 0)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** All the flights of the aircraft that flew the longest one, on one clock. */
export function wholeTrack(flights: readonly Flight[]): TrackPoint[] {
  const { systemId } = flights[longestFlight(flights)];
  return flights
    .filter((flight) => flight.systemId === systemId)
    .flatMap(({ points, startS }) => points.map((point) => ({ ...point, timeS: startS + point.timeS })));
}
