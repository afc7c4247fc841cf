// What ArduPilot's log records say of the track. Fields go by name, which holds from version 3.0 on.
import type { NumberReader } from '../../../base/binary';
import { type ArduPilotFrame, ardupilotMode } from '../../../mavlink/flight-modes';
import { compassDeg, sikLevelDbm, windFromDeg } from '../../../models/track/conversions';
import type { AircraftState } from '../../../models/track/track';
import { RAD_PER_DEG } from '../../../geo/geodesic';
import { Samples } from '../flights/samples';
import { type Recording, TELEMETRY_RADIO } from './reader';
import type { Window } from './records';

/** The fields of one kind of record. */
export interface RecordFields {
  /** The first of these that the record has. */
  number(...names: string[]): NumberReader | undefined;
  text(name: string): (bytes: Uint8Array, at: number) => string;
  letterOf(name: string): string | undefined;
}

type Reader = (window: Window, at: number) => void;

const EVENT = { armed: 10, disarmed: 11 };
const FIX_3D = 3;
/** Higher commands, such as a change of speed, run beside the item that is being flown. */
const LAST_NAVIGATION_COMMAND = 95;
const WEEK_MS = 7 * 86_400_000;
/** GPS time starts in 1980, and has been 18 s ahead of UTC since 2017. */
const GPS_EPOCH_MS = Date.UTC(1980, 0, 6) - 18_000;

const unknown: NumberReader = () => NaN;

/** Reads these fields of a record, each under any of its names, and only from the first sensor or filter of several. */
function reading(fields: RecordFields, names: string[], take: (values: number[]) => void): Reader {
  const readers = names.map((name) => fields.number(...name.split('|')) ?? unknown);
  const instanceOf = fields.number('I', 'C', 'Inst', 'Instance');
  return ({ view }, at) => {
    if (!instanceOf?.(view, at)) take(readers.map((read) => read(view, at)));
  };
}

/** The field with the time since the start, and its steps in a second. In an old GPS record, TimeMS is of the week. */
function clockOf(fields: RecordFields): [name: string, perSecond: number] {
  return fields.number('TimeUS') ? ['TimeUS', 1e6] : ['T|TimeMS|Time', 1e3];
}

export class ArduPilotTrack {
  private readonly state: AircraftState = {};
  /** The filter's positions, and the receiver's for a log that has none. */
  private readonly filtered = { samples: new Samples(), isAboveTakeOff: true };
  private readonly received = { samples: new Samples(), isAboveTakeOff: true };
  private frame: ArduPilotFrame | undefined;
  private modeNumber: number | undefined;
  private utcAtStartMs = NaN;
  private isSimulated = false;
  private hasFilterVelocity = false;
  private hasItemStarts = false;
  private nextListedItem = NaN;

  /** Undefined for a kind of record that says nothing of the track. */
  readerOf(name: string, fields: RecordFields): Reader | undefined {
    const { state } = this;
    switch (name) {
      case 'POS':
        return this.filteredPositions(fields);
      case 'GPS':
        return this.receivedPositions(fields);
      case 'EKF1':
      case 'NKF1':
      case 'XKF1':
        return reading(fields, ['VN', 'VE', 'VD'], ([north, east, down]) => {
          this.hasFilterVelocity = true;
          [state.northMps, state.eastMps, state.upMps] = [north, east, 0 - down];
        });
      case 'EKF2':
      case 'NKF2':
      case 'XKF2':
        return reading(fields, ['VWN', 'VWE'], ([north, east]) => {
          // A multicopter logs zeros unless it was set up to estimate the wind.
          if (north === 0 && east === 0) return;
          [state.windMps, state.windFromDeg] = [Math.hypot(north, east), windFromDeg(north, east)];
        });
      case 'ATT':
        return reading(fields, ['Roll', 'Pitch', 'Yaw'], ([roll, pitch, yaw]) => {
          [state.rollDeg, state.pitchDeg, state.headingDeg] = [roll, pitch, compassDeg(yaw)];
        });
      case 'BAT':
      case 'CURR':
        return this.battery(fields);
      case 'MODE':
        return reading(fields, ['ModeNum|Mode'], ([mode]) => this.nameMode(this.frame, mode));
      case 'MSG':
        return this.banner(fields);
      case 'CTUN':
        // A log that starts in flight may not name its firmware, but only a copter's has the throttle's boost.
        if (fields.number('ABst', 'AngBst')) this.nameMode('copter', this.modeNumber);
        return undefined;
      case 'EV':
        return reading(fields, ['Id'], ([id]) => {
          if (id === EVENT.armed || id === EVENT.disarmed) this.setArmed(id === EVENT.armed);
        });
      case 'ARM':
        return reading(fields, ['ArmState'], ([armState]) => this.setArmed(armState === 1));
      case 'MISE':
        this.hasItemStarts = true;
        return reading(fields, ['CNum', 'CId'], ([item, command]) => this.startItem(item, command));
      case 'CMD':
        return this.commands(fields);
      case 'RAD':
        return reading(fields, ['RSSI'], ([rssi]) => (state.signalDb = sikLevelDbm(rssi)));
      case 'SIM':
        return () => (this.isSimulated = true);
      default:
        return undefined;
    }
  }

  finish(): Omit<Recording, 'warnings'> {
    return {
      aircraft: [this.filtered.samples.count > 1 ? this.filtered : this.received],
      autopilot: 'ardupilot',
      isSimulated: this.isSimulated,
      signal: TELEMETRY_RADIO,
    };
  }

  private add(samples: Samples, timeS: number, lat: number, lon: number, heightM: number): void {
    samples.add({ timeS, lat, lon, heightM, utcMs: this.utcAtStartMs + 1000 * timeS, ...this.state });
  }

  private setArmed(isArmed: boolean): void {
    this.state.isArmed = isArmed;
    if (!isArmed) for (const { samples } of [this.filtered, this.received]) samples.endFlight();
  }

  private filteredPositions(fields: RecordFields): Reader {
    const [clock, perSecond] = clockOf(fields);
    this.filtered.isAboveTakeOff = fields.number('RelHomeAlt', 'RelAlt') !== undefined;
    return reading(fields, [clock, 'Lat', 'Lng', 'RelHomeAlt|RelAlt|Alt'], ([time, lat, lon, heightM]) =>
      this.add(this.filtered.samples, time / perSecond, lat, lon, heightM),
    );
  }

  private receivedPositions(fields: RecordFields): Reader {
    const [clock, perSecond] = clockOf(fields);
    this.received.isAboveTakeOff = fields.number('RelAlt', 'RAlt') !== undefined;
    const names = [
      clock,
      'Status',
      'Lat',
      'Lng',
      'RelAlt|RAlt|Alt',
      'GWk|Week',
      'GMS|TimeMS',
      'Spd',
      'GCrs',
      'VZ',
    ];
    return reading(
      fields,
      names,
      ([time, status, lat, lon, heightM, week, weekMs, speedMps, courseDeg, downMps]) => {
        if (status < FIX_3D) return;
        const timeS = time / perSecond;
        this.utcAtStartMs = GPS_EPOCH_MS + week * WEEK_MS + weekMs - 1000 * timeS;
        if (!this.hasFilterVelocity) {
          this.state.northMps = speedMps * Math.cos(courseDeg * RAD_PER_DEG);
          this.state.eastMps = speedMps * Math.sin(courseDeg * RAD_PER_DEG);
          this.state.upMps = 0 - downMps;
        }
        if (this.filtered.samples.count <= 1) this.add(this.received.samples, timeS, lat, lon, heightM);
      },
    );
  }

  private battery(fields: RecordFields): Reader {
    const { state } = this;
    // Old versions log whole hundredths of a volt and of an ampere.
    const perUnit = /[hH]/.test(fields.letterOf('Volt') ?? '') ? 100 : 1;
    return reading(fields, ['Volt', 'Curr', 'CurrTot', 'RemPct'], ([volts, amperes, usedMah, percent]) => {
      [state.batteryV, state.batteryA, state.usedMah] = [volts / perUnit, amperes / perUnit, usedMah];
      // The percentage is also 0 where nothing measures it.
      state.batteryPercent =
        percent <= 100 && (percent > 0 || state.batteryPercent !== undefined) ? percent : undefined;
    });
  }

  private banner(fields: RecordFields): Reader {
    const textOf = fields.text('Message');
    return ({ bytes }, at) => {
      const vehicle = /^(?:Ardu|APM:)(Copter|Plane|Rover|Sub)/.exec(textOf(bytes, at))?.[1];
      if (vehicle) this.nameMode(({ Copter: 'copter', Plane: 'plane' } as const)[vehicle], this.modeNumber);
    };
  }

  private nameMode(frame: ArduPilotFrame | undefined, mode: number | undefined): void {
    [this.frame, this.modeNumber] = [frame, mode];
    if (mode !== undefined) this.state.mode = ardupilotMode(frame, mode);
  }

  /** Before MISE, one kind of record both listed the whole mission, from home on, and marked each item's start. */
  private commands(fields: RecordFields): Reader {
    return reading(fields, ['CNum', 'CId', 'CTot'], ([item, command, count]) => {
      if (item === 0 || item === this.nextListedItem) this.nextListedItem = item + 1 < count ? item + 1 : NaN;
      else if (!this.hasItemStarts) this.startItem(item, command);
    });
  }

  private startItem(item: number, command: number): void {
    if (command <= LAST_NAVIGATION_COMMAND) this.state.item = item;
  }
}
