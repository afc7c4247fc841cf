// Puts a mission or a fence into an aircraft, and proves it by reading it back.
import { counted } from '../../shared/base/wording';
import { disagreement } from '../../shared/mavlink/compare-items';
import { common } from '../../shared/mavlink/messages';
import {
  MAV_CMD,
  MAV_FRAME,
  type MavlinkAutopilot,
  type MissionItem,
} from '../../shared/mavlink/mission-items';
import type { UploadProgress } from '../../shared/mavlink/upload-types';
import type { Connection } from './connection';
import {
  downloadItems,
  uploadItems,
  type ItemList,
  type TransferOptions,
  type UploadEnd,
} from './mission-protocol';
import { LinkError } from './transports/transport';

const { MavMissionResult: Result } = common;
const ATTEMPTS = 4;

/** ArduPilot's item 0 is its home, which it sets by itself. Without a stand-in, the take-off would be lost there. */
const HOME: MissionItem = {
  command: MAV_CMD.waypoint,
  frame: MAV_FRAME.seaLevel,
  params: [0, 0, 0, 0, 0, 0, 0],
};

export interface Target {
  connection: Connection;
  autopilot: MavlinkAutopilot;
  signal?: AbortSignal;
  onProgress?(progress: UploadProgress): void;
}

/** The aircraft turned the upload down before it took any item, so what it held is as it was. */
export class TurnedDownError extends LinkError {}

/** The number that the autopilot gives to the first item of a list. */
export function firstIndex(autopilot: MavlinkAutopilot, list: ItemList): number {
  return autopilot === 'arducopter' && list === 'mission' ? 1 : 0;
}

function inStage({ signal, onProgress }: Target, stage: string): TransferOptions {
  onProgress?.({ stage, done: 0, total: 1 });
  return { signal, onProgress: (done, total) => onProgress?.({ stage, done, total }) };
}

/** Without ArduPilot's home. */
export async function readItems(target: Target, list: ItemList, stage: string): Promise<MissionItem[]> {
  const items = await downloadItems(target.connection, list, inStage(target, stage));
  return items.slice(firstIndex(target.autopilot, list));
}

function causeOf({ refusal, lastSent }: UploadEnd, list: ItemList, count: number, first: number): string {
  const where = lastSent < first ? '' : ` at item ${lastSent - first + 1} of ${count}`;
  if (refusal === undefined || refusal === Result.OPERATION_CANCELLED)
    return `The aircraft stopped taking the ${list}${where}.`;
  if (refusal === Result.NO_SPACE) {
    return list === 'fence'
      ? `The aircraft has no room for a fence of ${counted(count, 'point')}. Simplify the zones.`
      : `The aircraft has no room for a mission of ${counted(count, 'item')}. Set a lower "Most mission items" for the aircraft.`;
  }
  const reason = Result[refusal]?.toLowerCase().replaceAll('_', ' ') ?? refusal;
  const mayBeBusy = lastSent < 0 && (refusal === Result.DENIED || refusal === Result.ERROR);
  return `The aircraft refuses the ${list}${where} (${reason}).${mayBeBusy ? ' Another ground station may be using it.' : ''}`;
}

export async function storeItems(
  target: Target,
  list: ItemList,
  items: readonly MissionItem[],
): Promise<void> {
  const { connection, autopilot } = target;
  const first = firstIndex(autopilot, list);
  const sent = first > 0 ? [HOME, ...items] : items;
  const causes: string[] = [];
  let isTurnedDown = true;
  // The link's troubles differ from one attempt to the next. A cause that comes twice is the aircraft's own.
  while (causes.length < ATTEMPTS && new Set(causes).size === causes.length) {
    const end = await uploadItems(connection, list, sent, inStage(target, `Sending the ${list}`));
    isTurnedDown &&= end.lastSent < 0 && end.refusal !== undefined;
    let cause = causeOf(end, list, items.length, first);
    // The last acknowledgement may be lost, and ArduPilot answers a repeat of the last item with an error.
    if (end.lastSent === sent.length - 1) {
      const found = disagreement(autopilot, items, await readItems(target, list, `Checking the ${list}`));
      if (found === undefined) return;
      if (end.isAccepted) cause = `The ${list} read back from the aircraft is not the one sent: ${found}.`;
    }
    causes.push(cause);
  }
  throw new (isTurnedDown ? TurnedDownError : LinkError)(causes.at(-1));
}
