// How ArduCopter 4.6 takes and gives missions and fences.
import { common } from '../../../shared/mavlink/messages';
import type { WireItem } from '../../../shared/mavlink/wire-items';
import { FENCE, MISSION, Missions, wireItemOf, type Item, type Station } from './missions';

const { MavMissionResult: Result } = common;
const UPLOAD_TIMEOUT_MS = 8000;
const ASK_AGAIN_MS = 1000;

interface Upload {
  from: Station;
  count: number;
  items: WireItem[];
  itemMs: number;
  askedMs: number;
}

/** Whole centimetres and seconds, no radius and no yaw, and no frame where there is no position. */
function stored(item: WireItem): WireItem {
  if (item.frame === 2) return { ...item, frame: 0 };
  const z = Math.fround(Math.trunc(Math.fround(item.z * 100)) * Math.fround(0.01));
  return {
    ...item,
    param1: Math.trunc(item.param1),
    param2: 0,
    param3: 0,
    param4: item.command === 21 ? 1 : 0,
    z,
  };
}

export class ArducopterMissions extends Missions {
  /** A mission and a fence can be on their way at once. */
  private readonly uploads = new Map<number, Upload>();

  hold(items: readonly WireItem[]): void {
    this.mission = [this.homeItem(), ...items.map(stored)];
  }

  sendCurrent(): void {
    const total = Math.max(0, this.mission.length - 1);
    this.radio.send(common.MissionCurrent, { seq: this.current, total, missionState: this.progress });
  }

  tick(): void {
    for (const [missionType, upload] of this.uploads) {
      if (performance.now() - upload.itemMs > UPLOAD_TIMEOUT_MS) {
        this.radio.say(`${missionType === FENCE ? 'Fence' : 'Mission'} upload timeout`);
        this.ack(upload.from, missionType, Result.OPERATION_CANCELLED);
        this.uploads.delete(missionType);
      } else if (performance.now() - upload.askedMs > ASK_AGAIN_MS) this.proceed(missionType, upload);
    }
  }

  /** It asks for the float message, and takes the integer one. */
  private proceed(missionType: number, upload: Upload): void {
    upload.askedMs = performance.now();
    const seq = upload.items.length;
    if (seq < upload.count)
      return this.radio.send(common.MissionRequest, { ...upload.from, missionType, seq });
    if (missionType === FENCE) this.fence = upload.items;
    this.uploads.delete(missionType);
    this.ack(upload.from, missionType, Result.ACCEPTED);
  }

  protected onCount(from: Station, missionType: number, count: number): void {
    const owner = this.uploads.get(missionType)?.from ?? from;
    if (JSON.stringify(owner) !== JSON.stringify(from)) return this.ack(from, missionType, Result.DENIED);
    this.uploads.delete(missionType);
    if (count > this.maxItems) {
      this.ack(from, missionType, Result.NO_SPACE);
      return this.radio.say(`Only ${this.maxItems} items are supported`);
    }
    if (missionType === MISSION) this.mission = this.mission.slice(0, count);
    const upload = { from, count, items: [], itemMs: performance.now(), askedMs: 0 };
    this.uploads.set(missionType, upload);
    this.proceed(missionType, upload);
  }

  protected onItem(from: Station, item: Item): void {
    const { missionType, seq } = item;
    const upload = this.uploads.get(missionType);
    if (!upload) return this.ack(from, missionType, Result.ERROR);
    if (seq !== upload.items.length) return this.ack(from, missionType, Result.INVALID_SEQUENCE);
    upload.items.push(wireItemOf(item));
    upload.itemMs = performance.now();
    // A mission is overwritten in place, and whatever is sent as item 0 reads back as home.
    if (missionType === MISSION)
      this.mission[seq] = seq === 0 ? this.homeItem() : this.corrupt(stored(wireItemOf(item)), seq);
    this.proceed(missionType, upload);
  }

  private homeItem(): WireItem {
    const [x, y] = [this.home?.lat ?? 0, this.home?.lon ?? 0].map((degrees) => Math.round(degrees * 1e7));
    return { command: 16, frame: 0, param1: 0, param2: 0, param3: 0, param4: 0, x, y, z: 488 };
  }

  protected onRequestList(from: Station, missionType: number): void {
    if (this.uploads.has(missionType)) return this.ack(from, missionType, Result.DENIED);
    this.radio.send(common.MissionCount, { ...from, missionType, count: this.listOf(missionType).length });
  }

  protected onRequest(from: Station, missionType: number, seq: number): void {
    if (this.uploads.has(missionType)) return this.ack(from, missionType, Result.DENIED);
    const item = this.listOf(missionType)[seq];
    if (!item) return this.ack(from, missionType, Result.ERROR);
    this.radio.send(common.MissionItemInt, { ...item, ...from, missionType, seq, autocontinue: 1 });
  }

  protected onAck(): void {}

  protected onSetCurrent(seq: number): void {
    if (seq >= this.mission.length) return;
    this.current = Math.max(seq, 1);
    this.radio.send(common.MissionCurrent, { seq, total: this.mission.length - 1 });
  }
}
