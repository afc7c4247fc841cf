// How PX4 takes and gives missions and fences: one transfer at a time, each swapped in whole, and checked afterwards.
import { common } from '../../../shared/mavlink/messages';
import { Event } from '../../../shared/mavlink/px4-events';
import type { WireItem } from '../../../shared/mavlink/wire-items';
import { FENCE, MISSION, Missions, wireItemOf, type Item, type Station } from './missions';

const { MavMissionResult: Result, MissionState } = common;
const TIMEOUT_MS = 5000;
const ASK_AGAIN_MS = 250;
const CHECK_DELAY_MS = 300;
const INTEGER_FRAMES: Record<number, number> = { 0: 5, 3: 6 };

const stored = (item: WireItem): WireItem => ({
  ...wireItemOf(item),
  frame: INTEGER_FRAMES[item.frame] ?? item.frame,
});

export class Px4Missions extends Missions {
  /** Why its check refuses a mission, if it does. Only a broken fence is told in words. */
  infeasible?: string | { eventId: number };
  /** Older versions leave MISSION_CURRENT's state at 0. */
  reportsState = true;

  private state: 'idle' | 'taking' | 'giving' = 'idle';
  private partner: Station = { targetSystem: 0, targetComponent: 0 };
  private missionType = MISSION;
  private seq = 0;
  private count = 0;
  private taken: WireItem[] = [];
  private heardMs = 0;
  private askedMs = 0;
  private checkMs = Infinity;
  private isValid = false;

  hold(items: readonly WireItem[]): void {
    this.mission = items.map(stored);
    this.isValid = true;
  }

  sendCurrent(): void {
    const state = this.progress ?? (this.isValid ? MissionState.NOT_STARTED : MissionState.NO_MISSION);
    this.radio.send(common.MissionCurrent, {
      seq: this.current,
      total: this.mission.length,
      missionState: this.reportsState ? state : 0,
    });
  }

  tick(isNewSecond: boolean): void {
    const nowMs = performance.now();
    if (nowMs > this.checkMs && this.home) {
      this.checkMs = Infinity;
      this.isValid = this.mission.length > 0 && !this.infeasible;
      const reason = this.mission.length > 0 ? this.infeasible : undefined;
      if (typeof reason === 'string') this.radio.say(`${reason}\t`);
      else if (reason) this.radio.send(Event, { id: reason.eventId });
    }
    if (isNewSecond) this.sendCurrent();
    if (this.state !== 'idle' && nowMs - this.heardMs > TIMEOUT_MS) {
      this.radio.say('Mission sync timeout\t');
      this.state = 'idle';
    } else if (this.state === 'taking' && nowMs - this.askedMs > ASK_AGAIN_MS) this.proceed();
  }

  private proceed(): void {
    const { partner, missionType, seq, taken } = this;
    this.askedMs = performance.now();
    if (seq < this.count) return this.radio.send(common.MissionRequestInt, { ...partner, missionType, seq });
    // It neither rewinds nor checks again for a list that it already has.
    if (JSON.stringify(taken) !== JSON.stringify(this.listOf(missionType))) {
      if (missionType === FENCE) this.fence = taken;
      else [this.mission, this.current] = [taken, 0];
      this.checkMs = performance.now() + CHECK_DELAY_MS;
    }
    this.state = 'idle';
    this.ack(partner, missionType, Result.ACCEPTED);
  }

  protected onCount(from: Station, missionType: number, count: number): void {
    if (this.state === 'taking' && this.seq === 0) return this.proceed();
    if (this.state !== 'idle') return this.ack(from, this.missionType, Result.ERROR);
    [this.partner, this.missionType] = [from, missionType];
    if (count > this.maxItems) return this.ack(from, missionType, Result.NO_SPACE);
    [this.state, this.seq, this.count, this.taken, this.heardMs] = [
      'taking',
      0,
      count,
      [],
      performance.now(),
    ];
    this.proceed();
  }

  protected onItem(from: Station, item: Item): void {
    if (item.missionType !== this.missionType || this.state !== 'taking') {
      const isLastAgain =
        item.missionType === this.missionType && this.state === 'idle' && item.seq + 1 === this.seq;
      return this.ack(from, this.missionType, isLastAgain ? Result.ACCEPTED : Result.ERROR);
    }
    this.heardMs = performance.now();
    if (item.seq !== this.seq) return;
    const kept = stored(item);
    this.taken.push(this.missionType === MISSION ? this.corrupt(kept, item.seq) : kept);
    this.seq++;
    this.proceed();
  }

  protected onRequestList(from: Station, missionType: number): void {
    if (this.seq === this.listOf(this.missionType).length) this.state = 'idle';
    if (this.state === 'taking' || (this.state === 'giving' && missionType !== this.missionType)) return;
    [this.state, this.partner, this.missionType, this.seq, this.heardMs] = [
      'giving',
      from,
      missionType,
      0,
      performance.now(),
    ];
    this.radio.send(common.MissionCount, { ...from, missionType, count: this.listOf(missionType).length });
  }

  /** Any request but for the next item or the last one ends the download. */
  protected onRequest(from: Station, missionType: number, seq: number): void {
    if (this.state !== 'giving' || missionType !== this.missionType) return;
    this.heardMs = performance.now();
    const item = this.listOf(missionType)[seq];
    if (!item || (seq !== this.seq && seq !== this.seq - 1)) {
      this.state = 'idle';
      this.radio.say('WPM: REJ. CMD: Req. WP was unexpected\t');
      return this.ack(from, missionType, Result.ERROR);
    }
    this.seq = seq + 1;
    this.radio.send(common.MissionItemInt, { ...item, ...from, missionType, seq, autocontinue: 1 });
  }

  protected onAck(missionType: number, type: number): void {
    const ends =
      this.state === 'giving' ? missionType === this.missionType : type === Result.OPERATION_CANCELLED;
    if (ends) this.state = 'idle';
  }

  protected onSetCurrent(seq: number): void {
    if (this.state === 'idle' && seq < this.mission.length) this.current = seq;
  }
}
