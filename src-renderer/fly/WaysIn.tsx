import { FolderOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../controls/Button';
import { openLog } from './review/store';

export function WaysIn(): ReactElement {
  return (
    <div className="form fly-panel">
      <Button icon={FolderOpen} onClick={() => void openLog()}>
        Open a log…
      </Button>
    </div>
  );
}
