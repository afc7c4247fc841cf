// The main process's end of the contract in shared/ipc.
import { ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import { messageOf } from '../../shared/base/errors';
import {
  REQUEST_SCHEMAS,
  type DroppedKind,
  type Events,
  type Payload,
  type Reply,
  type Response,
} from '../../shared/ipc';
import { REQUEST_CHANNELS, type Channel, type EventChannel } from '../../shared/ipc/channels';
import { PAGE_URL } from './page-url';

export type Handlers = {
  [Name in Channel]: (payload: Payload<Name>) => Response<Name> | Promise<Response<Name>>;
};

/** The handlers of the channels with one prefix. */
export type HandlersOf<Prefix extends string> = Pick<Handlers, Extract<Channel, `${Prefix}:${string}`>>;

function isFromPage(
  { sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent,
  window: BrowserWindow,
): boolean {
  return sender === window.webContents && senderFrame === sender.mainFrame && senderFrame.url === PAGE_URL;
}

async function answer<Name extends Channel>(
  handlers: Handlers,
  channel: Name,
  payload: unknown,
): Promise<Reply<Response<Name>>> {
  const checked = REQUEST_SCHEMAS[channel].safeParse(payload);
  if (!checked.success)
    return { ok: false, message: `Bad ${channel} request: ${z.prettifyError(checked.error)}` };
  try {
    return { ok: true, value: await handlers[channel](checked.data as Payload<Name>) };
  } catch (error) {
    return { ok: false, message: messageOf(error) };
  }
}

/** Answers the requests of this window's page, and of nothing else. */
export function serve(window: BrowserWindow, handlers: Handlers): void {
  for (const channel of REQUEST_CHANNELS) {
    ipcMain.handle(channel, (event, payload: unknown) =>
      isFromPage(event, window)
        ? answer(handlers, channel, payload)
        : { ok: false, message: 'The request did not come from Gleaner’s window.' },
    );
  }
}

/** Only the preload script can send this, with the path of a file that the user dropped. A file made up by the page has none. */
export function onFileDropped(window: BrowserWindow, kind: DroppedKind, take: (file: string) => void): void {
  ipcMain.on('file:dropped', (event, file: unknown, as: unknown) => {
    if (isFromPage(event, window) && as === kind && typeof file === 'string') take(file);
  });
}

export function notify<Name extends EventChannel>(
  window: BrowserWindow,
  event: Name,
  payload: Events[Name],
): void {
  if (!window.isDestroyed()) window.webContents.send(event, payload);
}
