// The ways in: the menu, a file dropped on the window, and pasted cells.
import { FileInput } from 'lucide-react';
import { lazy, Suspense, useEffect, useState, type ReactElement } from 'react';
import { isDialogOpen, isTyping } from '../controls/focus';
import { showError } from '../controls/toasts';
import { useMenuCommand } from '../ipc/use-menu-command';
import { useRadioQuestion } from '../radio/question';
import { turnToPlan } from '../state/flight';
import { useWorkspace } from '../state/workspace';
import { chooseList, closeImport, exportSensors, importFiles, useImport } from './session';
import './import.css';

const ImportDialog = lazy(async () => ({ default: (await import('./ImportDialog')).ImportDialog }));

function isOtherDialogOpen(): boolean {
  return !useImport.getState().session && isDialogOpen();
}

const isFlying = (): boolean => useWorkspace.getState().view === 'fly';

function paste(event: ClipboardEvent): void {
  if (isFlying()) return;
  if (!event.clipboardData || event.defaultPrevented || isTyping() || isOtherDialogOpen()) return;
  // A spreadsheet also puts a picture of its cells on the clipboard, so text comes first.
  const text = event.clipboardData.getData('text/plain');
  const files = [...event.clipboardData.files];
  const isCells = files.length > 0 ? text.includes('\t') : /\d/.test(text);
  if (isCells) importFiles([new File([text], 'pasted cells')]);
  else if (files.length > 0) importFiles(files);
}

/** A project says what it is in its first lines. */
const HEAD_BYTES = 4096;

async function isProject(file: File): Promise<boolean> {
  if (/\.gleaner$/i.test(file.name)) return true;
  const head = await file
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => '');
  return /"format"\s*:\s*"gleaner-project"/.test(head);
}

/** In Plan, a GPX or CSV file is a sensor list. */
const ALWAYS_A_LOG = /\.(bin|tlog|ulg)$/i;

type LogHandler = (file: File) => void;

async function takeDropped(files: File[], onLog: LogHandler): Promise<void> {
  if (files.length !== 1 || !(await isProject(files[0]))) {
    if (!isFlying() && !files.some(({ name }) => ALWAYS_A_LOG.test(name))) return importFiles(files);
    closeImport();
    return files.length === 1 ? onLog(files[0]) : showError('Drop one flight log at a time.');
  }
  if (!turnToPlan()) return;
  closeImport();
  if (!window.gleaner.openDropped(files[0]))
    showError(
      `${files[0].name} is a project, but is not on a disk. Save it to a folder, and open it from there.`,
    );
}

/** True while files are dragged over the window. */
function useDropsAndPastes(onLog: LogHandler): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const accepts = (event: DragEvent): boolean => {
      if (!event.dataTransfer?.types.includes('Files') || isOtherDialogOpen()) return false;
      event.preventDefault();
      return true;
    };
    const drop = (event: DragEvent): void => {
      setOver(false);
      if (accepts(event)) void takeDropped([...(event.dataTransfer?.files ?? [])], onLog);
    };
    window.addEventListener('dragover', (event) => setOver(accepts(event)), { signal });
    window.addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? setOver(false), { signal });
    window.addEventListener('drop', drop, { signal });
    window.addEventListener('paste', paste, { signal });
    return () => listening.abort();
  }, [onLog]);
  return isOver;
}

export function ImportHost({ onLog }: { onLog: LogHandler }): ReactElement {
  const session = useImport((state) => state.session);
  // The radio comes first, because the amounts for sensors that have none depend on it.
  const awaitsRadio = useRadioQuestion(({ isPending }) => isPending);
  const isOver = useDropsAndPastes(onLog);
  useMenuCommand('import', () => turnToPlan() && chooseList());
  useMenuCommand('export-sensors', exportSensors);
  return (
    <>
      <Suspense>{session && !awaitsRadio && <ImportDialog key={session.id} session={session} />}</Suspense>
      {isOver && (
        <div className="import-drop">
          <p className="card">
            <FileInput aria-hidden />{' '}
            {isFlying()
              ? 'Drop a flight log to review it'
              : 'Drop a sensor list to preview it, or a project to open it'}
          </p>
        </div>
      )}
    </>
  );
}
