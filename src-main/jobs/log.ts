import { serialize } from 'node:v8';
import { describeFlight } from '../../shared/models/track/flights';
import { readLogFile } from '../files/log-file';
import type { Progress } from '../workers/messages';

/** `bytes` is the `FlightLog`, which the main process can hold without unpacking. */
export async function readLog(
  file: string,
  onProgress: Progress,
): Promise<{ bytes: Uint8Array; flights: string[] }> {
  const log = await readLogFile(file, { onProgress });
  return { bytes: serialize(log), flights: log.flights.map((flight) => describeFlight(flight, log.flights)) };
}
