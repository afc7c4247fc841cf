// The order in which an autopilot runs a mission's items, with its jumps followed.
import { InputError } from '../../base/errors';
import type { MissionItem } from '../../mavlink/mission-items';
import { COMMAND } from './commands';

export interface NumberedItem extends MissionItem {
  /** The autopilot's sequence number. */
  seq: number;
}

/** Says something of an item. The text follows "Item 3: ". */
export type Warn = (seq: number, text: string) => void;

const MAX_ITEMS_RUN = 100_000;

/** Neither autopilot resets a jump's count, so an inner loop repeats only on the outer loop's first round. */
export function* itemsAsRun(
  items: readonly MissionItem[],
  firstSeq: number,
  warn: Warn,
): Generator<NumberedItem> {
  const jumpsMade = items.map(() => 0);
  const indexByTag = new Map<number | null, number>();
  items.forEach(({ command, params: [tag] }, index) => {
    if (command === COMMAND.tag && !indexByTag.has(tag)) indexByTag.set(tag, index);
  });

  for (let index = 0, run = 0; index < items.length; run++) {
    if (run === MAX_ITEMS_RUN) {
      throw new InputError(
        `The mission runs more than ${MAX_ITEMS_RUN.toLocaleString('en')} items, its repeats included.`,
      );
    }
    const { command, params } = items[index];
    const [seq, repeats] = [index + firstSeq, Math.trunc(params[1] ?? 0)];
    if (command !== COMMAND.jump && command !== COMMAND.jumpToTag) {
      yield { ...items[index++], seq };
    } else if (repeats >= 0 && jumpsMade[index] >= repeats) {
      index++;
    } else {
      const target =
        command === COMMAND.jump ? (params[0] ?? NaN) - firstSeq : (indexByTag.get(params[0]) ?? NaN);
      if (!(target in items))
        throw new InputError(`Item ${seq} jumps to an item that the mission does not have.`);
      if (repeats < 0 && target <= index)
        return warn(seq, 'the jump repeats for ever. The time is that of the first round.');
      jumpsMade[index]++;
      index = target;
    }
  }
}
