import { showFlight } from '../../state/flight';

export function openLog(): void {
  showFlight({ stage: 'review' });
}

export const openDroppedLog: (file: File) => void = openLog;

export function openRecording(): void {}
