// A multicopter on the ground that speaks MAVLink as ArduCopter 4.6 or PX4 does. It does not fly.
import type { Position } from '../../../shared/geo/position';
import { encodeFrame, frameReader, type Frame } from '../../../shared/mavlink/frames';
import { common, minimal, standard, type Definition, type Fields } from '../../../shared/mavlink/messages';
import type { MavlinkAutopilot } from '../../../shared/mavlink/mission-items';
import { decodePayload, encodePayload } from '../../../shared/mavlink/payload';
import { ArducopterMissions } from './arducopter-missions';
import type { Missions, Radio } from './missions';
import { Px4Missions } from './px4-missions';

export interface VehicleOptions {
  autopilot: MavlinkAutopilot;
  /** Absent: it has no position yet. */
  home?: Position;
  /** Over the firmware's defaults. Undefined removes one. */
  parameters?: Record<string, number | undefined>;
  version?: [number, number, number];
  systemId?: number;
  /** A MAV_TYPE; a quadcopter by default. */
  type?: number;
  isArmed?: boolean;
  maxItems?: number;
}

const DEFAULTS = {
  arducopter: {
    ...{ WPNAV_SPEED: 1000, WPNAV_ACCEL: 250, WPNAV_ACCEL_C: 0, WPNAV_JERK: 1, WPNAV_RADIUS: 200 },
    ...{ WPNAV_SPEED_UP: 250, WPNAV_SPEED_DN: 150, LAND_SPEED: 50, ATC_INPUT_TC: 0.15, RTL_ALT: 1500 },
    ...{ FENCE_ENABLE: 0, FENCE_AUTOENABLE: 0, FENCE_TYPE: 7, FENCE_ACTION: 1 },
    ...{ FENCE_ALT_MAX: 100, FENCE_RADIUS: 300 },
  },
  px4: {
    ...{ MPC_XY_VEL_MAX: 12, MPC_ACC_HOR: 3, MPC_JERK_AUTO: 4, MPC_XY_TRAJ_P: 0.5, NAV_ACC_RAD: 2 },
    ...{ MPC_Z_V_AUTO_UP: 3, MPC_Z_V_AUTO_DN: 1.5, MPC_LAND_SPEED: 0.7, RTL_RETURN_ALT: 30 },
    ...{ GF_ACTION: 2, GF_MAX_VER_DIST: 0, GF_MAX_HOR_DIST: 0 },
  },
};
const VERSIONS = { arducopter: [4, 6, 2], px4: [1, 17, 0] };
const PX4_INTEGERS = ['GF_ACTION'];
const TICK_MS = 50;
const TEXT_CHUNK = 50;

/** As MAVLink's C parser does, it trusts the length after any marker: one noisy byte can swallow many good frames. */
function firmwareReader() {
  let pending: number[] = [];
  return (bytes: Uint8Array) =>
    [...bytes].flatMap((byte) => {
      if (pending.length > 0 || byte === 0xfd || byte === 0xfe) pending.push(byte);
      const [marker, length, flags] = pending;
      const isUnreadable = marker === 0xfd && flags > 1;
      if (!isUnreadable && pending.length !== length + (marker === 0xfd ? 12 : 8)) return [];
      const frames = pending[0] === 0xfd ? frameReader()(Uint8Array.from(pending)) : [];
      const isWhole = frames[0]?.payload.length === length;
      pending = [];
      return isWhole ? frames : [];
    });
}

export class SimulatedVehicle implements Radio {
  /** `mission` and `fence` hold the items as they would be read back. */
  readonly missions: Missions;
  readonly parameters: Record<string, number | undefined>;
  /** Every frame that reached it. */
  readonly received: Frame[] = [];
  isArmed: boolean;
  /** It neither hears nor speaks, and its time-outs run on. */
  isSilent = false;
  /** Called before it acts on a frame. */
  onFrame?: (frame: Frame) => void;
  /** Takes each frame that it sends. */
  output?: (bytes: Uint8Array) => void;

  private readonly read = firmwareReader();
  private readonly timer: NodeJS.Timeout;
  private sequence = 0;
  private textId = 0;

  constructor(readonly options: VehicleOptions) {
    this.isArmed = options.isArmed ?? false;
    this.parameters = { ...DEFAULTS[options.autopilot], ...options.parameters };
    this.missions = new (this.isPx4 ? Px4Missions : ArducopterMissions)(this, options.home, options.maxItems);
    let ticks = 0;
    this.timer = setInterval(() => {
      const isNewSecond = ticks++ % (1000 / TICK_MS) === 0;
      if (isNewSecond) this.sendById(minimal.Heartbeat.MSG_ID);
      this.missions.tick(isNewSecond);
    }, TICK_MS);
  }

  private get isPx4() {
    return this.options.autopilot === 'px4';
  }

  stop() {
    clearInterval(this.timer);
  }

  send<Data extends object>(definition: Definition<Data>, fields: Partial<Fields<Data>>) {
    const { systemId = 1 } = this.options;
    const frame = {
      systemId,
      componentId: 1,
      messageId: definition.MSG_ID,
      payload: encodePayload(definition, fields),
    };
    if (!this.isSilent) this.output?.(encodeFrame(frame, this.sequence++));
  }

  say(text: string) {
    const id = this.isPx4 ? ++this.textId : 0;
    for (let chunkSeq = 0; chunkSeq * TEXT_CHUNK < text.length; chunkSeq++) {
      const chunk = text.slice(chunkSeq * TEXT_CHUNK);
      this.send(common.StatusText, { severity: common.MavSeverity.CRITICAL, id, chunkSeq, text: chunk });
    }
  }

  receive(bytes: Uint8Array) {
    for (const frame of this.read(bytes)) {
      this.onFrame?.(frame);
      const definition = common.REGISTRY[frame.messageId];
      if (this.isSilent) continue;
      this.received.push(frame);
      if (!definition) continue;
      const { targetSystem } = decodePayload(definition, frame.payload) as { targetSystem?: number };
      if (targetSystem !== (this.options.systemId ?? 1)) continue;
      if (definition === common.ParamRequestRead) {
        this.sendParameter(decodePayload(common.ParamRequestRead, frame.payload).paramId);
      } else if (definition === common.CommandLong) {
        const { command, param1 } = decodePayload(common.CommandLong, frame.payload);
        if (command === common.MavCmd.REQUEST_MESSAGE) this.sendById(param1);
      } else this.missions.receive(frame);
    }
  }

  private sendParameter(paramId: string) {
    const value = this.parameters[paramId];
    if (value === undefined) return;
    const isInteger = this.isPx4 && PX4_INTEGERS.includes(paramId);
    const paramValue = isInteger ? new Float32Array(Int32Array.of(value).buffer)[0] : value;
    const paramType = isInteger ? common.MavParamType.INT32 : common.MavParamType.REAL32;
    this.send(common.ParamValue, { paramId, paramValue, paramType });
  }

  private sendById(messageId: number) {
    const { autopilot, home, type = minimal.MavType.QUADROTOR, version = VERSIONS[autopilot] } = this.options;
    const [lat, lon] = [home?.lat ?? 0, home?.lon ?? 0].map((degrees) => Math.round(degrees * 1e7));
    if (messageId === minimal.Heartbeat.MSG_ID) {
      const baseMode = this.isArmed ? 209 : 81;
      this.send(minimal.Heartbeat, { type, autopilot: this.isPx4 ? 12 : 3, baseMode, mavlinkVersion: 3 });
    } else if (messageId === standard.AutopilotVersion.MSG_ID) {
      const flightSwVersion = [...version, 255].reduce((packed, byte) => packed * 256 + byte);
      this.send(standard.AutopilotVersion, { flightSwVersion });
    } else if (messageId === common.HomePosition.MSG_ID && home) {
      this.send(common.HomePosition, { latitude: lat, longitude: lon });
    } else if (messageId === standard.GlobalPositionInt.MSG_ID && (home || !this.isPx4)) {
      this.send(standard.GlobalPositionInt, { lat, lon });
    }
  }
}
