// An elevation file, whatever its format, before any elevation is read.
import type { Georeference } from '../geotiff/georeference';

/** Columns from `left` and rows from `top`, up to but without `right` and `bottom`. */
export interface Window {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Block extends Window {
  /** Row after row, in metres; NaN in a void. */
  elevationsM: Float32Array;
}

export interface Raster extends Pick<
  Georeference,
  'width' | 'height' | 'toPixel' | 'bounds' | 'pixelSizeM' | 'warning'
> {
  name: string;
  /** How many pixels inside the image's edge its coverage ends. */
  inset: number;
  /** Pieces that together cover the window. Each is small, and is read when it is asked for. */
  blocks(window: Window): Iterable<Promise<Block> | Block>;
}

/** No land lies outside these, so a value that does is a void that the file does not declare, or deep sea bed. */
const LOWEST_M = -500;
const HIGHEST_M = 9000;

export function asElevationM(valueM: number): number {
  return valueM >= LOWEST_M && valueM <= HIGHEST_M ? valueM : NaN;
}
