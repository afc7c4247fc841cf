// The flight that a dialog has described, kept so that the very same is saved or uploaded.
import type { Payload, Response } from '../../shared/ipc';
import { jobInput, type AppContext } from '../ipc/context';
import type { Previewed } from '../jobs/export';
import type { SerialisedPlans } from '../jobs/last-plans';

export type PreviewedFlight = Extract<Previewed, { ok: true }>;

/** Without it, as when the planner's thread has died, the export plans for itself. */
export function planOnScreen({ jobs }: AppContext): Promise<SerialisedPlans | undefined> {
  return jobs.plan.run('serialiseLastPlans', undefined).then(
    (plans) => plans ?? undefined,
    () => undefined,
  );
}

export class Previews {
  private newestId = 0;
  private latest?: PreviewedFlight;
  private shown?: Promise<SerialisedPlans | undefined>;

  constructor(private readonly context: AppContext) {}

  /** Every earlier preview is out of date from the moment that this one is asked for. */
  async make({ project, ...choices }: Payload<'export:preview'>): Promise<Response<'export:preview'>> {
    const { context } = this;
    const previewId = this.expire();
    const shown = await (this.shown ??= planOnScreen(context));
    if (previewId !== this.newestId) return null;
    const previewed = await context.jobs.background.run('previewExport', {
      ...jobInput(context, project),
      ...choices,
      shown,
    });
    if (!previewed || previewId !== this.newestId) return null;
    if (!previewed.ok) return previewed;
    this.latest = previewed;
    return { ok: true, summary: previewed.summary, previewId };
  }

  /** Undefined if it is out of date, or if the plan was refused. */
  find(previewId: number): PreviewedFlight | undefined {
    return previewId === this.newestId ? this.latest : undefined;
  }

  close(): void {
    this.context.jobs.background.cancel('previewExport');
    this.expire();
    this.shown = undefined;
  }

  private expire(): number {
    this.latest = undefined;
    return ++this.newestId;
  }
}
