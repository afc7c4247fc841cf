// A picture that is redrawn often. Without a graphics card, Chromium copies a canvas that is on screen to new memory
// before each redraw, and from about a megabyte that memory comes fresh from the system, which can cost more than the
// drawing. So a picture of modest size is drawn off screen, and shown in bands that each stay under that size.

const BAND_BYTES = 960_000;
const BYTES_PER_PIXEL = 4;
/** A picture that would need more stays whole: with a graphics card, each band is one more layer to composite. */
const MOST_BANDS = 5;

function sheetOf(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d') as CanvasRenderingContext2D;
}

/** The heights of the bands, from the top. All sizes are in the screen's own pixels. */
export function bandHeights(width: number, height: number): number[] {
  const tallest = Math.floor(BAND_BYTES / (BYTES_PER_PIXEL * width));
  const count = Math.ceil(height / tallest);
  if (count > MOST_BANDS) return [height];
  return Array.from({ length: count }, (_, band) => Math.min(tallest, height - band * tallest));
}

export class Picture {
  private sheet = sheetOf(0, 0);
  private bands: CanvasRenderingContext2D[] = [];

  constructor(private readonly element: HTMLElement) {}

  /** Replaces the picture. `draw` works in CSS pixels. */
  redraw(widthPx: number, heightPx: number, draw: (context: CanvasRenderingContext2D) => void): void {
    const [width, height] = [widthPx, heightPx].map((px) => Math.max(1, Math.round(px * devicePixelRatio)));
    if (width !== this.sheet.canvas.width || height !== this.sheet.canvas.height) this.resize(width, height);
    const { sheet, bands } = this;
    sheet.reset();
    sheet.scale(devicePixelRatio, devicePixelRatio);
    draw(sheet);
    if (bands[0] === sheet) return;
    let top = 0;
    for (const band of bands) {
      band.reset();
      band.drawImage(sheet.canvas, 0, -top);
      top += band.canvas.height;
    }
  }

  private resize(width: number, height: number): void {
    this.bands = bandHeights(width, height).map((bandHeight) => sheetOf(width, bandHeight));
    this.sheet = this.bands.length === 1 ? this.bands[0] : sheetOf(width, height);
    for (const { canvas } of this.bands) {
      canvas.style.width = `${canvas.width / devicePixelRatio}px`;
      canvas.style.height = `${canvas.height / devicePixelRatio}px`;
    }
    this.element.replaceChildren(...this.bands.map(({ canvas }) => canvas));
  }
}
