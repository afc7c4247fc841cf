import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../shared/ipc';
import { EVENT_CHANNELS, REQUEST_CHANNELS } from '../shared/ipc/channels';

function check(channel: string, allowed: readonly string[]): void {
  if (!allowed.includes(channel)) throw new Error(`The page may not use the channel ${channel}.`);
}

const bridge: Bridge = {
  async request(channel, payload) {
    check(channel, REQUEST_CHANNELS);
    return ipcRenderer.invoke(channel, payload);
  },
  openDropped(file, as = 'project') {
    const path = webUtils.getPathForFile(file);
    if (path) ipcRenderer.send('file:dropped', path, as);
    return path !== '';
  },
  listen(event, listener) {
    check(event, EVENT_CHANNELS);
    // The page gets the payload alone: the event object would hand it the raw channel.
    const forward = (_: unknown, payload: Parameters<typeof listener>[0]): void => listener(payload);
    ipcRenderer.on(event, forward);
    return () => void ipcRenderer.off(event, forward);
  },
};

contextBridge.exposeInMainWorld('gleaner', bridge);
