// The sortie that the dock shows, and how its moments and sensors are shared with the other views.
import { range } from 'd3-array';
import { useMemo } from 'react';
import { lastAtMost } from '../../shared/base/maths/search';
import { distanceAtM } from '../../shared/models/motion/legs';
import type { Project } from '../../shared/project/schema';
import type { FlownTrack } from '../../shared/view/flown';
import type { SortieView, UploadView } from '../../shared/view/plan-view';
import { progressOf } from '../../shared/view/upload-progress';
import { usePlanStore } from './plan';
import { usePlayhead } from './playhead';
import { pointAt, usePointer } from './pointer';

export interface Progress {
  bits: number;
  joules: number;
}

export interface ShownSortie {
  sortie: SortieView;
  index: number;
  /** The project that it was planned for. */
  project: Project;
  /** In Fly: what was flown of it. */
  track?: FlownTrack;
  /** What a sensor has sent and spent by a moment of the flight. */
  progressAt(upload: UploadView, timeS: number): Progress;
}

function progressIn(project: Project, sortie: SortieView): ShownSortie['progressAt'] {
  const { startS, endS, watts } = sortie.power;
  const progressAt = progressOf(project, sortie);
  return (upload, timeS) => {
    // Before and after an upload, its steps are not needed.
    const isUnderWay = timeS > upload.startS && timeS < upload.finishS;
    const indices = isUnderWay ? range(upload.firstStep, upload.endStep) : [];
    const steps = indices.map((step) => ({ startS: startS[step], endS: endS[step], watts: watts[step] }));
    return progressAt(upload, steps, timeS);
  };
}

export function useShownSortie(): ShownSortie | null {
  const index = usePlayhead(({ sortie }) => sortie);
  const sortie = usePlanStore(({ plan }) => plan?.sorties[index]);
  const project = usePlanStore(({ planned }) => planned);
  return useMemo(
    () => (sortie && project ? { sortie, index, project, progressAt: progressIn(project, sortie) } : null),
    [sortie, index, project],
  );
}

/** The upload that began last, by a moment. It may have ended. */
export function latestUpload({ uploads }: SortieView, timeS: number): UploadView | undefined {
  const upload = uploads.at(lastAtMost(uploads, ({ startS }) => startS, timeS));
  return upload && upload.startS <= timeS ? upload : undefined;
}

export function activeUpload(sortie: SortieView, timeS: number): UploadView | undefined {
  const upload = latestUpload(sortie, timeS);
  return upload && timeS <= upload.endS ? upload : undefined;
}

export function pointAtMoment({ sortie, index }: ShownSortie, timeS: number): void {
  const flight = { sortie: index, timeS, atM: distanceAtM(sortie.legs, timeS) };
  pointAt({ flight, stopIndex: activeUpload(sortie, timeS)?.stopIndex });
}

/** The moment that the operator points at in any view; for a sensor alone, the middle of its window. */
export function usePointedS({ sortie, index }: ShownSortie): number | null {
  return usePointer(({ flight, stopIndex }) => {
    if (flight) return flight.sortie === index ? flight.timeS : null;
    const upload =
      stopIndex === null ? undefined : sortie.uploads.find((each) => each.stopIndex === stopIndex);
    return upload ? (upload.startS + upload.endS) / 2 : null;
  });
}

export function usePlayheadS(): number | null {
  return usePlayhead(({ timeS }) => timeS);
}
