// Cuts the page's work into short tasks, so that input never waits long.

declare const scheduler: {
  postTask(work: () => void, options: { priority: 'user-blocking' | 'user-visible' }): Promise<void>;
};

/** A long piece of work gives way this often. */
const SLICE_MS = 5;

/** Runs work later. Returns the function that cancels it. */
export type Timing = (work: () => void) => () => void;

function post(work: () => void, priority: 'user-blocking' | 'user-visible'): () => void {
  let isWanted = true;
  void scheduler.postTask(() => isWanted && work(), { priority });
  return () => void (isWanted = false);
}

/** A task that goes ahead of the next frame, so that one frame shows all the views of a plan. */
export function beforeFrame(work: () => void): () => void {
  return post(work, 'user-blocking');
}

/** As part of the next frame. */
export function inFrame(work: () => void): () => void {
  const frame = requestAnimationFrame(work);
  return () => cancelAnimationFrame(frame);
}

/** A task that takes its turn with frames. */
export function betweenFrames(work: () => void): () => void {
  return post(work, 'user-visible');
}

/** For work that begins now. Awaiting a call of the result ends the task, if that has had its time. */
export function pauser(): () => Promise<void> {
  let resumedMs = performance.now();
  return async () => {
    if (performance.now() - resumedMs < SLICE_MS) return;
    await new Promise<void>(betweenFrames);
    resumedMs = performance.now();
  };
}
