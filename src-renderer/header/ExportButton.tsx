// The way to both dialogs that hand a mission over: as files, or straight to the aircraft.
import { Download } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Button } from '../controls/Button';
import { showToast } from '../controls/toasts';
import { ExportDialog } from '../export/ExportDialog';
import { useMenuCommand } from '../ipc/use-menu-command';
import { usePlanStore } from '../state/plan';
import { UploadDialog } from '../upload/UploadDialog';

type HandOver = 'export' | 'upload';

export function ExportButton(): ReactElement {
  const [dialog, setDialog] = useState<HandOver | null>(null);
  const isEmpty = usePlanStore(({ status }) => status === 'empty');
  function open(wanted: HandOver): void {
    if (isEmpty) showToast(`There is nothing to ${wanted} yet: place a sensor first.`);
    // Another dialog would cut off an upload.
    else if (dialog !== 'upload') setDialog(wanted);
  }
  useMenuCommand('export', () => open('export'));
  useMenuCommand('upload', () => open('upload'));
  return (
    <>
      <Button variant="primary" icon={Download} disabled={isEmpty} onClick={() => open('export')}>
        Export
      </Button>
      {dialog === 'export' && (
        <ExportDialog onUpload={() => open('upload')} onClose={() => setDialog(null)} />
      )}
      {dialog === 'upload' && <UploadDialog onClose={() => setDialog(null)} />}
    </>
  );
}
