// Which kind of log a file is, by its first bytes.
import { InputError } from '../../base/errors';
import { chunkDecoder } from '../common/text';
import { isZip } from '../common/zip';
import { csvReader } from './readers/csv';
import { dataFlashReader, isDataFlash } from './readers/dataflash';
import { gpxReader, isGpx } from './readers/gpx';
import { hasBinary } from './readers/pieces';
import { type LogReader, NOT_A_LOG } from './readers/reader';
import { textAt } from './readers/records';
import { isTlog, tlogReader } from './readers/tlog';
import { isULog, ulogReader } from './readers/ulog';

export interface LogFormat {
  name: string;
  reader: (head: Uint8Array) => LogReader;
}

/** Damage further on does not make a text binary. */
const OPENING_CHARACTERS = 100;

/** @throws InputError */
export function detectFormat(head: Uint8Array): LogFormat {
  if (head.length === 0) throw new InputError('It is empty.');
  if (isULog(head)) return { name: 'PX4 log', reader: ulogReader };
  if (textAt(head, 0, 7) === 'ULogEnc') throw new InputError('It is an encrypted PX4 log. Decrypt it first.');
  if (isZip(head) || textAt(head, 0, 2) === '\x1f\x8b')
    throw new InputError('It is an archive or a workbook. Unpack the log, or save the sheet as CSV.');
  if (isDataFlash(head)) return { name: 'ArduPilot log', reader: dataFlashReader };
  if (isTlog(head)) return { name: 'Telemetry log', reader: tlogReader };

  const text = chunkDecoder(head)(head);
  if (hasBinary(text.slice(0, OPENING_CHARACTERS)))
    throw new InputError(`${NOT_A_LOG} Convert DJI’s own .txt or .DAT record to CSV first.`);
  if (isGpx(text)) return { name: 'GPX track', reader: gpxReader };
  if (/^FMT, ?\d+, ?\d+,/m.test(text))
    throw new InputError('It is an ArduPilot log written out as text. Open the .bin that it was made from.');
  if (/^\s*([<{[]|QGC WPL)/.test(text)) throw new InputError(NOT_A_LOG);
  return { name: 'CSV track', reader: csvReader };
}
