// A GPX track. Each point is parsed by itself, so that damage costs only the points that it touches.
import { InputError } from '../../../base/errors';
import { counted } from '../../../base/wording';
import { childText, parseXml, type XmlNode } from '../../common/xml';
import { Samples } from '../flights/samples';
import { momentIn } from './clock-text';
import { hasBinary, pieceReader } from './pieces';
import { CUT_SHORT, type LogReader } from './reader';

const BEFORE_POINT = /(?=<(?:\w{1,20}:)?trkpt\s)/;
const POINT_END = /^<[^<>]*\/>|<\/(?:\w{1,20}:)?trkpt\s*>/;

export const isGpx = (text: string): boolean => /<(\w{1,20}:)?gpx[\s>]/.test(text);

function pointIn(piece: string): XmlNode | undefined {
  const end = POINT_END.exec(piece);
  try {
    return end ? parseXml(piece.slice(0, end.index + end[0].length)) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const numberOf = (text = ''): number => (text.trim() === '' ? NaN : Number(text));

export function gpxReader(head: Uint8Array): LogReader {
  const samples = new Samples();
  const count = { points: 0, damaged: 0, untimed: 0, flat: 0 };

  function read(piece: string): void {
    if (piece.search(BEFORE_POINT) !== 0) return;
    count.points++;
    const point = pointIn(piece);
    const [lat, lon] = [numberOf(point?.attributes.lat), numberOf(point?.attributes.lon)];
    if (Number.isNaN(lat + lon) || hasBinary(piece)) return void count.damaged++;
    const [moment, heightM] = [momentIn(childText(point, 'time')), numberOf(childText(point, 'ele'))];
    if (!moment?.hasDate) count.untimed++;
    else if (Number.isNaN(heightM)) count.flat++;
    else samples.add({ timeS: moment.timeS, lat, lon, heightM, utcMs: 1000 * moment.timeS });
  }

  const pieces = pieceReader(head, BEFORE_POINT, read);
  return {
    push: pieces.push,
    finish() {
      const last = pieces.finish();
      const isWhole = /<\/(\w{1,20}:)?gpx\s*>/.test(last);
      if (isWhole || pointIn(last)) read(last);
      if (count.points === 0)
        throw new InputError('It holds no track, and waypoints and routes are not a flight.');
      if (samples.count === 0 && count.untimed > 0)
        throw new InputError('Its track has no times, so it is a planned route and not a flight.');
      if (samples.count === 0 && count.flat > 0) throw new InputError('Its track has no heights.');
      const warnings = [
        count.damaged > 0 && `The log is damaged: ${counted(count.damaged, 'place')} could not be read.`,
        count.untimed + count.flat > 0 &&
          `Left out: ${counted(count.untimed + count.flat, 'point')} with no time or no height.`,
        !isWhole && CUT_SHORT,
      ];
      return {
        aircraft: [{ samples, isAboveTakeOff: false }],
        warnings: warnings.flatMap((text) => text || []),
      };
    },
  };
}
