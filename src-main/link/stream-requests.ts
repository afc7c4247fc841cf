// Asks for the telemetry that watching needs. ArduPilot sends none unasked, and forgets a request when it restarts.
import { ardupilotmega, common, standard } from '../../shared/mavlink/messages';
import type { Connection } from './connection';
import { autopilotOf } from './inspect';

export const ASK_EVERY_MS = 3000;
/** For a message that this aircraft may not have. */
const MOST_TRIES = 3;

interface Stream {
  messageId: number;
  hertz: number;
  isOptional?: boolean;
}

/** Few enough for a telemetry radio. The position is last, since its points take in the rest. */
function streamsFor({ heartbeat }: Connection): Stream[] {
  const wind = autopilotOf(heartbeat) === 'arducopter' ? ardupilotmega.Wind : common.WindCov;
  return [
    { messageId: common.MissionCurrent.MSG_ID, hertz: 1 },
    { messageId: common.SysStatus.MSG_ID, hertz: 1 },
    ...[common.BatteryStatus, common.Attitude, wind].map(({ MSG_ID }) => ({
      messageId: MSG_ID,
      hertz: 1,
      isOptional: true,
    })),
    { messageId: standard.GlobalPositionInt.MSG_ID, hertz: 5 },
  ];
}

export class StreamRequests {
  private readonly heard = new Map<number, number>();
  private readonly tries = new Map<number, number>();

  count(messageId: number): void {
    this.heard.set(messageId, (this.heard.get(messageId) ?? 0) + 1);
  }

  forgetTries(): void {
    this.tries.clear();
  }

  /** Only for those that came at under half their rate: a request would slow down a stream that another station wants fast. */
  askForMissing(connection: Connection): void {
    for (const { messageId, hertz, isOptional } of streamsFor(connection)) {
      const tries = this.tries.get(messageId) ?? 0;
      const isComing = (this.heard.get(messageId) ?? 0) >= (hertz * ASK_EVERY_MS) / 2000;
      this.tries.set(messageId, isComing ? 0 : tries + 1);
      if (isComing || (isOptional && tries >= MOST_TRIES)) continue;
      const command = common.MavCmd.SET_MESSAGE_INTERVAL;
      connection.send(common.CommandLong, { command, param1: messageId, param2: 1e6 / hertz });
    }
    this.heard.clear();
  }
}
