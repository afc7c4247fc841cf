import type { FlightLog } from '../../shared/models/track/track';
import { readLogFile } from '../files/log-file';
import type { Progress } from '../workers/messages';

export const readLog = (file: string, onProgress: Progress): Promise<FlightLog> =>
  readLogFile(file, { onProgress });
