import { useEffect, useState, type ReactElement } from 'react';
import type { LiveStatus } from '../../../shared/mavlink/live-types';
import { Callout } from '../../controls/Callout';
import { useLive } from '../../state/live';

const RETURN_SHOWN_MS = 6000;

const isLost = (status: LiveStatus | null): boolean =>
  status?.link === 'silent' || status?.link === 'reconnecting';

/** True for a while after a silence has ended. */
function useHasReturned(): boolean {
  const [returnedAtMs, setReturnedAtMs] = useState<number | null>(null);
  useEffect(
    () =>
      useLive.subscribe(({ status }, previous) => {
        if (status?.link === 'live' && isLost(previous.status)) setReturnedAtMs(performance.now());
      }),
    [],
  );
  useEffect(() => {
    const timer = setTimeout(() => setReturnedAtMs(null), RETURN_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [returnedAtMs]);
  return returnedAtMs !== null;
}

function LinkNote(): ReactElement | null {
  const status = useLive((live) => live.status);
  const hasReturned = useHasReturned();
  if (!status) return null;
  if (status.link === 'live') return hasReturned ? <Callout tone="good">The link is back.</Callout> : null;
  if (status.link === 'connecting')
    return (
      <Callout tone={status.linkProblem ? 'warning' : 'info'}>
        <strong>Listening for the aircraft…</strong> {status.linkProblem}
      </Callout>
    );
  return (
    <Callout tone="danger">
      {/* A screen reader would say the count again every second. */}
      <strong>
        The aircraft is silent<span aria-hidden>: {status.silentS} s</span>.
      </strong>{' '}
      {status.link === 'reconnecting' && status.linkProblem} Gleaner keeps trying.
    </Callout>
  );
}

export function LinkBanner(): ReactElement {
  return (
    <div className="card map-banner" role="alert">
      <LinkNote />
    </div>
  );
}
