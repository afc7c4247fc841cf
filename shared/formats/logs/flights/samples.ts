// Gathers one aircraft's points as a log streams by, in bounded memory.
import type { TrackPoint } from '../../../models/track/track';

export interface Sample extends TrackPoint {
  /** Milliseconds since 1970, where the log has a calendar clock. */
  utcMs?: number;
}

export const MOST_POINTS = 50_000;
/** A little under a tenth of a second, so that jitter loses none of ten points a second. */
const FIRST_SPACING_S = 0.085;
/** In a long log, time spent disarmed is thinned first, by this factor. */
const DISARMED_THINNING = 20;
/** The point at which the motors stop parts two flights, so it may come this much sooner. */
const LANDING_FACTOR = 0.001;
const HIGHEST_M = 20_000;

/** Where no receiver has a fix, logs hold 0, 0, or a value a hair from it. */
const isFix = ({ timeS, lat, lon, heightM }: Sample): boolean =>
  Number.isFinite(timeS) &&
  Math.abs(lat) <= 90 &&
  Math.abs(lon) <= 180 &&
  Math.abs(lat) + Math.abs(lon) > 1e-4 &&
  Math.abs(heightM) <= HIGHEST_M;

export class Samples {
  private kept: Sample[] = [];
  /** The newest, if it came too soon to be kept. It may turn out to be the last. */
  private held: Sample | undefined;
  private disarmedThinning = 1;
  private spacingS = FIRST_SPACING_S;

  get count(): number {
    return this.kept.length;
  }

  /** The least time between points in flight, if there were too many to keep ten a second. */
  get thinnedToS(): number | undefined {
    return this.spacingS > FIRST_SPACING_S ? this.spacingS : undefined;
  }

  add(sample: Sample): void {
    // A radio link repeats messages, and a table may stamp ten rows with one second.
    if (!isFix(sample) || sample.timeS === (this.held ?? this.kept.at(-1))?.timeS) return;
    this.held = this.keepIfDue(sample) ? undefined : sample;
    if (this.kept.length >= MOST_POINTS) this.thin();
  }

  /** For a log that stops when the motors do, and so has no point that says that they did. */
  endFlight(): void {
    this.held = undefined;
    const last = this.kept.at(-1);
    if (last) last.isArmed = false;
  }

  all(): Sample[] {
    const isLater = this.held && this.held.timeS > this.kept[this.kept.length - 1].timeS;
    return this.kept.concat((isLater && this.held) || []);
  }

  thin(): void {
    if (this.disarmedThinning === 1 && this.kept.some(({ isArmed }) => isArmed === false))
      this.disarmedThinning = DISARMED_THINNING;
    else this.spacingS *= 2;
    const before = this.kept;
    this.kept = [];
    for (const sample of before) this.keepIfDue(sample);
  }

  /** A clock may jump either way. That is sorted out later, when what follows is known. */
  private keepIfDue(sample: Sample): boolean {
    const last = this.kept.at(-1);
    const groundFactor = last?.isArmed ? LANDING_FACTOR : this.disarmedThinning;
    const spacingS = this.spacingS * (sample.isArmed === false ? groundFactor : 1);
    if (last && Math.abs(sample.timeS - last.timeS) < spacingS) return false;
    this.kept.push(sample);
    return true;
  }
}
