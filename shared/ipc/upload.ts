import { z } from 'zod';
import type { SerialPortInfo } from '../mavlink/link-address';
import type { AircraftReport, UploadProgress, UploadResult, Verdict } from '../mavlink/upload-types';
import { nothing, project } from './payloads';

export const UPLOAD_REQUESTS = {
  /** Lists them without opening any. */
  'upload:ports': nothing,
  /** The one request that opens a port. It answers once `upload:aircraft` has told of the aircraft. */
  'upload:connect': z.strictObject({
    link: z.string().max(300),
    systemId: z.int().min(1).max(255).optional(),
  }),
  /** The same for the built-in aircraft, which stands at the project's start with no mission. */
  'upload:connect-simulated': z.strictObject({ project }),
  'upload:read-again': nothing,
  /** Judges a sortie of the latest `export:preview`, which is for the format `plan`, against the aircraft. */
  'upload:check': z.strictObject({
    previewId: z.int(),
    sortieIndex: z.int().min(0),
    clearFence: z.boolean(),
  }),
  /** Sends the very sortie that the latest check described. */
  'upload:send': z.strictObject({ checkId: z.int(), acceptsDifferences: z.boolean() }),
  /** `upload:send` then answers with what the aircraft holds. */
  'upload:cancel': nothing,
  'upload:disconnect': nothing,
} as const;

export interface ConnectedAircraft extends AircraftReport {
  isSilent: boolean;
}

export interface UploadCheck extends Verdict {
  checkId: number;
  /** Those of the plan itself, whatever the aircraft. */
  planWarnings: string[];
  /** The sortie has no fence to take the place of the aircraft's. */
  canClearFence: boolean;
}

export interface UploadResponses {
  'upload:ports': SerialPortInfo[];
  'upload:check': UploadCheck | null;
  'upload:send': UploadResult;
}

export interface UploadEvents {
  /** Whenever it changes. Null once the link is closed. */
  'upload:aircraft': ConnectedAircraft | null;
  'upload:progress': UploadProgress;
}
