import { z } from 'zod';
import { nothing } from './payloads';

export const LOG_REQUESTS = {
  /** Reads a log: one that the user picks now, the one last dropped, or the recording of the flight last watched. */
  'log:open': z.strictObject({ source: z.enum(['dialog', 'dropped', 'recording']) }),
  /** Stops reading, and forgets the log. */
  'log:cancel': nothing,
} as const;

export interface LogResponses {
  /** A description of each flight. The main process keeps the points. */
  'log:open': { flights: string[] } | null;
}

export interface LogEvents {
  /** Starts at 0 as soon as the file is known. */
  'log:progress': { fileName: string; fraction: number };
}
