import type { ReactElement } from 'react';
import { Button } from '../controls/Button';
import { closeFlight, useFlight } from '../state/flight';
import { ReviewPanel } from './review/ReviewPanel';
import { WaysIn } from './WaysIn';
import './fly.css';

export function FlyPanel(): ReactElement {
  const stage = useFlight((flight) => flight.stage);
  if (stage === 'start') return <WaysIn />;
  return (
    <div className="column fly-panel">
      <div className="fly-head">
        <h2>Review</h2>
        <Button onClick={closeFlight}>Close</Button>
      </div>
      <ReviewPanel />
    </div>
  );
}
