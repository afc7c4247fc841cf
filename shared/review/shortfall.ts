// Why a sensor's estimate falls short: the ways in which its pass differed from the plan, the gravest first.
import { max, min, pairs, range, sort } from 'd3-array';
import { sum } from '../base/maths/numbers';
import { lastAtMost } from '../base/maths/search';
import { formatDuration } from '../base/units/format';
import type { Units } from '../base/units/systems';
import { routeBetween, routePointAt } from '../formats/export/common/route-points';
import { gapToSegmentM, planeAt } from '../geo/plane';
import type { Position } from '../geo/position';
import { distanceAtM, isHover, timeLeavingS } from '../models/motion/legs';
import type { Upload } from '../planning/types/plan';
import type { Task } from '../planning/types/scenario';
import { timeOf, type Fix, type Interval } from './fixes';
import { stepsObeyed } from './follow';
import type { Pass } from './pass';
import { ON_ROUTE_M, type Progress } from './progress';
import type { SortieMatcher } from './sortie-matcher';

export type Shortfall =
  | { cause: 'gap'; gapS: number }
  | { cause: 'began-after' | 'ended-before'; byM: number }
  | { cause: 'ended-during'; flownS: number; plannedS: number }
  | { cause: 'never-near'; nearestM: number; plannedM: number }
  | { cause: 'missed-window' }
  | { cause: 'short-hold'; flownS: number; plannedS: number }
  | { cause: 'fast' | 'slow'; flownMps: number; plannedMps: number }
  | { cause: 'high' | 'low' | 'aside'; byM: number }
  | { cause: 'slight' };

/** With the rough share of the data that it could cost, by which causes are ranked. */
type Weighed = Shortfall & { weight: number };

export interface Evidence {
  matcher: SortieMatcher;
  /** At each of the matcher's fixes. */
  history: readonly Progress[];
  upload: Upload;
  task: Task;
  pass: Pass;
}

/** Smaller differences are within what a track can tell. */
const LEAST = { lengthM: 1, timeS: 0.3, speedShare: 0.01 };
const AROUND_HOLD_M = 6;
/** A second cause is named if it weighs this share of the first. */
const ALSO_NAMED = 1 / 3;

const lengthS = ({ startS, endS }: Interval): number => endS - startS;

/** Over the ground. */
function nearestM(path: readonly Position[], sensor: Position): number {
  const points = path.map(planeAt(sensor).toPoint);
  return min(pairs([points[0], ...points]), ([from, to]) => gapToSegmentM({ x: 0, y: 0 }, from, to))!;
}

function passingDistances(
  { matcher, upload, task }: Evidence,
  flown: readonly Position[],
): Shortfall & { cause: 'never-near' } {
  const window = routeBetween(matcher.sortie.route, upload.fromM, upload.toM);
  return {
    cause: 'never-near',
    nearestM: nearestM(flown, task.antenna),
    plannedM: nearestM(window, task.antenna),
  };
}

/** For a sensor that was never told to send. */
function whyNoTurn(evidence: Evidence): Shortfall {
  const { matcher, history, upload } = evidence;
  const { fixes, gaps } = matcher;
  const plannedAt = (timeS: number): number =>
    history[fixes.findIndex((fix) => fix.timeS === timeS)].plannedS;
  const gap = gaps.find(
    ({ startS, endS }) => plannedAt(startS) < upload.endS && plannedAt(endS) > upload.startS,
  );
  if (gap) return { cause: 'gap', gapS: lengthS(gap) };
  const onRoute = history.filter(({ phase, offRouteM }) => phase === 'route' && offRouteM < ON_ROUTE_M);
  const first = history.at(1);
  if (first?.phase === 'route' && first.offRouteM < ON_ROUTE_M && first.atM > upload.toM)
    return { cause: 'began-after', byM: first.atM - upload.toM };
  const reachedM = max(history, ({ atM }) => atM)!;
  if (onRoute.length > 0 && reachedM < upload.fromM)
    return { cause: 'ended-before', byM: upload.fromM - reachedM };
  const passing = passingDistances(evidence, fixes);
  return passing.nearestM > passing.plannedM + LEAST.lengthM * 5 ? passing : { cause: 'missed-window' };
}

/** When the aircraft was where the plan has it at a time. */
function flownAtS({ matcher: { fixes }, history }: Evidence, plannedS: number): number {
  const found = history.findIndex((each) => each.phase !== 'before' && each.plannedS >= plannedS);
  if (found <= 0) return fixes.at(found)!.timeS;
  const share =
    (history[found].plannedS - plannedS) / (history[found].plannedS - history[found - 1].plannedS) || 0;
  return fixes[found].timeS - Math.min(1, share) * (fixes[found].timeS - fixes[found - 1].timeS);
}

function pace(evidence: Evidence): Weighed[] {
  const { matcher, upload, task, pass } = evidence;
  const { legs } = matcher.sortie;
  const flownS = ({ startS, endS }: Interval): number =>
    flownAtS(evidence, endS) - flownAtS(evidence, startS);
  const holds = legs.filter((leg) => isHover(leg) && leg.startS < upload.endS && leg.endS > upload.startS);
  // A hold is timed from a little before its place to a little after, which a drifting position cannot blur.
  const around =
    holds.length > 0
      ? {
          startS: timeLeavingS(legs, holds[0].fromM - AROUND_HOLD_M),
          endS: timeLeavingS(legs, holds[holds.length - 1].toM + AROUND_HOLD_M),
        }
      : { startS: upload.endS, endS: upload.endS };
  const found: Weighed[] = [];
  const missingS = Math.min(upload.hoverS, lengthS(around) - flownS(around));
  if (missingS > LEAST.timeS) {
    const weight = missingS / lengthS(upload);
    found.push({ cause: 'short-hold', flownS: upload.hoverS - missingS, plannedS: upload.hoverS, weight });
  }

  const moving = [
    { startS: upload.startS, endS: around.startS },
    { startS: around.endS, endS: upload.endS },
  ].filter((part) => lengthS(part) > 0);
  const movingM = sum(moving, ({ startS, endS }) => distanceAtM(legs, endS) - distanceAtM(legs, startS));
  const [flownMps, plannedMps] = [movingM / sum(moving, flownS), movingM / sum(moving, lengthS)];
  const gained = 1 - plannedMps / flownMps;
  const spentS = stepsObeyed(pass.orders, task).at(-1)?.endS ?? Infinity;
  if (
    Math.abs(gained) > LEAST.speedShare &&
    (gained > 0 || spentS < flownAtS(evidence, upload.endS) - LEAST.timeS)
  ) {
    // A slow pass costs little: the sensor spends the same energy, only in worse places.
    const weight =
      ((gained > 0 ? gained : Math.min(1, -gained) / 4) * sum(moving, lengthS)) / lengthS(upload);
    found.push({ cause: gained > 0 ? 'fast' : 'slow', flownMps, plannedMps, weight });
  }
  return found;
}

function placing({ matcher, history, task }: Evidence, during: readonly number[]): Weighed[] {
  const { fixes, sortie } = matcher;
  const meanOf = (value: (fix: Fix, progress: Progress) => number): number =>
    sum(during, (index) => value(fixes[index], history[index])) / during.length;
  const plannedM = meanOf((_, { atM }) => routePointAt(sortie.route, atM).heightM);
  const higherM = meanOf(({ heightM }) => heightM) - plannedM;
  const asideM = meanOf((_, { offRouteM }) => offRouteM);
  const aboveM = Math.max(1, Math.abs(plannedM - task.antenna.heightM));
  const longer = (rangeM: number): number => 1 - aboveM / rangeM;
  const found: (Weighed & { byM: number })[] = [
    { cause: 'aside', byM: asideM, weight: longer(Math.hypot(aboveM, asideM)) },
    // Flying low costs something only behind terrain, or in an antenna's pattern.
    higherM > 0
      ? { cause: 'high', byM: higherM, weight: longer(aboveM + higherM) }
      : { cause: 'low', byM: -higherM, weight: 0 },
  ];
  return found.filter(({ byM }) => byM > LEAST.lengthM);
}

export function shortfallsOf(evidence: Evidence): Shortfall[] {
  const { matcher, history, upload, pass } = evidence;
  if (pass.orders.length === 0) return [whyNoTurn(evidence)];
  const { fixes } = matcher;
  const [startS, endS] = [pass.orders[0].startS, pass.orders[pass.orders.length - 1].endS];
  const gapS = sum(pass.gaps, (gap) => Math.min(endS, gap.endS) - Math.max(startS, gap.startS));
  if (gapS > 0) return [{ cause: 'gap', gapS: sum(pass.gaps, lengthS) }];

  const entered = lastAtMost(fixes, timeOf, startS);
  const left = history.findIndex(
    ({ plannedS }, index) => index > entered && plannedS >= upload.endS - LEAST.timeS,
  );
  if (left < 0) {
    const flownS = Math.max(0, max(history, ({ plannedS }) => plannedS)! - upload.startS);
    return [{ cause: 'ended-during', flownS, plannedS: lengthS(upload) }];
  }
  if (entered === 0 && history[1].plannedS > upload.startS + fixes[1].timeS - fixes[0].timeS + LEAST.timeS)
    return [{ cause: 'began-after', byM: 0 }];
  const passing = passingDistances(evidence, fixes);
  if (passing.nearestM > passing.plannedM + ON_ROUTE_M) return [passing];

  const found = sort(
    [...pace(evidence), ...placing(evidence, range(entered, left + 1))],
    ({ weight }) => -weight,
  );
  const named = found.filter(({ weight }) => weight >= ALSO_NAMED * found[0].weight).slice(0, 2);
  return named.length > 0
    ? named.map(({ weight: _weight, ...shortfall }) => shortfall)
    : [{ cause: 'slight' }];
}

export function shortfallText(shortfall: Shortfall, { distance, height, speed }: Units): string {
  switch (shortfall.cause) {
    case 'gap':
      return `The log has a gap of ${formatDuration(shortfall.gapS)} here. What was sent in it is not counted.`;
    case 'began-after':
      return shortfall.byM > 0
        ? `The log begins ${distance(shortfall.byM)} after its window.`
        : 'The log begins within its window.';
    case 'ended-before':
      return `The flight, or its log, ended ${distance(shortfall.byM)} along the route before its window.`;
    case 'ended-during':
      return `The flight, or its log, ended ${formatDuration(shortfall.flownS)} into its window of ${formatDuration(shortfall.plannedS)}.`;
    case 'never-near':
      return `The aircraft never came nearer than ${distance(shortfall.nearestM)}${shortfall.plannedM < LEAST.lengthM ? ', and was to pass overhead' : `, and was to pass at ${distance(shortfall.plannedM)}`}.`;
    case 'missed-window':
      return 'The aircraft came near, but left its window out, or was gone before the payload’s clock reached it, so it was never told to send.';
    case 'short-hold':
      return shortfall.flownS > LEAST.timeS
        ? `The aircraft left the hold early: after ${formatDuration(shortfall.flownS)} of ${formatDuration(shortfall.plannedS)}.`
        : `The aircraft did not stop for its hold of ${formatDuration(shortfall.plannedS)}.`;
    case 'fast':
      return `The aircraft passed too fast: ${speed(shortfall.flownMps)}, against ${speed(shortfall.plannedMps)} planned.`;
    case 'slow':
      return `The aircraft passed at ${speed(shortfall.flownMps)}, against ${speed(shortfall.plannedMps)} planned, so the sensor’s energy or airtime ran out early.`;
    case 'high':
      return `The aircraft was ${height(shortfall.byM)} too high.`;
    case 'low':
      return `The aircraft was ${height(shortfall.byM)} too low.`;
    case 'aside':
      return `The aircraft was ${distance(shortfall.byM)} to the side of the route.`;
    case 'slight':
      return 'The aircraft kept close to the plan, which had too little data to spare for the small differences.';
  }
}
