// What is pointed at in any view, and the aircraft during playback.
import { useCallback } from 'react';
import { distanceAtM } from '../../../shared/models/motion/legs';
import { circle, fillAndStroke, ring, setStroke, strokeLine } from '../../map/canvas';
import { ScreenRoute } from '../../map/screen-route';
import { useCanvasLayer, type Draw } from '../../map/use-canvas-layer';
import { pixelOf, type Pixel } from '../../map/viewport';
import { usePlan } from '../../state/plan';
import { usePlayhead } from '../../state/playhead';
import { usePointer } from '../../state/pointer';
import { useProject } from '../../state/project';
import { useStopReports } from '../../state/stop-reports';
import { usePalette, type Palette } from '../../theme/palette';

export function drawAircraft(
  context: CanvasRenderingContext2D,
  at: Pixel,
  headingRad: number,
  palette: Palette,
): void {
  circle(context, at, 13);
  fillAndStroke(context, palette.accent, palette.surface, 2);
  context.translate(at.x, at.y);
  context.rotate(headingRad);
  context.fillStyle = palette.onAccent;
  context.fill(new Path2D('M 9 0 L -6 7 L -3 0 L -6 -7'));
}

export function PointerLayer(): null {
  const palette = usePalette();
  const plan = usePlan();
  const { flight, stopIndex } = usePointer();
  const { sortie, timeS } = usePlayhead();
  const stops = useProject((project) => project.stops);
  const reportOf = useStopReports();

  const draw = useCallback<Draw>(
    (context, view) => {
      if (stopIndex !== null && stopIndex < stops.length) {
        const { served } = reportOf(stopIndex);
        setStroke(context, palette.window, 22);
        context.lineJoin = 'round';
        if (served)
          strokeLine(
            context,
            view,
            new ScreenRoute(view, served.route).stretch(served.upload.fromM, served.upload.toM),
          );
        ring(context, pixelOf(view, stops[stopIndex]), 15, palette.accent, 3);
      }
      const pointed = flight && plan?.sorties.at(flight.sortie);
      if (flight && pointed) {
        circle(context, new ScreenRoute(view, pointed.route).pixelAt(flight.atM), 6);
        fillAndStroke(context, palette.surface, palette.accent, 3);
      }
      const played = plan?.sorties.at(sortie);
      if (timeS === null || !played) return;
      const screenRoute = new ScreenRoute(view, played.route);
      const atM = distanceAtM(played.legs, timeS);
      const at = screenRoute.pixelAt(atM);
      const upload = played.uploads.find(({ startS, finishS }) => startS <= timeS && timeS <= finishS);
      if (upload) {
        setStroke(context, palette.accent, 2);
        context.setLineDash([2, 4]);
        strokeLine(context, view, [at, screenRoute.pixelAt(upload.sensorAtM)]);
        context.setLineDash([]);
      }
      drawAircraft(context, at, screenRoute.headingAtRad(atM), palette);
    },
    [palette, plan, flight, stopIndex, sortie, timeS, stops, reportOf],
  );
  useCanvasLayer('pointer', flight || stopIndex !== null || timeS !== null ? draw : null);
  return null;
}
