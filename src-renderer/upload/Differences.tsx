import type { ReactElement } from 'react';
import {
  assumedText,
  foundText,
  type ParameterDifference,
} from '../../shared/models/motion/autopilots/parameter-differences';
import { Button } from '../controls/Button';
import { Callout } from '../controls/Callout';

interface DifferencesProps {
  differences: readonly ParameterDifference[];
  onReplan: () => void;
}

export function Differences({ differences, onReplan }: DifferencesProps): ReactElement | null {
  if (differences.length === 0) return null;
  const toSet = differences.filter(({ adoption }) => !adoption).map(({ name }) => name);
  return (
    <Callout tone="warning">
      <div className="upload-differences">
        <strong>The aircraft is not set up as the plan assumes.</strong>
        <table>
          <thead>
            <tr>
              <th>Parameter</th>
              <th>Aircraft</th>
              <th>Plan</th>
            </tr>
          </thead>
          <tbody>
            {differences.map((difference) => (
              <tr key={difference.name}>
                <th scope="row">
                  {difference.label} <span className="muted">{difference.name}</span>
                </th>
                <td>{foundText(difference)}</td>
                <td>{assumedText(difference)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {toSet.length > 0 && (
          <p>
            Replanning cannot mend {toSet.join(' or ')}. Change that in your ground station, and read the
            aircraft again.
          </p>
        )}
        {toSet.length < differences.length && (
          <Button onClick={onReplan}>Replan with the aircraft’s values</Button>
        )}
      </div>
    </Callout>
  );
}
