// A flight in closed form, for the writers of test logs, and a way to read what they write.
import { readLog } from '..';
import type { FlightLog } from '../../../models/track/track';

export interface Fix {
  timeS: number;
  lat: number;
  lon: number;
  heightM: number;
  isArmed: boolean;
}

export const HOME = { lat: 46.5, lon: -7.7, elevationM: 812 };
/** Of latitude at 46.5°. */
export const METRES_PER_DEGREE = 111_161;
export const START_UTC_MS = Date.UTC(2024, 4, 1, 10, 32);

/** 5 s disarmed, 10 s up to 30 m, north and back at 10 m/s, 10 s down, and 5 s disarmed. */
export function fixAt(sinceS: number, durationS = 90): Omit<Fix, 'timeS'> {
  const fromEndS = Math.min(sinceS, durationS - sinceS);
  return {
    lat: HOME.lat + (10 * Math.max(0, fromEndS - 15)) / METRES_PER_DEGREE,
    lon: HOME.lon,
    heightM: 3 * Math.min(10, Math.max(0, fromEndS - 5)),
    isArmed: fromEndS >= 5,
  };
}

export function flight({ startS = 100, durationS = 90, perSecond = 5 } = {}): Fix[] {
  return Array.from({ length: durationS * perSecond + 1 }, (_, step) => ({
    timeS: startS + step / perSecond,
    ...fixAt(step / perSecond, durationS),
  }));
}

export function read(file: string | Uint8Array, chunkBytes = Infinity): Promise<FlightLog> {
  const bytes = Buffer.from(file);
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += chunkBytes) chunks.push(bytes.subarray(at, at + chunkBytes));
  return readLog('log', chunks);
}
