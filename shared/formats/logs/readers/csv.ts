// A track as a table. Each line is parsed by itself, so that a stray quote cannot swallow the lines after it.
import Papa from 'papaparse';
import { InputError } from '../../../base/errors';
import { counted } from '../../../base/wording';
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
  let [isPastHeader, damagedCount] = [false, 0];
  const firstRow = layout.rows[0].cells.join();

  function read(line: string): void {
    if (NO_DATA.test(line)) return;
    if (!(isPastHeader ||= cellsOf(line, separator).join() === firstRow)) return;
    const sample = hasBinary(line) ? 'damaged' : sampleOf(cellsOf(line, separator, width));
    if (sample === 'damaged') damagedCount++;
    else if (sample !== 'no fix') samples.add(sample);
  }

  const lines = pieceReader(head, LINE_END, read);
  return {
    push: lines.push,
    finish() {
      const last = lines.finish();
      const isCutShort = !NO_DATA.test(last) && cellsOf(last, separator).length < layout.rows[0].cells.length;
      if (!isCutShort) read(last);
      if (damagedCount > 0)
        warnings.push(`Left out: ${counted(damagedCount, 'row')} that could not be read.`);
      if (isCutShort) warnings.push(CUT_SHORT);
      return { aircraft: [{ samples, isAboveTakeOff }], signal, warnings };
    },
  };
}
