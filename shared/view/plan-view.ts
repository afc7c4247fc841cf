// The plan as the renderer holds it, and the packed form in which it gets there.
import { range } from 'd3-array';
import { sum } from '../base/maths/numbers';
import type { PowerStep } from '../models/link/water-filling';
import type { Outcome } from '../planning/types/notices';
import type { Plan, PlanResult, Sortie, Upload } from '../planning/types/plan';
import { columnOf, type Columns } from './columns';
import { pack, type Packed } from './packed';

/** An upload whose power steps are rows `firstStep` to `endStep - 1` of its sortie's `power`. */
export interface UploadView extends Omit<Upload, 'power'> {
  firstStep: number;
  endStep: number;
  /** The time spent sending: the window, less the wake-up and any pauses. */
  airtimeS: number;
}

export interface SortieView extends Omit<Sortie, 'uploads'> {
  uploads: UploadView[];
  /** The power steps of all uploads, in the order served. */
  power: Columns<PowerStep>;
}

export interface PlanView extends Omit<Plan, 'sorties'> {
  sorties: SortieView[];
}

export type ResultView = Outcome<{ plan: PlanView }>;

export type PackedResult = Packed<ResultView>;

const LONG_LISTS: (keyof Sortie)[] = [
  'route',
  'waypoints',
  'legs',
  'idealLegs',
  'battery',
  'profile',
  'uploads',
];

function viewOf(sortie: Sortie): SortieView {
  let steps = 0;
  const uploads = sortie.uploads.map(({ power, ...upload }) =>
    Object.assign(upload, {
      firstStep: steps,
      endStep: (steps += power.length),
      airtimeS: sum(power, ({ startS, endS }) => endS - startS),
      // A table takes its fields from its first row, which may be an upload with no chance.
      chancePercent: upload.chancePercent,
    }),
  );
  return { ...sortie, uploads, power: powerColumns(sortie.uploads) };
}

export function powerColumns(uploads: readonly Upload[]): Columns<PowerStep> {
  const steps = uploads.flatMap(({ power }) => power);
  return {
    startS: columnOf(steps, 'startS'),
    endS: columnOf(steps, 'endS'),
    watts: columnOf(steps, 'watts'),
  };
}

export function packResult(result: PlanResult): PackedResult {
  if (!result.ok) return pack(result);
  return pack({ ok: true, plan: { ...result.plan, sorties: result.plan.sorties.map(viewOf) } }, LONG_LISTS);
}

/** The sortie that a view was made from. */
export function sortieOfView({ power, uploads, ...sortie }: SortieView): Sortie {
  const stepAt = (row: number): PowerStep => ({
    startS: power.startS[row],
    endS: power.endS[row],
    watts: power.watts[row],
  });
  return {
    ...sortie,
    uploads: uploads.map((upload) => ({
      ...upload,
      power: range(upload.firstStep, upload.endStep).map(stepAt),
    })),
  };
}
