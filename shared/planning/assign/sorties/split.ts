// Cuts an order into sorties for the least time in the air: a shortest path whose arcs are the spans that fit
// (Beasley, "Route first, cluster second", 1983). Solving every span would take cubic time, so the path is
// found on estimates, and only the spans on it are solved. Each solved span then stands in for its estimate.
import { sum } from '../../../base/maths/numbers';
import { fits } from './cost';
import type { SolvedSpan, Spans } from './spans';

/** After the second path, another is tried only if solving all its visits would keep the extra work within this many. */
const REFINING_WORK = 200;
const MAX_REFINEMENTS = 40;
/** How much better than its estimate an unsolved span is taken to be. The next value is used once one finds nothing to try. */
const OPTIMISM = [0, 0.01, 0.03, 0.08, 0.16];
/** An estimate errs at a span's ends, where the route is new. So a longer span is taken to gain no more than this many visits do. */
const UNSURE_VISITS = 4;
/** An estimate may charge a waypoint, with its speed, to the wrong visit. */
const ITEMS_OF_A_WAYPOINT = 2;
/** Makes a span that seems not to fit the last resort. */
const OVERRUN_S = 1e7;

/** The best span from one visit, and the time from there to the finish by way of it. */
function bestStep(
  spans: Spans,
  from: number,
  remainingS: Float64Array,
  optimism: number,
): { to: number; timeS: number } {
  const { capacity, finish } = spans;
  const best = { to: finish, timeS: Infinity };
  const offer = (to: number, timeS: number): void => {
    if (timeS + remainingS[to] < best.timeS) Object.assign(best, { to, timeS: timeS + remainingS[to] });
  };

  // The shortest span that has overrun bounds the others, and shows how far the estimates are out here.
  const solvedSpans = spans.solvedFrom(from);
  const room = { ...capacity };
  let overrunAt = finish + 1;
  for (const [to, solved] of solvedSpans) {
    if (solved.ok && fits(solved.cost, capacity)) offer(to, solved.cost.timeS);
    else overrunAt = Math.min(overrunAt, to);
  }
  const overrun = solvedSpans.get(overrunAt);
  if (overrun?.ok) {
    const expected = spans.estimate({ from, to: overrunAt });
    room.drainS *= Math.min(1, expected.drainS / overrun.cost.drainS);
    room.items *= Math.min(1, expected.items / overrun.cost.items);
  }
  if (optimism > 0) room.items += Math.max(ITEMS_OF_A_WAYPOINT, 2 * optimism * room.items);

  const shortestTo = spans.shortest(from).to;
  const offerUnsolved = (to: number): boolean => {
    const cost = spans.estimate({ from, to });
    const share = optimism * Math.min(1, UNSURE_VISITS / (to - from));
    const seemsToFit = cost.drainS <= room.drainS * (1 + share) && cost.items <= room.items;
    if (!solvedSpans.has(to) && spans.canEndAt(to)) {
      if (seemsToFit) offer(to, cost.timeS * (1 - share / 2));
      else if (to === shortestTo || to === finish) offer(to, OVERRUN_S * (to - from) ** 2);
    }
    return seemsToFit;
  };
  for (let to = shortestTo; to < Math.min(overrunAt, finish); to++) if (!offerUnsolved(to)) break;
  // A last sortie need not come back, so it may fit where shorter ones do not.
  offerUnsolved(finish);
  return best;
}

/**
 * Follows the best path, solving its spans and stepping round those that overrun. Undefined if no path is left.
 * Each step either moves on or rules out a span for good, so it ends.
 */
function followShortestPath(spans: Spans, optimism: number): SolvedSpan[] | undefined {
  const remainingS = new Float64Array(spans.finish + 1);
  for (let from = spans.finish - 1; from >= 0; from--)
    remainingS[from] = bestStep(spans, from, remainingS, optimism).timeS;

  const flights: SolvedSpan[] = [];
  const overrunEnds = new Set<number>();
  for (let from = 0; from < spans.finish;) {
    const { to, timeS } = bestStep(spans, from, remainingS, optimism);
    if (timeS === Infinity) return undefined;
    const sortie = spans.flight({ from, to });
    if (sortie) {
      flights.push({ from, to, sortie });
      from = to;
      continue;
    }
    // The estimates keep promising this end. Going on would shed one visit at a time, each as a sortie of its own.
    const overrun = spans.solve({ from, to });
    if (overrun.ok && overrunEnds.has(to)) {
      spans.calibrate([...flights, { from, to, sortie: overrun.sortie }]);
      return followShortestPath(spans, optimism);
    }
    overrunEnds.add(to);
  }
  return flights;
}

const airborneS = (flights: readonly SolvedSpan[]): number =>
  sum(flights, ({ sortie }) => sortie.airborneTimeS);

/** Every sortie returned has been solved and fits. Undefined if no split was found. */
export function split(spans: Spans): SolvedSpan[] | undefined {
  let best = followShortestPath(spans, 0);
  if (best) spans.calibrate(best);
  const workLimit = spans.work + REFINING_WORK;
  for (let round = 0, level = 0; round < MAX_REFINEMENTS && level < OPTIMISM.length; round++) {
    const workBefore = spans.work;
    const flights = followShortestPath(spans, OPTIMISM[level]);
    if (flights && (!best || airborneS(flights) < airborneS(best))) best = flights;
    if (spans.work + spans.finish > workLimit) break;
    if (spans.work === workBefore) level++;
  }
  return best;
}
