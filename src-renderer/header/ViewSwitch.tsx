import type { ReactElement } from 'react';
import { Button } from '../controls/Button';
import { useFlight } from '../state/flight';
import { useLive } from '../state/live';
import { showView, useWorkspace } from '../state/workspace';

/** From Plan, what has become of the flight that is being watched. */
function WatchNote(): ReactElement | null {
  const kind = useFlight(({ isSimulated }) => (isSimulated ? 'Simulated' : 'Live'));
  const state = useLive(
    ({ status }) => status && (status.link !== 'live' ? 'silent' : status.hasLanded && 'landed'),
  );
  if (state === null) return null;
  return (
    <span className={`watch-note ${state === 'silent' ? 'text-danger' : 'text-warning'}`} role="status">
      {state ? `${kind}, ${state}` : kind}
    </span>
  );
}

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
      {view === 'plan' && <WatchNote />}
    </nav>
  );
}
