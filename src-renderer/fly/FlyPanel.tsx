import { useEffect, useRef, type ReactElement } from 'react';
import { Button } from '../controls/Button';
import { Callout } from '../controls/Callout';
import { showError } from '../controls/toasts';
import { closeFlight, useFlight } from '../state/flight';
import { useLive } from '../state/live';
import { useProject } from '../state/project';
import { endWatch } from './actions';
import { ReviewPanel } from './review/ReviewPanel';
import { WatchPanel } from './watch/WatchPanel';
import { WaysIn } from './WaysIn';
import './fly.css';

/** The project is told by identity, so undoing the edit takes the note away. */
function FrozenNote(): ReactElement | null {
  const flown = useFlight(({ frozen }) => frozen?.project);
  const isEdited = useProject((project) => project !== flown);
  if (!flown || !isEdited) return null;
  return (
    <Callout tone="info">The project in Plan has changed. This flight keeps its own, frozen plan.</Callout>
  );
}

function Heading({ title }: { title: string }): ReactElement {
  const { sortieIndex, plan } = useFlight(({ frozen }) => frozen) ?? {};
  const isSimulated = useFlight((flight) => flight.isSimulated);
  const hasSeveral = plan && sortieIndex !== undefined && plan.sorties.length > 1;
  return (
    <h2 tabIndex={-1}>
      {title}
      {hasSeveral && `, sortie ${sortieIndex + 1}`}{' '}
      {isSimulated && <span className="simulated">Simulated</span>}
    </h2>
  );
}

function Watch(): ReactElement {
  const isRehearsal = useLive(({ controls }) => controls !== null);
  const hasLeft = useLive(({ progress }) => progress !== null && progress.phase !== 'before');
  const hasLanded = useLive(({ status }) => status?.hasLanded);
  const stop = (): void => void endWatch(hasLeft ? 'review' : 'close').catch(showError);
  // An aircraft that is armed and disarmed on the ground has yet to fly.
  useEffect(() => void (hasLanded && hasLeft && endWatch('review').catch(showError)), [hasLanded, hasLeft]);
  return (
    <>
      <div className="fly-head">
        <Heading title={isRehearsal ? 'Rehearsal' : 'Live'} />
        <Button title={isRehearsal ? undefined : 'The aircraft flies on'} onClick={stop}>
          {isRehearsal ? 'End' : 'Stop watching'}
        </Button>
      </div>
      <FrozenNote />
      <WatchPanel />
    </>
  );
}

function Review(): ReactElement {
  return (
    <>
      <div className="fly-head">
        <Heading title="Review" />
        <Button onClick={closeFlight}>Close</Button>
      </div>
      <FrozenNote />
      <ReviewPanel />
    </>
  );
}

const STAGES = { start: WaysIn, watch: Watch, review: Review };

export function FlyPanel(): ReactElement {
  const stage = useFlight((flight) => flight.stage);
  const panel = useRef<HTMLDivElement>(null);
  const Stage = STAGES[stage];
  // The button that led here has gone, and the focus with it.
  useEffect(() => {
    if (document.activeElement === document.body) panel.current?.querySelector('h2')?.focus();
  }, [stage]);
  return (
    <div ref={panel} className="column fly-panel">
      <Stage />
    </div>
  );
}
