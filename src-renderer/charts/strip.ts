import type { Units } from '../../shared/base/units/systems';
import type { Axis, Range } from '../../shared/view/axis';
import type { Tick } from '../../shared/view/ticks';
import type { LongTrace } from '../../shared/view/traces';
import type { ShownSortie } from '../state/shown-sortie';
import type { Palette } from '../theme/palette';

/** The room for a strip's figures on its left, and for the last figure of the axis on its right. */
export const PLOT_LEFT_PX = 60;
export const PLOT_RIGHT_PX = 24;

export interface StripView {
  shown: ShownSortie;
  axis: Axis;
  range: Range;
  palette: Palette;
  units: Units;
}

/** The plotting area in CSS pixels, with its origin at the top left. */
export interface PlotArea extends StripView {
  context: CanvasRenderingContext2D;
  widthPx: number;
  heightPx: number;
  toPx(x: number): number;
  playheadS: number | null;
}

export interface Line {
  label: string;
  /** Explains the label. */
  title?: string;
  colour: keyof Palette;
  style: 'solid' | 'dashed' | 'filled';
  /** It is not drawn as a hairline, however dense. */
  keepsWidth?: boolean;
  trace(shown: ShownSortie, axis: Axis): LongTrace;
}

/** One chart of the stack. Add one to `STRIPS`, and it shares the axis, the zoom and the pointer. */
export interface Strip {
  label: string;
  /** Its share of the stack's height. */
  weight: number;
  /** Drawn in order, on a scale from 0 to the highest value in sight. */
  lines: Line[];
  /** Holds the top of the scale still. */
  top?: number;
  ticks?(range: Range, gaps: number, units: Units): Tick[];
  /** Absent for a strip that every sortie has. */
  isFor?(shown: ShownSortie): boolean;
  /** Draws under the lines. */
  paint(area: PlotArea): void;
  /** Whether what it paints depends on the playhead. */
  playsBack?: boolean;
}
