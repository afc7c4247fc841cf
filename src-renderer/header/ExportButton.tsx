// The way to both dialogs that hand a mission over: as files, or straight to the aircraft.
import { Download } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Button } from '../controls/Button';
import { showToast } from '../controls/toasts';
import { ExportDialog } from '../export/ExportDialog';
import { useMenuCommand } from '../ipc/use-menu-command';
import { isWatching, turnToPlan } from '../state/flight';
import { useLive } from '../state/live';
import { usePlanStore } from '../state/plan';
import { UploadDialog } from '../upload/UploadDialog';

type HandOver = 'export' | 'upload';

/** `isHidden` while a frozen plan is shown: what is handed over is always the project in Plan. */
export function ExportButton({ isHidden }: { isHidden: boolean }): ReactElement {
  const [dialog, setDialog] = useState<HandOver | null>(null);
  const isEmpty = usePlanStore(({ status }) => status === 'empty');
  function open(wanted: HandOver): void {
    if (wanted === 'upload' && isWatching() && !useLive.getState().controls)
      return showToast('An aircraft is being watched. Stop watching before you upload.');
    if (isHidden && !turnToPlan()) return;
    if (isEmpty) showToast(`There is nothing to ${wanted} yet: place a sensor first.`);
    // Another dialog would cut off an upload.
    else if (dialog !== 'upload') setDialog(wanted);
  }
  useMenuCommand('export', () => open('export'));
  useMenuCommand('upload', () => open('upload'));
  return (
    <>
      {!isHidden && (
        <Button variant="primary" icon={Download} disabled={isEmpty} onClick={() => open('export')}>
          Export
        </Button>
      )}
      {dialog === 'export' && (
        <ExportDialog onUpload={() => open('upload')} onClose={() => setDialog(null)} />
      )}
      {dialog === 'upload' && <UploadDialog onClose={() => setDialog(null)} />}
    </>
  );
}
