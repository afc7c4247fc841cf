import { dialog } from 'electron';
import path from 'node:path';
import { InputError } from '../../shared/base/errors';
import { LOG_EXTENSIONS } from '../../shared/formats/logs/limits';
import { notify, onFileDropped, type HandlersOf } from '../ipc/channels';
import { fileAccess, type AppContext } from '../ipc/context';

export function logHandlers(context: AppContext): HandlersOf<'log'> {
  const { window, jobs } = context;
  let dropped: string | undefined;
  let lastFolder: string | undefined;
  onFileDropped(window, 'log', (file) => (dropped = file));

  async function choose(): Promise<string | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      title: 'Open a flight log',
      defaultPath: lastFolder ?? fileAccess(context).folder ?? undefined,
      filters: [
        // ArduPilot names its logs in capitals, and Linux's dialogs mind the case.
        { name: 'Flight logs', extensions: [...LOG_EXTENSIONS, 'BIN'] },
        { name: 'All files', extensions: ['*'] },
      ],
      properties: ['openFile'],
    });
    if (canceled) return null;
    lastFolder = path.dirname(filePaths[0]);
    return filePaths[0];
  }

  function forget(): void {
    jobs.background.cancel('readLog');
    jobs.background.cancel('reviewFlight');
    context.openLog = undefined;
  }

  return {
    async 'log:open'({ source }) {
      const file =
        source === 'dialog' ? await choose() : source === 'dropped' ? dropped : context.lastRecording;
      if (file === null) return null;
      if (file === undefined)
        throw new InputError(source === 'dropped' ? 'No log was dropped.' : 'No flight has been recorded.');
      const report = (fraction: number): void =>
        notify(window, 'log:progress', { fileName: path.basename(file), fraction });
      forget();
      report(0);
      const read = await jobs.background.run('readLog', file, report);
      if (!read) return null;
      context.openLog = { name: path.basename(file), bytes: read.bytes };
      return { flights: read.flights };
    },
    'log:cancel': forget,
  };
}
