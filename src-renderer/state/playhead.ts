// Where playback stands. The map draws the aircraft there.
import { create } from 'zustand';

interface PlayheadState {
  sortie: number;
  /** From the start of the sortie; null when nothing is being played or scrubbed. */
  timeS: number | null;
}

export const usePlayhead = create<PlayheadState>(() => ({ sortie: 0, timeS: null }));

export function setPlayhead(sortie: number, timeS: number | null): void {
  const present = usePlayhead.getState();
  if (sortie !== present.sortie || timeS !== present.timeS) usePlayhead.setState({ sortie, timeS });
}
