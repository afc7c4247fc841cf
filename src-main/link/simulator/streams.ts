// The messages that the simulated aircraft sends over and over, once it is asked to.
import { ardupilotmega, common, standard } from '../../../shared/mavlink/messages';

const USUAL_INTERVALS_S = new Map([
  [common.MissionCurrent.MSG_ID, 1],
  [common.SysStatus.MSG_ID, 1],
  [common.WindCov.MSG_ID, 1],
  [ardupilotmega.Wind.MSG_ID, 1],
  [common.GpsRawInt.MSG_ID, 1],
  [standard.GlobalPositionInt.MSG_ID, 0.2],
]);

export class Streams {
  private readonly running = new Map<number, { intervalMs: number; dueMs: number }>();

  get shortestIntervalMs(): number {
    return Math.min(...[...this.running.values()].map(({ intervalMs }) => intervalMs));
  }

  startAll(): void {
    for (const messageId of USUAL_INTERVALS_S.keys())
      if (!this.running.has(messageId)) this.set(messageId, 0);
  }

  /** As SET_MESSAGE_INTERVAL has it: 0 is the usual interval, and −1 stops it. False if it has no such stream. */
  set(messageId: number, intervalUs: number): boolean {
    const usualS = USUAL_INTERVALS_S.get(messageId);
    if (usualS === undefined) return false;
    if (intervalUs < 0) this.running.delete(messageId);
    else this.running.set(messageId, { intervalMs: intervalUs / 1000 || usualS * 1000, dueMs: 0 });
    return true;
  }

  /** The position comes last, so that what goes with it is already known. */
  takeDue(nowMs: number): number[] {
    return [...USUAL_INTERVALS_S.keys()].filter((messageId) => {
      const stream = this.running.get(messageId);
      if (!stream || stream.dueMs > nowMs) return false;
      stream.dueMs = nowMs + stream.intervalMs;
      return true;
    });
  }
}
