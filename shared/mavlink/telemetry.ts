// One aircraft's MAVLink messages to the points of its track, for a live link and a recorded one alike.
import { RAD_PER_DEG } from '../geo/geodesic';
import { compassDeg, sikLevelDbm, windFromDeg } from '../models/track/conversions';
import type { AircraftState, FlightLog, TrackPoint } from '../models/track/track';
import { type ArduPilotFrame, ardupilotMode, px4Mode } from './flight-modes';
import type { Frame } from './frames';
import { ardupilotmega, common, minimal, standard } from './messages';
import { numbersReader } from './payload';

const { MavAutopilot, MavModeFlag, MavType } = minimal;
const AUTOPILOTS: Partial<Record<number, FlightLog['autopilot']>> = {
  [MavAutopilot.ARDUPILOTMEGA]: 'ardupilot',
  [MavAutopilot.PX4]: 'px4',
};
const POSITION_ID = standard.GlobalPositionInt.MSG_ID;
const UNKNOWN_UINT16 = 0xffff;
/** A SiK radio signs its reports "3D". Other radios' levels are on scales of their own. */
const SIK_RADIO = { systemId: 0x33, componentId: 0x44 };

function frameOf(type: number): ArduPilotFrame | undefined {
  const name = MavType[type] ?? '';
  if (/^(FIXED_WING|VTOL)/.test(name)) return 'plane';
  return /ROTOR|COPTER|COAXIAL/.test(name) ? 'copter' : undefined;
}

const heartbeatOf = numbersReader(minimal.Heartbeat, ['customMode', 'type', 'autopilot', 'baseMode']);
const statusOf = numbersReader(common.SysStatus, ['voltageBattery', 'currentBattery', 'batteryRemaining']);
const batteryOf = numbersReader(common.BatteryStatus, ['id', 'currentConsumed']);
const attitudeOf = numbersReader(common.Attitude, ['roll', 'pitch', 'yaw']);
const itemOf = numbersReader(common.MissionCurrent, ['seq']);
const px4WindOf = numbersReader(common.WindCov, ['windX', 'windY']);
const ardupilotWindOf = numbersReader(ardupilotmega.Wind, ['direction', 'speed']);
// ArduPilot's older RADIO message has the same layout.
const radioOf = numbersReader(common.RadioStatus, ['remrssi']);
const positionOf = numbersReader(standard.GlobalPositionInt, [
  'timeBootMs',
  'lat',
  'lon',
  'relativeAlt',
  'vx',
  'vy',
  'vz',
  'hdg',
]);

const finite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);

export const isRadioReport = ({ systemId, componentId, messageId }: Frame): boolean =>
  systemId === SIK_RADIO.systemId &&
  componentId === SIK_RADIO.componentId &&
  (messageId === common.RadioStatus.MSG_ID || messageId === ardupilotmega.Radio.MSG_ID);

export class Telemetry {
  /** The latest of all that was heard, with or without a position. */
  readonly state: AircraftState = {};
  autopilot: FlightLog['autopilot'];
  isSimulated = false;

  /**
   * Takes a frame of this aircraft, or of a radio. A position gives a point, timed by the aircraft's own clock, which
   * a slow link does not shake and which runs fast in a simulation. That clock starts again when the aircraft does.
   */
  read(frame: Frame): TrackPoint | undefined {
    const { messageId, payload } = frame;
    if (messageId === POSITION_ID) return this.pointOf(payload);
    if (isRadioReport(frame)) this.state.signalDb = sikLevelDbm(radioOf(payload)[0]);
    else UPDATES.get(messageId)?.(payload, this);
    return undefined;
  }

  private pointOf(payload: Uint8Array): TrackPoint | undefined {
    const [timeMs, latE7, lonE7, heightMm, northCmps, eastCmps, downCmps, headingCdeg] = positionOf(payload);
    const [lat, lon] = [latE7 / 1e7, lonE7 / 1e7];
    if ((lat === 0 && lon === 0) || Math.abs(lat) > 90 || Math.abs(lon) > 180) return undefined;
    const { state } = this;
    state.northMps = northCmps / 100;
    state.eastMps = eastCmps / 100;
    state.upMps = (0 - downCmps) / 100;
    if (headingCdeg !== UNKNOWN_UINT16) state.headingDeg = compassDeg(headingCdeg / 100);
    return { timeS: timeMs / 1000, lat, lon, heightM: heightMm / 1000, ...state };
  }
}

const UPDATES = new Map<number, (payload: Uint8Array, telemetry: Telemetry) => void>([
  [
    minimal.Heartbeat.MSG_ID,
    (payload, telemetry) => {
      const [mode, type, maker, flags] = heartbeatOf(payload);
      // A gimbal or a companion computer shares the aircraft's system number.
      if (MavAutopilot[maker] === 'INVALID') return;
      const autopilot = (telemetry.autopilot = AUTOPILOTS[maker]);
      telemetry.isSimulated ||= (flags & MavModeFlag.HIL_ENABLED) !== 0;
      telemetry.state.isArmed = (flags & MavModeFlag.SAFETY_ARMED) !== 0;
      telemetry.state.mode =
        autopilot === 'px4' ? px4Mode(mode) : ardupilotMode(autopilot && frameOf(type), mode);
    },
  ],
  [
    common.SysStatus.MSG_ID,
    (payload, { state }) => {
      const [millivolts, centiamps, percent] = statusOf(payload);
      state.batteryV = millivolts > 0 && millivolts < UNKNOWN_UINT16 ? millivolts / 1000 : undefined;
      state.batteryA = centiamps >= 0 ? centiamps / 100 : undefined;
      state.batteryPercent = percent >= 0 && percent <= 100 ? percent : undefined;
    },
  ],
  [
    common.BatteryStatus.MSG_ID,
    (payload, { state }) => {
      const [id, usedMah] = batteryOf(payload);
      if (id === 0 && usedMah >= 0) state.usedMah = usedMah;
    },
  ],
  [
    common.Attitude.MSG_ID,
    (payload, { state }) => {
      const [roll, pitch, yaw] = attitudeOf(payload);
      state.rollDeg = finite(roll / RAD_PER_DEG);
      state.pitchDeg = finite(pitch / RAD_PER_DEG);
      state.headingDeg = finite(compassDeg(yaw / RAD_PER_DEG));
    },
  ],
  [
    common.MissionCurrent.MSG_ID,
    (payload, { state }) => {
      const [item] = itemOf(payload);
      state.item = item === UNKNOWN_UINT16 ? undefined : item;
    },
  ],
  [
    common.WindCov.MSG_ID,
    (payload, { state }) => {
      const [northMps, eastMps] = px4WindOf(payload);
      state.windMps = finite(Math.hypot(northMps, eastMps));
      state.windFromDeg = finite(windFromDeg(northMps, eastMps));
    },
  ],
  [
    ardupilotmega.Wind.MSG_ID,
    (payload, { state }) => {
      const [fromDeg, speedMps] = ardupilotWindOf(payload);
      state.windMps = finite(speedMps);
      state.windFromDeg = finite(compassDeg(fromDeg));
    },
  ],
]);
