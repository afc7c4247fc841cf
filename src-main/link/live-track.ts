// An aircraft's frames as the points of one track, few enough to draw. It keeps none that have been taken.
import type { Frame } from '../../shared/mavlink/frames';
import { Telemetry } from '../../shared/mavlink/telemetry';
import type { AircraftState, TrackPoint } from '../../shared/models/track/track';

/** A little under 0.1 s, so that a stream of 10 Hz passes whole. */
const LEAST_STEP_S = 0.095;
/** A packet may be overtaken, but not by this much: the aircraft has restarted, and its clock with it. */
const RESTART_S = 5;

export class LiveTrack {
  private readonly telemetry = new Telemetry();
  private points: TrackPoint[] = [];
  private last?: { timeS: number; heardMs: number };
  private offsetS = 0;

  get state(): AircraftState {
    return this.telemetry.state;
  }

  read(frame: Frame): void {
    const point = this.telemetry.read(frame);
    if (!point) return;
    const { last } = this;
    const heardMs = performance.now();
    if (last && point.timeS + this.offsetS < last.timeS - RESTART_S)
      this.offsetS = last.timeS + Math.max(1, (heardMs - last.heardMs) / 1000) - point.timeS;
    const timeS = point.timeS + this.offsetS;
    if (last && timeS < last.timeS + LEAST_STEP_S) return;
    this.last = { timeS, heardMs };
    this.points.push({ ...point, timeS });
  }

  /** Those since this was last called. */
  take(): TrackPoint[] {
    return this.points.splice(0);
  }
}
