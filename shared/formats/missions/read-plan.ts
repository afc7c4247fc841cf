// Reads a QGroundControl .plan, whoever wrote it.
import { z } from 'zod';
import { InputError } from '../../base/errors';
import { checkJsonNesting } from '../../base/nesting';
import type { MavlinkAutopilot } from '../../mavlink/mission-items';
import { COMMAND } from './commands';
import { homeOf, missionOf, type Mission, type MissionFile } from './mission';

const AUTOPILOT_BY_FIRMWARE: Partial<Record<number, MavlinkAutopilot>> = { 3: 'arducopter', 12: 'px4' };

const optionalCode = z.number().optional().catch(undefined);
const numbers = z.array(z.number().nullable());

/** Early files keep the last three parameters in `coordinate`. */
const simpleItem = z
  .object({
    type: z.literal('SimpleItem'),
    command: z.number(),
    frame: z.number(),
    params: numbers,
    coordinate: numbers.optional(),
    doJumpId: optionalCode,
  })
  .transform(({ command, frame, params, coordinate = [], doJumpId }) => ({
    doJumpId,
    command,
    frame,
    params: [...params, ...coordinate].slice(0, 7),
  }))
  .refine(({ params }) => params.length === 7, 'an item needs 7 parameters');

/** Surveys and corridor scans store the items that they expand to. Other patterns do not. */
const pattern = z.object({
  type: z.literal('ComplexItem'),
  complexItemType: z.string().default('pattern'),
  TransectStyleComplexItem: z.object({ Items: z.array(simpleItem) }).optional(),
});

const planFile = z.object({
  fileType: z.literal('Plan'),
  mission: z.object({
    firmwareType: optionalCode,
    vehicleType: optionalCode,
    plannedHomePosition: numbers.length(3).optional(),
    items: z.array(z.discriminatedUnion('type', [simpleItem, pattern])),
  }),
});

function parse(text: string): z.infer<typeof planFile> {
  checkJsonNesting(text, 'The plan');
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw new InputError('This is not a QGroundControl plan: it is not whole JSON.', { cause });
  }
  const { data, error } = planFile.safeParse(json);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(`This is not a QGroundControl plan: ${path.join('.') || 'the file'}: ${message}`);
}

export function planFileOf(text: string): MissionFile {
  const { items, plannedHomePosition = [], firmwareType, vehicleType } = parse(text).mission;
  const stored = items.flatMap((item) =>
    'command' in item ? [item] : (item.TransectStyleComplexItem?.Items ?? []),
  );
  const numberById = new Map(stored.map(({ doJumpId }, index) => [doJumpId, index + 1]));
  return {
    home: homeOf(plannedHomePosition),
    items: stored.map(({ command, frame, params }) => ({
      command,
      frame,
      params:
        command === COMMAND.jump ? [numberById.get(params[0] ?? NaN) ?? null, ...params.slice(1)] : params,
    })),
    autopilot: AUTOPILOT_BY_FIRMWARE[firmwareType ?? 0],
    vehicleType,
    unstoredPatterns: items.flatMap((item) =>
      'command' in item || item.TransectStyleComplexItem ? [] : [item.complexItemType],
    ),
  };
}

export function readPlan(text: string): Mission {
  return missionOf(planFileOf(text));
}
