// A log is reviewed in place of whatever Fly shows, but never in place of a flight that is being watched.
import { showToast } from '../controls/toasts';
import { isWatching } from '../state/flight';
import { openDroppedLog, openLog } from './review/store';

/** Asks for a file if none is given. */
export function reviewLog(file?: File): void {
  if (isWatching()) showToast('A flight is being watched. End that before you open a log.');
  else void (file ? openDroppedLog(file) : openLog());
}
