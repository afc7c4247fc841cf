import { z } from 'zod';
import type { Share } from '../review/shares';
import { project } from './payloads';

const interval = z.object({ startS: z.number(), endS: z.number() });
const stopIndex = z.int().min(0);

const pass = z.object({
  stopIndex,
  orders: z.array(interval.extend({ stopIndex, watts: z.number().min(0), isHovering: z.boolean() })),
  fixes: z.array(z.object({ timeS: z.number(), lat: z.number(), lon: z.number(), heightM: z.number() })),
  gaps: z.array(interval),
});

export const REVIEW_REQUESTS = {
  /** For a flight that is being watched. The final check needs the terrain, which the page does not have. */
  'review:shares': z.strictObject({ project, passes: z.array(pass) }),
} as const;

export interface ReviewResponses {
  'review:shares': Share[] | null;
}
