// What PX4's logged topics say of the track.
import type { NumberReader } from '../../../base/binary';
import { RAD_PER_DEG } from '../../../geo/geodesic';
import { compassDeg, sikLevelDbm, windFromDeg } from '../../../models/track/conversions';
import { type AircraftState, MISSION_MODE } from '../../../models/track/track';
import { Samples } from '../flights/samples';
import { type Recording, TELEMETRY_RADIO } from './reader';

/** A topic's field, or an element of one that is an array. */
export type TopicFields = (name: string, index?: number) => NumberReader | undefined;

type Reader = (view: DataView, at: number) => void;

const ARMED = 2;
const FIX_3D = 3;
/** By vehicle_status.nav_state, which numbers them otherwise than a heartbeat does. */
const MODES: Partial<Record<number, string>> = {
  0: 'Manual',
  1: 'Altitude',
  2: 'Position',
  3: MISSION_MODE,
  4: 'Hold',
  5: 'Return',
  10: 'Acro',
  12: 'Descend',
  13: 'Termination',
  14: 'Offboard',
  15: 'Stabilized',
  17: 'Take-off',
  18: 'Land',
  19: 'Follow',
  20: 'Land',
  21: 'Orbit',
};

const unknown: NumberReader = () => NaN;

function reading(readers: (NumberReader | undefined)[], take: (values: number[]) => void): Reader {
  return (view, at) => take(readers.map((read = unknown) => read(view, at)));
}

export class Px4Track {
  isSimulated = false;
  private readonly state: AircraftState = {};
  /** The filter's positions, and the receiver's for a log that has none. */
  private readonly filtered = new Samples();
  private readonly received = new Samples();
  private homeM: number | undefined;
  private firstAltitudeM: number | undefined;
  private utcAtStartMs = NaN;

  /** Undefined for a topic that says nothing of the track. */
  readerOf(topic: string, fields: TopicFields): Reader | undefined {
    const { state } = this;
    const named = (...names: string[]): (NumberReader | undefined)[] => names.map((name) => fields(name));
    switch (topic) {
      case 'vehicle_global_position':
        return reading(
          named('timestamp', 'lat', 'lon', 'alt', 'lat_lon_valid'),
          ([timeUs, lat, lon, altitudeM, isValid]) => {
            if (isValid === 0 || !Number.isFinite(altitudeM)) return;
            // Home is set on the ground, so until then the aircraft is there.
            const groundM = this.homeM ?? (this.firstAltitudeM ??= altitudeM);
            this.add(this.filtered, timeUs, lat, lon, altitudeM - groundM);
          },
        );
      case 'vehicle_gps_position':
        return this.receivedPositions(fields);
      case 'home_position':
        return reading(named('alt', 'valid_alt'), ([altitudeM, isValid]) => {
          if (isValid !== 0 && Number.isFinite(altitudeM)) this.homeM = altitudeM;
        });
      case 'vehicle_local_position':
        return reading(named('vx', 'vy', 'vz'), ([north, east, down]) => {
          [state.northMps, state.eastMps, state.upMps] = [north, east, 0 - down];
        });
      case 'vehicle_attitude':
        return reading(
          [0, 1, 2, 3].map((index) => fields('q', index)),
          ([w, x, y, z]) => {
            state.rollDeg = Math.atan2(2 * (w * x + y * z), 1 - 2 * (x * x + y * y)) / RAD_PER_DEG;
            state.pitchDeg = Math.asin(2 * (w * y - x * z)) / RAD_PER_DEG;
            state.headingDeg = compassDeg(
              Math.atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z)) / RAD_PER_DEG,
            );
          },
        );
      case 'vehicle_status':
        return reading(named('arming_state', 'nav_state'), ([arming, mode]) => {
          [state.isArmed, state.mode] = [arming === ARMED, MODES[mode] ?? `Mode ${mode}`];
        });
      case 'battery_status':
        return reading(named('voltage_v', 'current_a', 'discharged_mah', 'remaining'), (values) => {
          const [volts, amperes, usedMah, share] = values.map((value) => (value >= 0 ? value : NaN));
          [state.batteryV, state.batteryA, state.usedMah, state.batteryPercent] = [
            volts,
            amperes,
            usedMah,
            100 * share,
          ];
        });
      case 'mission_result':
        return reading(named('seq_current', 'seq_total'), ([item, count]) => {
          state.item = item < count ? item : undefined;
        });
      case 'wind':
      case 'wind_estimate':
        return reading(named('windspeed_north', 'windspeed_east'), ([north, east]) => {
          if (north === 0 && east === 0) return;
          [state.windMps, state.windFromDeg] = [Math.hypot(north, east), windFromDeg(north, east)];
        });
      case 'radio_status':
        return reading(named('rssi'), ([rssi]) => (state.signalDb = sikLevelDbm(rssi)));
      default:
        return undefined;
    }
  }

  finish(): Omit<Recording, 'warnings'> {
    const isFiltered = this.filtered.count > 1;
    return {
      aircraft: [
        {
          samples: isFiltered ? this.filtered : this.received,
          isAboveTakeOff: isFiltered && this.homeM !== undefined,
        },
      ],
      autopilot: 'px4',
      isSimulated: this.isSimulated,
      signal: TELEMETRY_RADIO,
    };
  }

  private add(samples: Samples, timeUs: number, lat: number, lon: number, heightM: number): void {
    samples.add({
      timeS: timeUs / 1e6,
      lat,
      lon,
      heightM,
      utcMs: this.utcAtStartMs + timeUs / 1000,
      ...this.state,
    });
  }

  private receivedPositions(fields: TopicFields): Reader {
    // Before version 1.15 they are whole numbers.
    const [names, perDegree, perMetre] = fields('latitude_deg')
      ? [['latitude_deg', 'longitude_deg', 'altitude_msl_m'], 1, 1]
      : [['lat', 'lon', 'alt'], 1e7, 1e3];
    const readers = ['timestamp', 'time_utc_usec', 'fix_type', ...names].map((name) => fields(name));
    return reading(readers, ([timeUs, utcUs, fix, lat, lon, altitude]) => {
      if (fix < FIX_3D) return;
      if (utcUs > 0) this.utcAtStartMs = (utcUs - timeUs) / 1000;
      if (this.filtered.count <= 1)
        this.add(this.received, timeUs, lat / perDegree, lon / perDegree, altitude / perMetre);
    });
  }
}
