// A canvas the size of the map, in a pane of its own.
import {
  DomUtil,
  type LatLng,
  type LeafletEventHandlerFnMap,
  type Map as LeafletMap,
  type ZoomAnimEvent,
} from 'leaflet';
import { useEffect, useRef } from 'react';
import { lonNear } from '../../shared/geo/bounds';
import { currentProject } from '../state/project';
import { betweenFrames, inFrame, inNextSlice, type Scheduler } from '../state/task-scheduling';
import { paneOf, useLeaflet } from './leaflet';
import { worldX, type Viewport } from './viewport';

export type Draw = (context: CanvasRenderingContext2D, view: Viewport) => void;

interface Pane {
  zIndex: number;
  /** When to paint, after the map has moved and after what the layer shows has changed. */
  onMove: Scheduler;
  onChange: Scheduler;
}

// Layers paint outside animation frames, to keep those short, unless lagging would show: markers in a drag, and the grid.
const PANES = {
  outline: { zIndex: 150, onMove: inFrame, onChange: inFrame },
  grid: { zIndex: 250, onMove: inFrame, onChange: inFrame },
  route: { zIndex: 450, onMove: betweenFrames, onChange: inNextSlice },
  trail: { zIndex: 455, onMove: betweenFrames, onChange: inNextSlice },
  stops: { zIndex: 460, onMove: betweenFrames, onChange: inFrame },
  pointer: { zIndex: 470, onMove: inFrame, onChange: betweenFrames },
} satisfies Record<string, Pane>;

export function viewportOf(map: LeafletMap): Viewport {
  const [zoom, size] = [map.getZoom(), map.getSize()];
  const corner = map.getPixelOrigin().add(map.containerPointToLayerPoint([0, 0]));
  return {
    zoom,
    worldPx: 256 * 2 ** zoom,
    leftPx: corner.x,
    topPx: corner.y,
    widthPx: size.x,
    heightPx: size.y,
    siteX: worldX(lonNear(currentProject().start.lon, map.getCenter().lng)),
  };
}

class CanvasLayer {
  readonly canvas = DomUtil.create('canvas', 'map-canvas leaflet-zoom-animated');
  private readonly pane: Pane;
  private draw: Draw | null = null;
  private readonly scheduled = new Map<Scheduler, () => void>();
  private isZooming = false;
  private drawn: { corner: LatLng; zoom: number } | null = null;

  private readonly events: LeafletEventHandlerFnMap = {
    move: () => this.schedule(this.pane.onMove),
    resize: () => this.schedule(inFrame),
    viewreset: () => {
      // After a jump, the last picture is of no use.
      this.drawn = null;
      this.schedule(inFrame);
    },
    zoomanim: (event) => this.followZoom(event),
    zoomend: () => {
      this.isZooming = false;
      this.schedule(this.pane.onMove);
    },
  };

  constructor(
    private readonly map: LeafletMap,
    name: keyof typeof PANES,
  ) {
    this.pane = PANES[name];
    paneOf(map, `site-${name}`, this.pane.zIndex).append(this.canvas);
    map.on(this.events);
  }

  remove(): void {
    this.map.off(this.events);
    this.unschedule();
    this.canvas.remove();
  }

  show(draw: Draw | null): void {
    this.draw = draw;
    this.schedule(this.pane.onChange);
  }

  private schedule(scheduler: Scheduler): void {
    if (!this.scheduled.has(scheduler))
      this.scheduled.set(
        scheduler,
        scheduler(() => this.paint()),
      );
  }

  private unschedule(): void {
    for (const cancel of this.scheduled.values()) cancel();
    this.scheduled.clear();
  }

  private paint(): void {
    this.unschedule();
    if (this.isZooming) return;
    const { canvas, map, draw } = this;
    const context = canvas.getContext('2d');
    canvas.hidden = !draw;
    this.drawn = null;
    if (!draw || !context) return;
    const view = viewportOf(map);
    const [width, height] = [view.widthPx, view.heightPx].map((px) => Math.round(px * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    Object.assign(canvas.style, { width: `${view.widthPx}px`, height: `${view.heightPx}px` });
    DomUtil.setTransform(canvas, map.containerPointToLayerPoint([0, 0]), 1);
    this.drawn = { corner: map.containerPointToLatLng([0, 0]), zoom: view.zoom };
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    draw(context, view);
  }

  /** Stretches the last picture to where it will stand when the zoom ends. */
  private followZoom({ center, zoom }: ZoomAnimEvent): void {
    const { map, drawn } = this;
    if (!drawn) return;
    this.isZooming = true;
    const offset = map
      .project(drawn.corner, zoom)
      .subtract(map.project(center, zoom))
      .add(map.getSize().divideBy(2));
    DomUtil.setTransform(
      this.canvas,
      map.containerPointToLayerPoint(offset),
      map.getZoomScale(zoom, drawn.zoom),
    );
  }
}

/** Redraws when the map moves or `draw` is a new function. Null hides the layer. */
export function useCanvasLayer(name: keyof typeof PANES, draw: Draw | null, isStale = false): void {
  const map = useLeaflet();
  const layer = useRef<CanvasLayer>(null);
  useEffect(() => {
    const made = (layer.current = new CanvasLayer(map, name));
    return () => made.remove();
  }, [map, name]);
  useEffect(() => layer.current?.show(draw), [draw]);
  useEffect(() => void layer.current?.canvas.classList.toggle('stale', isStale), [isStale]);
}
