// Plays the flight by moving the playhead, which the map, the charts and the tables all follow.
import { create } from 'zustand';
import { clamp } from '../../shared/base/maths/numbers';
import type { Range } from '../../shared/view/axis';
import { usePlanStore } from './plan';
import { setPlayhead, usePlayhead } from './playhead';

export const usePlayback = create(() => ({ isPlaying: false, rate: 20 }));

let frame = 0;

export function pause(): void {
  cancelAnimationFrame(frame);
  if (usePlayback.getState().isPlaying) usePlayback.setState({ isPlaying: false });
}

export function seek(timeS: number | null): void {
  setPlayhead(usePlayhead.getState().sortie, timeS);
}

export function stop(): void {
  pause();
  seek(null);
}

export function play([fromS, toS]: Range): void {
  pause();
  if ((usePlayhead.getState().timeS ?? Infinity) >= toS) seek(fromS);
  let beforeMs = performance.now();

  function advance(): void {
    const nowMs = performance.now();
    const stepS = ((nowMs - beforeMs) / 1000) * usePlayback.getState().rate;
    const timeS = clamp((usePlayhead.getState().timeS ?? fromS) + stepS, fromS, toS);
    beforeMs = nowMs;
    seek(timeS);
    if (timeS < toS) frame = requestAnimationFrame(advance);
    else pause();
  }

  usePlayback.setState({ isPlaying: true });
  frame = requestAnimationFrame(advance);
}

export function chooseSortie(sortie: number): void {
  pause();
  setPlayhead(sortie, null);
}

// A moment of one plan means nothing in the next.
usePlanStore.subscribe(({ plan }, previous) => {
  if (plan === previous.plan) return;
  const { sortie } = usePlayhead.getState();
  chooseSortie(plan?.sorties[sortie] ? sortie : 0);
});
