// MAVLink's mission protocol: one upload or one download of a list of items, over a link that loses, repeats and reorders.
import { common, type Fields } from '../../shared/mavlink/messages';
import type { MissionItem } from '../../shared/mavlink/mission-items';
import { fromWire, toWire } from '../../shared/mavlink/wire-items';
import { PATIENCE_MS, type Connection } from './connection';
import { LinkError } from './transports/transport';

const { MavMissionResult: Result, MavMissionType } = common;

export type ItemList = 'mission' | 'fence';
const MISSION_TYPES = { mission: MavMissionType.MISSION, fence: MavMissionType.FENCE };

export interface TransferOptions {
  signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
}

/** A refusal may be a late answer to a repeated message. It stands if the transfer does not go on in this long. */
const REFUSAL_STANDS_MS = 2500;
/** Between the items of each try at a download. */
const DOWNLOAD_PACES_MS = [0, 25, 50, 100, 200, 400, 800];

/** How an upload ended. No acknowledgement says which upload it answers, so only reading back proves anything. */
export interface UploadEnd {
  isAccepted: boolean;
  /** The last item that was sent, or −1. */
  lastSent: number;
  /** A MAV_MISSION_RESULT. */
  refusal?: number;
}

/** Ends a download, which PX4 otherwise waits 5 s for, refusing all else. */
function endDownload(connection: Connection, list: ItemList): void {
  connection.send(common.MissionAck, { missionType: MISSION_TYPES[list], type: Result.ACCEPTED });
}

/** Sends exactly these items: ArduPilot's home must be among them. */
export async function uploadItems(
  connection: Connection,
  list: ItemList,
  items: readonly MissionItem[],
  { signal, onProgress }: TransferOptions = {},
): Promise<UploadEnd> {
  // A straggler from an earlier transfer would upset this one.
  await connection.pause(connection.retryMs, signal);
  const missionType = MISSION_TYPES[list];
  const end: UploadEnd = { isAccepted: false, lastSent: -1 };
  let asked: number | undefined;
  let isOutOfTurn = false;
  let isBusy = false;
  let requests = 0;
  let progressMs = performance.now();
  let refusedMs = Infinity;

  const sendItem = (seq: number): void => {
    if (signal?.aborted) return;
    const current = Number(list === 'mission' && seq === 0);
    connection.send(common.MissionItemInt, {
      ...toWire(items[seq]),
      seq,
      missionType,
      current,
      autocontinue: 1,
    });
    if (seq <= end.lastSent) return;
    [end.lastSent, progressMs] = [seq, performance.now()];
    onProgress?.(seq + 1, items.length);
  };
  // A request for floats gets integers too: a float would move the waypoint by up to a metre.
  const onRequest = (request: Fields<common.MissionRequest>): void => {
    if (request.missionType !== missionType || request.seq >= items.length) return;
    [asked, isOutOfTurn, end.refusal, refusedMs] = [request.seq, false, undefined, Infinity];
    requests++;
    sendItem(asked);
  };
  const onAck = (ack: Fields<common.MissionAck>): void => {
    // While PX4 thinks that a download goes on, it refuses in the name of that list.
    isBusy ||= ack.type === Result.ERROR;
    if (ack.missionType !== missionType) return;
    if (ack.type === Result.ACCEPTED) end.isAccepted ||= end.lastSent === items.length - 1;
    else if (ack.type === Result.INVALID_SEQUENCE) isOutOfTurn = true;
    else {
      // After the true cause, every repeat gets a bare error.
      if (end.refusal === undefined || ack.type !== Result.ERROR) end.refusal = ack.type;
      refusedMs = Math.min(refusedMs, performance.now());
    }
  };
  const repeat = (): void => {
    if (asked === undefined) {
      if (isBusy) for (const other of ['mission', 'fence'] as const) endDownload(connection, other);
      return connection.send(common.MissionCount, { missionType, count: items.length });
    }
    sendItem(asked);
    // ArduPilot has that item, so its request for the next was lost. It would ask again only after a second.
    if (isOutOfTurn && asked + 1 < items.length) sendItem(asked + 1);
  };

  const stops = [
    connection.on(common.MissionRequestInt, onRequest),
    connection.on(common.MissionRequest, onRequest),
    connection.on(common.MissionAck, onAck),
  ];
  try {
    repeat();
    while (
      !end.isAccepted &&
      performance.now() < Math.min(progressMs + PATIENCE_MS, refusedMs + REFUSAL_STANDS_MS)
    ) {
      const before = requests;
      if (!(await connection.until(() => end.isAccepted || requests > before, connection.retryMs, signal)))
        repeat();
    }
  } finally {
    for (const stop of stops) stop();
    // PX4 drops the upload at once on hearing this. ArduPilot waits for its own time-out.
    if (!end.isAccepted)
      connection.send(common.MissionAck, { missionType, type: Result.OPERATION_CANCELLED });
  }
  if (!end.isAccepted) connection.throwIfSilent();
  return end;
}

/** Begins a download. */
async function requestCount(
  connection: Connection,
  list: ItemList,
  signal?: AbortSignal,
): Promise<number | undefined> {
  const missionType = MISSION_TYPES[list];
  const reply = await connection.request(common.MissionRequestList, { missionType }, common.MissionCount, {
    accept: (count) => count.missionType === missionType,
    signal,
  });
  return reply?.count;
}

/** Undefined if the aircraft does not tell. */
export function countItems(
  connection: Connection,
  list: ItemList,
  signal?: AbortSignal,
): Promise<number | undefined> {
  return requestCount(connection, list, signal).finally(() => endDownload(connection, list));
}

/** Undefined if the aircraft has broken off the download. */
async function requestItem(
  connection: Connection,
  missionType: number,
  seq: number,
  signal?: AbortSignal,
): Promise<MissionItem | undefined> {
  let refusedMs = Infinity;
  const stop = connection.on(common.MissionAck, (ack) => {
    if (ack.missionType === missionType && ack.type !== Result.ACCEPTED)
      refusedMs = Math.min(refusedMs, performance.now());
  });
  const item = await connection
    .request(common.MissionRequestInt, { missionType, seq }, common.MissionItemInt, {
      accept: (reply) => reply.missionType === missionType && reply.seq === seq,
      isHopeless: () => performance.now() > refusedMs + REFUSAL_STANDS_MS,
      signal,
    })
    .finally(stop);
  return item && fromWire(item);
}

export async function downloadItems(
  connection: Connection,
  list: ItemList,
  { signal, onProgress }: TransferOptions = {},
): Promise<MissionItem[]> {
  const missionType = MISSION_TYPES[list];
  try {
    // PX4 abandons a download when a request arrives out of turn. A slower pace lets stragglers arrive in theirs.
    for (const paceMs of DOWNLOAD_PACES_MS) {
      const count = await requestCount(connection, list, signal);
      if (count === undefined)
        throw new LinkError(`The aircraft does not answer when asked for its ${list}.`);
      const items: MissionItem[] = [];
      for (let seq = 0; seq < count; seq++) {
        if (paceMs > 0) await connection.pause(paceMs, signal);
        const item = await requestItem(connection, missionType, seq, signal);
        if (!item) break;
        items.push(item);
        onProgress?.(items.length, count);
      }
      if (items.length === count) return items;
    }
  } finally {
    endDownload(connection, list);
  }
  throw new LinkError(`The aircraft keeps breaking off when its ${list} is read.`);
}
