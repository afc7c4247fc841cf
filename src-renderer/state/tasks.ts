// Cuts the page's work into short tasks, so that input never waits long.

/** A long piece of work gives way once it has run this long. */
const SLICE_MS = 12;

/** Runs work later. Returns the function that cancels it. */
export type Timing = (work: () => void) => () => void;

/** As part of the next frame. */
export function inFrame(work: () => void): () => void {
  const frame = requestAnimationFrame(work);
  return () => cancelAnimationFrame(frame);
}

/** In a task of its own, which takes its turn with frames. */
export function betweenFrames(work: () => void): () => void {
  const timer = setTimeout(work);
  return () => clearTimeout(timer);
}

/** In a task of its own, once the next frame has been laid out and painted. */
export function afterNextFrame(work: () => void): () => void {
  let cancel = inFrame(() => (cancel = betweenFrames(work)));
  return () => cancel();
}

const waiting = new Set<() => void>();
let wakers: (() => void)[] = [];

function wake(): void {
  if (waiting.size > 0 && wakers.length === 0) wakers = [inFrame(runSlice), betweenFrames(runSlice)];
}

function runSlice(): void {
  for (const cancel of wakers.splice(0)) cancel();
  const endMs = performance.now() + SLICE_MS;
  try {
    for (const work of waiting) {
      waiting.delete(work);
      const beganMs = performance.now();
      work();
      // The next may well take as long, and a canvas is only filled with pixels after its drawing has returned.
      const nowMs = performance.now();
      if (nowMs + (nowMs - beganMs) > endMs) break;
    }
  } finally {
    wake();
  }
}

/**
 * In the next task or the next frame, whichever comes first, with whatever else is waiting. So one frame shows all
 * the views of a small plan, while those of a large one are spread over several tasks.
 */
export function soon(work: () => void): () => void {
  waiting.add(work);
  wake();
  return () => void waiting.delete(work);
}

/** Awaiting a call of the result ends the task, if that has had its time. `isSpent` says that the present one has. */
export function pauser(isSpent: boolean): () => Promise<void> {
  let resumedMs = isSpent ? -Infinity : performance.now();
  return async () => {
    if (performance.now() - resumedMs < SLICE_MS) return;
    await new Promise<void>(betweenFrames);
    resumedMs = performance.now();
  };
}
