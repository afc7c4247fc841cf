// A track matched to a sortie as its points arrive. A rehearsal, live telemetry and a log all go through this.
import { clamp } from '../base/maths/numbers';
import { lastAtMost } from '../base/maths/search';
import { waypointItemNumbers } from '../formats/export/mavlink-items';
import { gapM, planeAt, type Plane } from '../geo/plane';
import { timeLeavingS } from '../models/motion/legs';
import type { TrackPoint } from '../models/track/track';
import type { Sortie } from '../planning/types/plan';
import type { Autopilot } from '../project/schema';
import { fixesOver, timeOf, type Advance, type Fix, type Interval, type MappedWaypoint } from './fixes';
import { Follower, scheduleOf, type WaypointSpan } from './follow';
import { ItemMatch } from './match-by-items';
import { PositionMatch } from './match-by-position';
import { Passes, type Pass } from './pass';
import { ON_ROUTE_M, placeOnLeg, plannedTimeS, type Aligned, type Progress } from './progress';

/** Five fixes a second are kept, even of a clock that wavers. */
const LEAST_INTERVAL_S = 0.19;
/** A gap is longer than both this, and this many of the track's mean intervals. */
const GAP = { leastS: 5, intervals: 4 };
/** The first waypoint is reached this near to its height. */
const AT_HEIGHT_M = 1;

const FOUND_WITHIN_S = 2;
const SETTING_OUT = { afterM: 8, withinS: 10, mostShiftS: 3 };

export class SortieMatcher {
  readonly waypoints: MappedWaypoint[];
  readonly fixes: Fix[] = [];
  readonly gaps: Interval[] = [];
  private readonly plane: Plane;
  private readonly byPosition: PositionMatch;
  private readonly byItems?: ItemMatch;
  private atHeightS?: number;
  private knownSpans?: WaypointSpan[];
  private passes?: Passes;
  private lateS = 0;
  /** The first fix that `progress` has not seen. */
  private unseen = 0;

  /** `autopilot` numbers the items. Without one that reports them, positions alone are matched. */
  constructor(
    readonly sortie: Sortie,
    autopilot?: Autopilot,
    private readonly waypointRadiusM?: number,
  ) {
    this.plane = planeAt(sortie.waypoints[0]);
    this.waypoints = sortie.waypoints.map((waypoint) => ({ ...waypoint, ...this.plane.toPoint(waypoint) }));
    this.byPosition = new PositionMatch(this.waypoints, this.fixes);
    if (autopilot === 'arducopter' || autopilot === 'px4')
      this.byItems = new ItemMatch(this.waypoints, waypointItemNumbers(sortie.waypoints, autopilot));
  }

  /** To choose between sorties and flights: the higher, the more of this route was flown, and the less of any other. */
  get fit(): number {
    return this.byPosition.fit;
  }

  get hasItemsOfAnotherMission(): boolean {
    return this.byItems?.isOfAnotherMission ?? false;
  }

  add({ timeS, lat, lon, heightM, item }: TrackPoint): void {
    const { fixes } = this;
    const before = fixes.at(-1);
    if (before && !(timeS - before.timeS >= LEAST_INTERVAL_S)) return;
    const { x, y } = this.plane.toPoint({ lat, lon });
    const speedMps = before ? gapM(before, { x, y }) / (timeS - before.timeS) : 0;
    if (before && fixes.length > 1) {
      const meanS = (before.timeS - fixes[0].timeS) / (fixes.length - 1);
      if (timeS - before.timeS > Math.max(GAP.leastS, GAP.intervals * meanS))
        this.gaps.push({ startS: before.timeS, endS: timeS });
    }
    const fix = { timeS, lat, lon, heightM, x, y, speedMps };
    fixes.push(fix);
    if (heightM > this.waypoints[0].heightM - AT_HEIGHT_M) this.atHeightS ??= timeS;
    this.byPosition.update();
    if (item !== undefined) this.byItems?.add(fix, item);
    this.knownSpans = undefined;
  }

  /** An aircraft sets out too gently to be seen at once, so the moment is counted back from a little further on. */
  private withSettingOut(advances: Advance[]): Advance[] {
    const { fixes, waypoints, sortie } = this;
    const [first, second, third] = [advances[0], advances.at(1), advances.at(2)];
    if (second?.waypoint !== 1) return advances;
    const alongM = (fix: Fix): number => placeOnLeg(waypoints, 1, fix).atM;
    const fix = fixesOver(fixes, { startS: second.timeS, endS: second.timeS + SETTING_OUT.withinS }).find(
      (each) => alongM(each) > Math.min(SETTING_OUT.afterM, waypoints[1].atM / 2),
    );
    if (!fix || alongM(fix) >= waypoints[1].atM) return advances;
    const timeS = fix.timeS - timeLeavingS(sortie.legs, alongM(fix)) + waypoints[0].leftS;
    if (Math.abs(timeS - second.timeS) > SETTING_OUT.mostShiftS) return advances;
    return advances.with(1, { waypoint: 1, timeS: clamp(timeS, first.timeS, third?.timeS ?? fix.timeS) });
  }

  /** In the order flown. None until the first waypoint is reached. */
  spans(): WaypointSpan[] {
    if (this.knownSpans) return this.knownSpans;
    const { fixes, waypoints, byItems } = this;
    if (fixes.length < 2) return [];
    const advances = byItems?.isBelieved ? byItems.advances : this.withSettingOut(this.byPosition.advances());
    const spans = advances.map(({ waypoint, timeS }, index) => ({
      waypoint,
      startS: timeS,
      endS: advances.at(index + 1)?.timeS ?? fixes[fixes.length - 1].timeS,
    }));
    const [first] = spans;
    const { holdS } = waypoints[0];
    const reachedS =
      first.endS < fixes[fixes.length - 1].timeS
        ? first.endS - holdS
        : holdS > 0
          ? this.atHeightS
          : undefined;
    first.startS = Math.max(first.startS, reachedS ?? Infinity);
    return (this.knownSpans = spans.filter(
      ({ waypoint, startS, endS }) => endS > startS && waypoint < waypoints.length,
    ));
  }

  /** The track's time at the plan's 0 s. A track that begins further on is taken to be on time there. */
  private zeroS(): number | undefined {
    const { fixes, waypoints } = this;
    const spans = this.spans();
    const first = spans.at(0);
    if (!first) return undefined;
    const fixAt = (timeS: number): Fix => fixes[lastAtMost(fixes, timeOf, timeS)];
    if (first.waypoint === 0) return first.startS;
    if (first.waypoint === 1 && gapM(fixAt(first.startS), waypoints[0]) < ON_ROUTE_M)
      return first.startS - waypoints[0].leftS;
    // The match takes a step or two to find such a track's leg.
    const fix = fixAt(first.startS + FOUND_WITHIN_S);
    const { waypoint } = spans[lastAtMost(spans, ({ startS }) => startS, fix.timeS)];
    return fix.timeS - plannedTimeS(this.sortie.legs, waypoints, waypoint, fix, 0);
  }

  /** `lateS` is that of the fix before. */
  private progressAt(fix: Fix, zeroS: number | undefined, lateS: number): Progress {
    const { waypoints, sortie } = this;
    const spans = this.spans();
    if (zeroS === undefined || fix.timeS < spans[0].startS)
      return { phase: 'before', waypoint: 0, ...placeOnLeg(waypoints, 0, fix), plannedS: 0, lateS: 0 };
    const { waypoint, endS } = spans[lastAtMost(spans, ({ startS }) => startS, fix.timeS)];
    const place = placeOnLeg(waypoints, waypoint, fix);
    if (fix.timeS > endS) return { phase: 'after', waypoint, ...place, plannedS: sortie.routeTimeS, lateS };
    const plannedS = plannedTimeS(sortie.legs, waypoints, waypoint, fix, fix.timeS - zeroS - lateS);
    return {
      phase: plannedS < sortie.routeTimeS ? 'route' : 'after',
      waypoint,
      ...place,
      plannedS: Math.min(plannedS, sortie.routeTimeS),
      lateS: fix.timeS - zeroS - plannedS,
    };
  }

  /** At the latest fix. */
  progress(): Progress | undefined {
    const { fixes } = this;
    const zeroS = this.zeroS();
    let progress: Progress | undefined;
    for (const fix of fixes.slice(Math.min(this.unseen, fixes.length - 1))) {
      progress = this.progressAt(fix, zeroS, this.lateS);
      this.lateS = progress.lateS;
    }
    this.unseen = fixes.length;
    if (!progress) return undefined;
    const { plannedS } = progress;
    const next = this.sortie.uploads.find(({ endS }) => endS > plannedS);
    if (!next) return progress;
    const { stopIndex, name, startS } = next;
    return { ...progress, next: { stopIndex, name, inS: Math.max(0, startS - plannedS) } };
  }

  /** At every fix. */
  history(): Progress[] {
    const zeroS = this.zeroS();
    let lateS = 0;
    return this.fixes.map((fix) => {
      const progress = this.progressAt(fix, zeroS, lateS);
      lateS = progress.lateS;
      return progress;
    });
  }

  aligned(): Aligned {
    const { fixes } = this;
    const history = this.history();
    const zeroS = this.zeroS() ?? fixes.at(-1)?.timeS ?? 0;
    const column = (value: (fix: Fix, index: number) => number): Float64Array =>
      Float64Array.from(fixes, value);
    return {
      zeroS,
      timeS: column(({ timeS }) => timeS - zeroS),
      atM: column((_, index) => history[index].atM),
      lat: column(({ lat }) => lat),
      lon: column(({ lon }) => lon),
      heightM: column(({ heightM }) => heightM),
      speedMps: column(({ speedMps }) => speedMps),
      lateS: column((_, index) => history[index].lateS),
    };
  }

  /** The uploads that have gone differently since the last call. One that has never had an order is not among them. */
  takeChangedPasses(): Pass[] {
    const { sortie, waypointRadiusM } = this;
    this.passes ??= new Passes(new Follower(scheduleOf(sortie), sortie.waypoints, waypointRadiusM), this);
    return this.passes.takeChanged(this.spans(), this.zeroS() ?? 0);
  }
}
