// What an aircraft holds after a broken upload: read back if the link allows, or else known from how its firmware works.
import { counted } from '../../shared/base/wording';
import { agreeingCount, disagreement } from '../../shared/mavlink/compare-items';
import { NOTHING_CHANGED } from '../../shared/mavlink/judge';
import type { MissionItem } from '../../shared/mavlink/mission-items';
import type { SortieUpload } from '../../shared/mavlink/upload-types';
import type { ItemList } from './mission-protocol';
import { readItems, type Target } from './store-items';
import { LinkError } from './transports/transport';

export type ListState = 'untouched' | 'in doubt' | 'stored';

async function tryToRead(target: Target, list: ItemList): Promise<MissionItem[] | undefined> {
  if (target.connection.isSilent) return undefined;
  // The upload's own signal may be what broke it.
  return readItems({ ...target, signal: undefined }, list, 'Reading what the aircraft holds').catch(
    (error: unknown) => {
      if (error instanceof LinkError) return undefined;
      throw error;
    },
  );
}

export function storedText(list: ItemList, items: readonly MissionItem[]): string {
  if (items.length === 0) return `The aircraft holds no ${list}.`;
  return `The aircraft holds this ${list}: ${counted(items.length, list === 'fence' ? 'point' : 'item')}, read back and compared.`;
}

async function holdingText(
  target: Target,
  list: ItemList,
  sent: readonly MissionItem[],
  state: ListState,
): Promise<string> {
  if (state === 'untouched') return `The aircraft's ${list} is as it was.`;
  if (state === 'stored') return storedText(list, sent);
  // ArduPilot writes a mission over the one before, item by item. Every other list is swapped whole, at the end.
  const mayBeMixed = target.autopilot === 'arducopter' && list === 'mission';
  const held = await tryToRead(target, list);
  if (!held) {
    return mayBeMixed
      ? `The mission could not be read back. ArduCopter overwrites item by item, so it may be cut short, or mix old and new items.`
      : `The ${list} could not be read back. The aircraft holds either its earlier one or this one, whole.`;
  }
  if (held.length === 0 || !disagreement(target.autopilot, sent, held)) return storedText(list, held);
  const size = counted(held.length, list === 'fence' ? 'point' : 'item');
  const agreeing = agreeingCount(target.autopilot, sent, held);
  return mayBeMixed && agreeing > 0
    ? `Read back, the aircraft holds a broken mission of ${size}, which follows this one only as far as item ${agreeing} of ${sent.length}.`
    : `Read back, the aircraft holds another ${list}, of ${size}.`;
}

export async function holdingsOf(
  target: Target,
  states: Record<ItemList, ListState>,
  upload: SortieUpload,
): Promise<string[]> {
  if (states.mission === 'untouched' && states.fence === 'untouched') return [NOTHING_CHANGED];
  return [
    await holdingText(target, 'mission', upload.items, states.mission),
    await holdingText(target, 'fence', upload.fence, states.fence),
    // Even a whole mission may not start at its first item, or may have another's fence.
    'Do not fly until an upload has succeeded.',
  ];
}
