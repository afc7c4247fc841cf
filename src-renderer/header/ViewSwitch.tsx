import type { ReactElement } from 'react';
import { Button } from '../controls/Button';
import { showView, useWorkspace } from '../state/workspace';

export function ViewSwitch(): ReactElement {
  const view = useWorkspace((state) => state.view);
  return (
    <nav className="view-switch" aria-label="View">
      <Button variant="quiet" aria-pressed={view === 'plan'} onClick={() => showView('plan')}>
        Plan
      </Button>
      <Button variant="quiet" aria-pressed={view === 'fly'} onClick={() => showView('fly')}>
        Fly
      </Button>
    </nav>
  );
}
