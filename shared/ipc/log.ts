import { z } from 'zod';
import type { FlightLog } from '../models/track/track';
import { nothing } from './payloads';

export const LOG_REQUESTS = {
  /** Reads a log: one that the user picks now, the one last dropped, or the recording of the flight last watched. */
  'log:open': z.strictObject({ source: z.enum(['dialog', 'dropped', 'recording']) }),
  'log:cancel': nothing,
} as const;

export interface LogResponses {
  'log:open': FlightLog | null;
}

export interface LogEvents {
  /** Starts at 0 as soon as the file is known. */
  'log:progress': { fileName: string; fraction: number };
}
