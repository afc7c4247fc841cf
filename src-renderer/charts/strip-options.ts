// How uPlot draws one strip. The stack handles the pointer and the zoom for all of them.
import uPlot from 'uplot';
import type { Units } from '../../shared/base/units/systems';
import type { AxisKind, Range } from '../../shared/view/axis';
import { clockTicks, distanceTicks, type Tick } from '../../shared/view/ticks';
import type { Palette } from '../theme/palette';
import { PLOT_LEFT_PX, PLOT_RIGHT_PX, type Line, type Strip } from './strip';

interface StripStyle {
  kind: AxisKind;
  palette: Palette;
  units: Units;
  showsAxis: boolean;
}

export const AXIS_HEIGHT_PX = 20;
/** The least room between ticks. */
const ACROSS_GAP_PX = 72;
const UP_GAP_PX = 14;

/** A line with a point in every pixel would be illegible at full width, and a hairline is far quicker to draw. */
export function lineWidthPx({ style, keepsWidth }: Line, pointsPerPx: number): number {
  if (pointsPerPx > 1 && !keepsWidth) return 1 / devicePixelRatio;
  return style === 'solid' ? 2 : 1.25;
}

function series({ colour, style }: Line, palette: Palette): uPlot.Series {
  return {
    facets: [
      { scale: 'x', auto: false },
      { scale: 'y', auto: false },
    ],
    paths: uPlot.paths.linear?.(),
    points: { show: false },
    stroke: palette[colour],
    dash: style === 'dashed' ? [4 * devicePixelRatio, 3 * devicePixelRatio] : undefined,
    fill: style === 'filled' ? `color-mix(in srgb, ${palette[colour]} 28%, transparent)` : undefined,
  };
}

export function axisTicks(kind: AxisKind, range: Range, widthPx: number, units: Units): Tick[] {
  const gaps = Math.max(1, widthPx / ACROSS_GAP_PX);
  return kind === 'time'
    ? clockTicks(range, gaps)
    : distanceTicks(range, gaps, units.distanceUnit, units.longDistanceUnit);
}

/** Takes the place of uPlot's own ticks, which know nothing of clocks or of the operator's units. */
function axisWithTicks(ticksOf: (range: Range, chart: uPlot) => Tick[]): uPlot.Axis {
  let ticks: Tick[] = [];
  return {
    space: 1,
    splits: (chart, _, from, to) => (ticks = ticksOf([from, to], chart)).map(({ value }) => value),
    values: () => ticks.map(({ label }) => label),
  };
}

export function plotOptions(
  strip: Strip,
  { kind, palette, units, showsAxis }: StripStyle,
): Omit<uPlot.Options, 'width' | 'height'> {
  const hasLines = strip.lines.length > 0;
  const style = {
    stroke: palette.textMuted,
    font: `11px ${palette.font}`,
    ticks: { show: false },
    grid: { show: hasLines, stroke: palette.grid, width: 1 },
  };
  const across = axisWithTicks((range, { width }) => {
    const ticks = axisTicks(kind, range, width - PLOT_LEFT_PX - PLOT_RIGHT_PX, units);
    return showsAxis ? ticks : ticks.map(({ value }) => ({ value, label: '' }));
  });
  // Steps grow by up to 2.5 times, so with fewer gaps a scale could show nothing but its zero.
  const up = axisWithTicks(
    (range, { bbox }) =>
      strip.ticks?.(range, strip.top ? 1 : Math.max(2.5, bbox.height / uPlot.pxRatio / UP_GAP_PX), units) ??
      [],
  );
  return {
    // Mode 2 gives each line x values of its own.
    mode: 2,
    padding: [hasLines ? 7 : 3, PLOT_RIGHT_PX, showsAxis || !hasLines ? 0 : 6, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, auto: false, range: (_, from, to) => [from, to] },
      y: { auto: false, range: (_, from, to) => [from, to] },
    },
    axes: [
      { ...style, ...across, size: showsAxis ? AXIS_HEIGHT_PX : 0 },
      { ...style, ...up, size: PLOT_LEFT_PX },
    ],
    // uPlot takes its scales from the first line, so a strip with none gets an empty one.
    series: [
      {},
      ...(hasLines
        ? strip.lines.map((line) => series(line, palette))
        : [{ facets: [{ scale: 'x' }, { scale: 'y' }], show: false }]),
    ],
  };
}
