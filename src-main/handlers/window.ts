import { dialog, type BrowserWindow } from 'electron';
import type { Preferences } from '../../shared/ipc';
import { notify, type HandlersOf } from '../ipc/channels';
import type { Settings } from '../window/settings';

async function confirmCloseWhileHung(window: BrowserWindow): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'Gleaner is not responding.',
    detail: 'If you close it now, it will offer your last autosaved work when it next starts.',
    buttons: ['Wait', 'Close anyway'],
    cancelId: 0,
  });
  if (response === 1) window.destroy();
}

async function reloadAfterCrash(window: BrowserWindow, reason: string): Promise<void> {
  if (window.isDestroyed()) return;
  const message = `Gleaner’s window stopped (${reason}) and will reload.`;
  await dialog.showMessageBox(window, { type: 'error', message, buttons: ['Reload'] });
  if (!window.isDestroyed()) window.reload();
}

/** Keeps the title true, and lets the page ask about unsaved work before the window closes. */
export function windowHandlers(window: BrowserWindow, settings: Settings): HandlersOf<'window'> {
  let edited = false;
  let hung = false;

  window.on('page-title-updated', (event) => event.preventDefault());
  window.on('unresponsive', () => (hung = true));
  window.on('responsive', () => (hung = false));
  window.on('close', (event) => {
    if (!edited) return;
    event.preventDefault();
    if (hung) void confirmCloseWhileHung(window);
    else notify(window, 'menu:command', 'close');
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    edited = false;
    // A reload from within this event would bring the main process down too.
    if (reason !== 'clean-exit') setImmediate(() => void reloadAfterCrash(window, reason));
  });

  const preferences = (): Preferences => {
    const { units, dockHeightPx, link } = settings.values;
    return { units, dockHeightPx, link };
  };
  settings.onChange(({ units }) => units && notify(window, 'window:preferences-changed', preferences()));

  return {
    'window:describe': (state) => {
      edited = state.edited;
      window.setTitle(`${edited ? '• ' : ''}${state.name} – Gleaner`);
      window.setDocumentEdited(edited);
    },
    'window:preferences': preferences,
    'window:remember-dock': ({ heightPx }) => settings.update({ dockHeightPx: heightPx }),
    'window:close': () => {
      edited = false;
      window.close();
    },
    'window:edit-text': (action) => window.webContents[action](),
  };
}
