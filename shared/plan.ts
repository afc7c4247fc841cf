// The one pipeline, for the app, the command line and the benchmarks alike:
// project → order → sorties → route → schedule → mission items → predicted flight → power → check → plan.
import { faultsOf } from './check/faults';
import { motionFor } from './flight/autopilots';
import { durationS } from './flight/legs';
import { sum } from './maths/numbers';
import { itineraryOf, layCourse, type Course, type Setting } from './pipeline/course';
import { heightProblems, linkProblems, nearLimitWarnings } from './pipeline/feasibility';
import { finishSortie } from './pipeline/finish-sortie';
import { flySortie, type Draft } from './pipeline/fly-sortie';
import type { PlanMemory } from './pipeline/memory';
import { speedLimitWarnings, steepLegWarnings, withSortieNumbers } from './pipeline/warnings';
import { lowerBoundS } from './planners/bound';
import { bestOrder, type OrderProposal } from './planners/order';
import { planSorties, type SortieRequest } from './planners/sorties';
import type { Progress } from './planners/types';
import type { Project } from './project/schema';
import { visitsOf } from './project/visits';
import { linkOf } from './radio/link';
import type { Notice, Outcome, Plan, PlanResult, Problem } from './result';
import { prepareSite, type Ground } from './site';

export interface PlanOptions {
  /** The elevations of the project's terrain. */
  ground?: Ground;
  /** Called often, with the share that is done. Throwing from it abandons the solve. */
  onProgress?: Progress;
  /** Adds `lowerBoundS`, which the variable planner has anyway. */
  withBound?: boolean;
  /** Pass one memory to the plans of successive edits, and each reuses what the edit left unchanged. */
  memory?: PlanMemory;
}

/** A project whose every sensor can be served. */
interface Prepared extends Setting {
  visits: readonly number[];
  /** Of all the visits, in one flight. */
  course: Course;
  warnings: Notice[];
  hazards: Problem[];
  memory?: PlanMemory;
}

/** A mission file rounds places and speeds, so a real flight is planned for this much more data. */
const FLOWN_MARGIN = 0.002;
/** Should the check disagree with the planners about the last bits, the plan is made again with these added. */
const EXTRA_MARGINS = [0, 2e-4, 5e-3];
/** The share of the work that comes before the check. */
const FLYING_SHARE = 0.85;

function prepare(project: Project, { ground, memory }: PlanOptions): Outcome<Prepared> {
  const laid = prepareSite(project, ground, memory?.site);
  if (!laid.ok) return laid;
  const setting = {
    project,
    site: laid.site,
    motion: motionFor(project.aircraft),
    link: linkOf(project.radio),
  };
  const visits = visitsOf(project);
  const course = layCourse(setting, itineraryOf(setting, visits, true));
  // With terrain, a route that meets the ground is still planned, so that its profile can show where.
  const tooHigh = heightProblems(setting, course);
  const problems = [...(ground ? [] : tooHigh), ...linkProblems(setting, course)];
  if (problems.length > 0) return { ok: false, problems };
  const warnings = [...laid.warnings, ...speedLimitWarnings(setting), ...nearLimitWarnings(setting, course)];
  return { ok: true, ...setting, visits, course, warnings, hazards: tooHigh, memory };
}

/** What the order search and the split into sorties work with. */
function requestOf(
  prepared: Prepared,
  visits: readonly number[],
  extraMargin: number,
  onProgress?: Progress,
): SortieRequest<Draft> {
  const { project, site, motion, memory } = prepared;
  const planner = project.planner ?? 'line';
  const margin = extraMargin + (motion.accelMps2 < Infinity ? FLOWN_MARGIN : 0);
  const settingsKey = JSON.stringify([project.aircraft, project.radio, planner, margin]);
  let flownStops = 0;
  const fly = (stops: readonly number[], landsAtEnd: boolean): Outcome<{ draft: Draft }> => {
    const before = flownStops;
    flownStops += stops.length;
    const report: Progress = (share) =>
      onProgress?.(Math.min(1, (before + share * stops.length) / visits.length || 0));
    const flying = { planner, margin, onProgress: report };
    // Any edit changes the flight of all the visits, so that one is not worth remembering.
    if (stops === prepared.visits && landsAtEnd) return flySortie(prepared.course, flying);

    const itinerary = itineraryOf(prepared, stops, landsAtEnd);
    const solve = (): Outcome<{ draft: Draft }> => {
      const course = layCourse(prepared, itinerary);
      const problems = linkProblems(prepared, course);
      return problems.length > 0 ? { ok: false, problems } : flySortie(course, flying);
    };
    return memory ? memory.flights.get(settingsKey + JSON.stringify(itinerary), solve) : solve();
  };
  const hoversS = sum(prepared.course.demands, (demand) => demand.hoverS);
  return { project, site, motion, visits, hoversS, fly };
}

function searchOrder(prepared: Prepared, keepGoing?: (fraction: number) => boolean): OrderProposal {
  return bestOrder({ ...requestOf(prepared, prepared.visits, 0), keepGoing });
}

function orderOf(prepared: Prepared, onProgress?: Progress): readonly number[] {
  if (prepared.project.order !== 'best') return prepared.visits;
  const keepGoing = (): boolean => {
    onProgress?.(0);
    return true;
  };
  return searchOrder(prepared, keepGoing).visits;
}

function checkedPlan(
  prepared: Prepared,
  drafts: Draft[],
  warnings: Notice[],
  options: PlanOptions,
): PlanResult {
  const { project, site, motion } = prepared;
  const stillWorking = (): void => options.onProgress?.(FLYING_SHARE);
  const sorties = drafts.map((draft) => finishSortie(project, draft, options.memory, stillWorking));
  const faults = sorties.flatMap((sortie) => faultsOf(sortie, motion, project.radio));
  if (faults.length > 0) {
    const problemOf = (fault: Notice): Problem => ({
      ...fault,
      kind: 'check',
      message: `${fault.message}, so the plan failed its final check and is withheld. This is a fault in Gleaner.`,
    });
    return { ok: false, problems: faults.map(problemOf) };
  }

  const tracks = drafts.map(({ course }) => course.track);
  const surveys = sorties.map((sortie, k) => site.survey(tracks[k].route, sortie));
  const groundHazards = withSortieNumbers(surveys.map((each) => each.hazards));
  const planner = project.planner ?? 'line';
  const isBounded = options.withBound === true || planner === 'variable';
  const plan: Plan = {
    planner,
    autopilot: project.aircraft.autopilot,
    routeTimeS: sum(sorties, (sortie) => sortie.routeTimeS),
    routeLengthM: sum(sorties, (sortie) => sortie.routeLengthM),
    airborneTimeS: sum(sorties, (sortie) => sortie.airborneTimeS),
    lineModelTimeS: sum(sorties, (sortie) => durationS(sortie.idealLegs)),
    lowerBoundS: isBounded
      ? sum(drafts, ({ course, routeTimeS }) => lowerBoundS(course, course.track, routeTimeS, stillWorking))
      : undefined,
    warnings: [
      ...prepared.warnings,
      ...warnings,
      ...steepLegWarnings(tracks),
      ...withSortieNumbers(surveys.map((each) => each.warnings)),
    ],
    // Where the route meets the ground, the sensors that stand above it would only bury that cause.
    hazards: groundHazards.length > 0 ? groundHazards : prepared.hazards,
    sorties: sorties.map((sortie, k) => ({
      ...sortie,
      profile: surveys[k].profile,
      clearance: surveys[k].clearance,
    })),
  };
  return { ok: true, plan };
}

function planPrepared(prepared: Prepared, options: PlanOptions): PlanResult {
  const visits = orderOf(prepared, options.onProgress);
  const onProgress: Progress = (fraction) => options.onProgress?.(FLYING_SHARE * fraction);
  let result: PlanResult = { ok: false, problems: [] };
  for (const extraMargin of EXTRA_MARGINS) {
    const flown = planSorties(requestOf(prepared, visits, extraMargin, onProgress));
    result = flown.ok ? checkedPlan(prepared, flown.drafts, flown.warnings, options) : flown;
    if (result.ok || !flown.ok) break;
  }
  return result;
}

/** @throws InputError if the project's settings contradict each other. */
export function planProject(project: Project, options: PlanOptions = {}): PlanResult {
  const prepared = prepare(project, options);
  const result = prepared.ok ? planPrepared(prepared, options) : prepared;
  options.memory?.endRound();
  return result;
}

/** A plan's `routeTimeS` without its final check, for comparing many variants. Infinity if there is no plan. */
export function flightTimeS(
  project: Project,
  options: Omit<PlanOptions, 'withBound' | 'memory'> = {},
): number {
  const prepared = prepare(project, options);
  if (!prepared.ok) return Infinity;
  const flown = planSorties(
    requestOf(prepared, orderOf(prepared, options.onProgress), 0, options.onProgress),
  );
  return flown.ok ? sum(flown.drafts, (draft) => draft.routeTimeS) : Infinity;
}

/** The quickest visit order found. When `keepGoing` returns false, the best so far. */
export function optimiseOrder(
  project: Project,
  options: { ground?: Ground; keepGoing?: (fraction: number) => boolean } = {},
): Outcome<OrderProposal> {
  const prepared = prepare(project, options);
  return prepared.ok ? { ok: true, ...searchOrder(prepared, options.keepGoing) } : prepared;
}
