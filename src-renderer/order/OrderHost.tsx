import type { ReactElement } from 'react';
import type { Problem } from '../../shared/planning/types/notices';
import { Callout } from '../controls/Callout';
import { Dialog } from '../controls/Dialog';
import { useMenuCommand } from '../ipc/use-menu-command';
import { turnToPlan } from '../state/flight';
import { Message } from '../units/Message';
import { ProposalDialog } from './ProposalDialog';
import { closeSearch, startSearch, stopSearch, useOrderSearch } from './search';
import './order.css';

const PROBLEMS_SHOWN = 3;

function SearchDialog({ progress, stopped }: { progress: number; stopped: boolean }): ReactElement {
  // The first cancel keeps the best so far, and the second gives up on that too.
  const cancel = stopped ? closeSearch : stopSearch;
  return (
    <Dialog
      title="Optimise order"
      description={stopped ? 'Timing the best order so far…' : 'Looking for a quicker order…'}
      onClose={cancel}
      cancelLabel={stopped ? 'Discard' : 'Stop and keep the best so far'}
    >
      <progress aria-label="Search" value={stopped ? undefined : progress} />
    </Dialog>
  );
}

function ProblemsDialog({ problems }: { problems: Problem[] }): ReactElement {
  return (
    <Dialog
      title="Optimise order"
      description="No order that was tried gives a plan."
      onClose={closeSearch}
      cancelLabel="Back to the project"
    >
      {problems.slice(0, PROBLEMS_SHOWN).map(({ message }, index) => (
        <Callout key={index} tone="danger">
          <Message text={message} />
        </Callout>
      ))}
      {problems.length > PROBLEMS_SHOWN && (
        <p className="muted">And {problems.length - PROBLEMS_SHOWN} more.</p>
      )}
    </Dialog>
  );
}

/** Always mounted, so that the menu command works from any tab. */
export function OrderHost(): ReactElement | null {
  useMenuCommand('optimise-order', () => void (turnToPlan() && startSearch()));
  const { project, progress, stopped, outcome } = useOrderSearch();
  if (!project) return null;
  if (!outcome) return <SearchDialog progress={progress} stopped={stopped} />;
  if (!outcome.ok) return <ProblemsDialog problems={outcome.problems} />;
  return <ProposalDialog project={project} proposal={outcome} stopped={stopped} />;
}
