// Which kind of log a file is, by its first bytes.
import { InputError } from '../../base/errors';
import { isZip } from '../common/zip';
import { dataFlashReader, isDataFlash } from './readers/dataflash';
import type { LogReader } from './readers/reader';
import { textAt } from './readers/records';
import { isTlog, tlogReader } from './readers/tlog';
import { isULog, ulogReader } from './readers/ulog';

export interface LogFormat {
  name: string;
  reader: (head: Uint8Array) => LogReader;
}

const READS = 'Gleaner reads ArduPilot’s .bin, PX4’s .ulg, a .tlog, and a GPX or CSV track.';

/** @throws InputError */
export function detectFormat(head: Uint8Array): LogFormat {
  if (head.length === 0) throw new InputError('It is empty.');
  if (isULog(head)) return { name: 'PX4 log', reader: ulogReader };
  if (isDataFlash(head)) return { name: 'ArduPilot log', reader: dataFlashReader };
  if (isTlog(head)) return { name: 'Telemetry log', reader: tlogReader };
  if (isZip(head) || textAt(head, 0, 2) === '\x1f\x8b')
    throw new InputError('It is an archive or a workbook. Unpack the log, or save the sheet as CSV.');
  throw new InputError(`It is not a flight log. ${READS}`);
}
