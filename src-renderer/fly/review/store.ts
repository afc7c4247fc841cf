import { showFlight } from '../../state/flight';

export function openLog(): void {
  showFlight({ stage: 'review' });
}
