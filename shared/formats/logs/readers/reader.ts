import type { FlightLog } from '../../../models/track/track';
import type { LoggedAircraft } from '../flights';

/** What a reader has found, before it is parted into flights. */
export interface Recording extends Pick<FlightLog, 'autopilot' | 'signal' | 'warnings'> {
  aircraft: LoggedAircraft[];
  isSimulated?: boolean;
}

/** Takes a file in chunks of any size, and keeps none of them. Either method may throw an `InputError`. */
export interface LogReader {
  push(chunk: Uint8Array): void;
  finish(): Recording;
}

export const TELEMETRY_RADIO = {
  source: 'the telemetry radio, on a SiK radio’s scale',
  unit: 'dbm',
} as const;

export const CUT_SHORT = 'The log is cut short, as by a loss of power. What came before was read.';

export const NOT_A_LOG =
  'It is not a flight log. Gleaner reads ArduPilot’s .bin, PX4’s .ulg, a .tlog, and a GPX or CSV track.';
