import { useMemo, type ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Units } from '../../shared/base/units/systems';
import type { NoFlyZone, Project } from '../../shared/project/schema';
import { SITE_DEFAULTS } from '../../shared/project/site-settings';
import { limitLines } from '../../shared/view/zone-text';
import { useCanvasLayer, type Draw } from '../map/use-canvas-layer';
import { useProject } from '../state/project';
import { usePalette, type Palette } from '../theme/palette';
import { useUnits } from '../units/use-units';
import { useClearedZones } from './cleared';
import { useEditedZone, useZoneEditing } from './editing';
import { paintDraft, paintKeepInAreas, paintNoFlyZone } from './paint-zones';
import { DraftHandles, ZoneHandles } from './ZoneHandles';

type Zones = Pick<Project, 'noFlyZones' | 'keepInAreas' | 'noFlyMarginM'>;

/** Null if there are none. `cleared` are those that the plan passes under or over. */
export function zonesDrawing(
  { noFlyZones, keepInAreas, noFlyMarginM = SITE_DEFAULTS.zoneMarginM }: Zones,
  cleared: ReadonlySet<NoFlyZone>,
  palette: Palette,
  units: Units,
): Draw | null {
  if (!noFlyZones && !keepInAreas) return null;
  const shown = (noFlyZones ?? []).map((zone) => {
    const isAvoided = !cleared.has(zone);
    const lines = [zone.name, ...limitLines(zone, units), isAvoided ? '' : 'Not avoided'];
    return { polygon: zone.polygon, lines: lines.filter(Boolean), isAvoided };
  });
  return (context, view) => {
    Object.assign(context, { lineJoin: 'round', font: `600 12px ${palette.font}`, textAlign: 'center' });
    paintKeepInAreas(context, view, keepInAreas ?? [], palette);
    for (const zone of shown) paintNoFlyZone(context, view, zone, noFlyMarginM, palette);
  };
}

/** The zones of both kinds, and the handles of the one that is being drawn or edited. */
export function ZonesLayer(): ReactElement | null {
  const zones = useProject(
    useShallow(({ noFlyZones, keepInAreas, noFlyMarginM }) => ({ noFlyZones, keepInAreas, noFlyMarginM })),
  );
  const cleared = useClearedZones();
  const { draft, kind } = useZoneEditing();
  const edited = useEditedZone();
  const palette = usePalette();
  const units = useUnits();
  const draw = useMemo((): Draw | null => {
    const drawZones = zonesDrawing(zones, cleared, palette, units);
    if (!draft) return drawZones;
    return (context, view) => {
      drawZones?.(context, view);
      context.lineJoin = 'round';
      paintDraft(context, view, kind, draft);
    };
  }, [zones, cleared, draft, kind, palette, units]);
  useCanvasLayer('grid', draw);
  if (draft) return <DraftHandles draft={draft} />;
  return edited ? <ZoneHandles polygon={edited.polygon} /> : null;
}
