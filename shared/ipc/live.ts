import { z } from 'zod';
import { MAX_SIMULATION_SPEED, type LiveUpdate, type SimulationControls } from '../mavlink/live-types';
import type { Outcome } from '../planning/types/notices';
import { projectSchema } from '../project/schema';
import type { PackedResult } from '../view/plan-view';
import { nothing, project } from './payloads';
import { UPLOAD_REQUESTS } from './upload';

const controls = z
  .strictObject({
    speed: z.number().min(1).max(MAX_SIMULATION_SPEED),
    isPaused: z.boolean(),
    wind: projectSchema.shape.wind.unwrap(),
    isLinkLost: z.boolean(),
  })
  .partial();

export const LIVE_REQUESTS = {
  /** Plans the project, and watches an aircraft fly one sortie of it. Any earlier session ends. */
  'live:start': z.strictObject({
    project,
    sortieIndex: z.int().min(0),
    /** `rehearsal` is the built-in aircraft, holding that sortie. `upload` takes over the upload's open link. */
    source: z.union([z.enum(['rehearsal', 'upload']), UPLOAD_REQUESTS['upload:connect']]),
    /** For the built-in aircraft, which otherwise starts at 1× in the project's wind. */
    controls: controls.optional(),
  }),
  /** Changes those that are given. Only the built-in aircraft has any. */
  'live:control': controls,
  /** Answers once the recording is whole on the disk. */
  'live:stop': nothing,
  /** Opens the folder of recordings in the system's file manager. */
  'live:show-recordings': nothing,
} as const;

export interface StartedSession {
  sessionId: number;
  /** The plan being flown, which later edits leave as it is. */
  plan: PackedResult;
  /** Only for the built-in aircraft. */
  controls?: SimulationControls;
}

export interface LiveResponses {
  'live:start': Outcome<StartedSession> | null;
  'live:control': SimulationControls;
}

export interface LiveEvents {
  /** At most ten a second, and only when there is news. The first follows the answer to `live:start`. */
  'live:update': LiveUpdate & { sessionId: number };
}
