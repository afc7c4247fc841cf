import { GAP_S } from '../../../shared/view/flown';
import { FINEST_PX, setStroke, strokeLine, type Context2D } from '../../map/canvas';
import { gapPx, worldToPixel, worldX, worldY, type Pixel, type Viewport } from '../../map/viewport';
import type { Palette } from '../../theme/palette';

const TRAIL_WIDTH_PX = 3.5;

type Trail = Record<'timeS' | 'lat' | 'lon', ArrayLike<number>>;

/** Solid where the aircraft was heard, and dotted across a gap, where its path is not known. */
export function drawTrail(
  context: Context2D,
  view: Viewport,
  { timeS, lat, lon }: Trail,
  palette: Palette,
): void {
  const heard: Pixel[][] = [];
  for (let index = 0; index < timeS.length; index++) {
    const at = worldToPixel(view, worldX(lon[index]), worldY(lat[index]));
    const line = timeS[index] - timeS[index - 1] <= GAP_S ? heard.at(-1) : undefined;
    if (!line) heard.push([at, at]);
    // The line's last point stays the newest, until it has moved far enough to be seen.
    else if (gapPx(line[line.length - 2], line[line.length - 1]) < FINEST_PX) line[line.length - 1] = at;
    else line.push(at);
  }
  Object.assign(context, { lineJoin: 'round', lineCap: 'round' });
  setStroke(context, palette.accent, TRAIL_WIDTH_PX);
  for (const line of heard) strokeLine(context, view, line);
  context.setLineDash([0, 2 * TRAIL_WIDTH_PX]);
  heard.slice(1).forEach(([first], index) => strokeLine(context, view, [...heard[index].slice(-1), first]));
  context.setLineDash([]);
}
