// What closing the window would cut off, so that the main process can ask first.
import { create } from 'zustand';
import type { Payload } from '../../shared/ipc';
import { request } from '../ipc/bridge';

const useActivity = create<Payload<'window:activity'>>(() => ({ isWatching: false, isUploading: false }));

export function setActivity(change: Partial<Payload<'window:activity'>>): void {
  useActivity.setState(change);
  void request('window:activity', useActivity.getState());
}
