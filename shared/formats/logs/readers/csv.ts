// A track as a table. Each line is parsed by itself, so that a stray quote cannot swallow the lines after it.
import Papa from 'papaparse';
import { InputError } from '../../../base/errors';
import { counted } from '../../../base/wording';
import { quoted } from '../../../geo/coordinates/angle';
import { chunkDecoder } from '../../common/text';
import { HEADER_WITHIN_ROWS } from '../../import/columns/header';
import { type Column, type Layout, layoutOf } from '../../import/columns/layout';
import { listed } from '../../import/table/wording';
import { Samples } from '../flights/samples';
import { positionColumns } from './csv-columns';
import { rowReader } from './csv-row';
import { hasBinary, pieceReader } from './pieces';
import { CUT_SHORT, type LogReader, NOT_A_LOG } from './reader';

const SEPARATORS = [',', ';', '\t', '|'];
/** A few steps back in time are faults of the clock. More mean that the table was sorted by something else. */
const MOST_BACKWARD_SHARE = 0.2;
const LINE_END = /[\r\n]+/;
const NO_DATA = /^[\s,;|"]*(#|$)/;

const cellsOf = (line: string, delimiter: string, most?: number): string[] =>
  line.includes('"')
    ? (Papa.parse<string[]>(line, { delimiter }).data[0] ?? [])
    : line.split(delimiter, most);

/** @throws InputError */
function findTable(text: string): { separator: string; layout: Layout; position: [Column, Column] } {
  const lines = text.split(LINE_END, 2 * HEADER_WITHIN_ROWS);
  let widest: string[] = [];
  for (const separator of SEPARATORS.filter((each) => text.includes(each))) {
    const rows = lines.map((line, at) => ({ at, cells: cellsOf(line, separator) }));
    const layout = layoutOf({ rowWord: 'Line', rows });
    const position = positionColumns(layout.columns);
    if (position) return { separator, layout, position };
    if (layout.headers.length > widest.length) widest = layout.headers;
  }
  if (widest.length < 2) throw new InputError(NOT_A_LOG);
  throw new InputError(`No columns of latitude and longitude were found among ${listed(widest)}.`);
}

export function csvReader(head: Uint8Array): LogReader {
  const { separator, layout, position } = findTable(chunkDecoder(head)(head));
  if (layout.rows.length === 0) throw new InputError('It has a header, but no rows.');
  const { sampleOf, width, isAboveTakeOff, signal, warnings } = rowReader(layout.columns, position);
  const samples = new Samples();
  const count = { damaged: 0, forward: 0, backward: 0 };
  let [isPastHeader, lastS] = [false, NaN];
  const firstRow = layout.rows[0].cells.join();

  function read(line: string): void {
    if (NO_DATA.test(line)) return;
    if (!(isPastHeader ||= cellsOf(line, separator).join() === firstRow)) return;
    const sample = hasBinary(line) ? 'damaged' : sampleOf(cellsOf(line, separator, width));
    if (sample === 'damaged') count.damaged++;
    if (typeof sample === 'string') return;
    if (sample.timeS > lastS) count.forward++;
    if (sample.timeS < lastS) count.backward++;
    lastS = sample.timeS;
    samples.add(sample);
  }

  const lines = pieceReader(head, LINE_END, read);
  return {
    push: lines.push,
    finish() {
      const last = lines.finish();
      const isCutShort = !NO_DATA.test(last) && cellsOf(last, separator).length < layout.rows[0].cells.length;
      if (!isCutShort) read(last);
      if (samples.count === 0 && count.damaged > 0)
        throw new InputError(
          `No row has a time, a position and a height that can be read. The first is ${quoted(firstRow)}.`,
        );
      if (count.backward > MOST_BACKWARD_SHARE * count.forward + 1)
        throw new InputError('Its rows are not in the order flown. Sort them by time, earliest first.');
      if (count.damaged > 0)
        warnings.push(`Left out: ${counted(count.damaged, 'row')} that could not be read.`);
      if (isCutShort) warnings.push(CUT_SHORT);
      return { aircraft: [{ samples, isAboveTakeOff }], signal, warnings };
    },
  };
}
