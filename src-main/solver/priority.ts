import { constants, getPriority, setPriority } from 'node:os';

/** How far a thread stands below the window's own, in steps of niceness. */
export const NICENESS = { plan: 5, background: 19 };

/**
 * Lets the threads that draw go first when cores are short. Only Linux keeps a priority for each thread: elsewhere
 * the call would lower the whole main process, and input with it.
 */
export function giveWay(niceness: number): void {
  if (process.platform !== 'linux') return;
  try {
    setPriority(Math.min(constants.priority.PRIORITY_LOW, getPriority() + niceness));
  } catch {
    // A sandbox may forbid it, and planning works all the same.
  }
}
