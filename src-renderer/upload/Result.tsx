import type { ReactElement } from 'react';
import { Button } from '../controls/Button';
import { showError } from '../controls/toasts';
import { useChoices } from '../export/choices';
import { Messages } from '../export/Messages';
import { reportSaved } from '../export/report-saved';
import { request } from '../ipc/bridge';
import { useProject } from '../state/project';
import type { FinishedUpload } from './use-session';

const STILL_DIFFERS = 'The aircraft’s parameters are not those of the plan, so it may not fly as predicted.';

function saveFiles(previewId: number): void {
  const { tablesAs, briefingAs } = useChoices.getState();
  request('export:save', { previewId, withPower: true, tablesAs, briefingAs }).then(
    (saved) => saved && reportSaved(saved),
    showError,
  );
}

interface ResultProps {
  finished: FinishedUpload;
  /** Of the project on screen. */
  previewId?: number;
}

export function Result({ finished, previewId }: ResultProps): ReactElement {
  const { result, project, subject, acceptedDifferences } = finished;
  const isCurrent = useProject((onScreen) => onScreen === project);
  if (!isCurrent) {
    return (
      <Messages
        tone="danger"
        heading="The project has changed since this upload."
        messages={[
          ...(result.ok ? [] : [result.cause]),
          'The aircraft may not hold the plan on screen. Go back, and upload again before you fly.',
        ]}
      />
    );
  }
  if (!result.ok) return <Messages tone="danger" heading={result.cause} messages={result.holds} />;
  return (
    <>
      <Messages
        tone="good"
        heading={`${subject} is in the aircraft. What was read back agrees with the plan.`}
        messages={result.holds}
      />
      <Messages
        tone="warning"
        messages={[...(acceptedDifferences ? [STILL_DIFFERS] : []), ...result.warnings]}
      />
      <div className="upload-row">
        <p>The sensors need the power schedule of this very mission.</p>
        <Button
          disabled={previewId === undefined}
          onClick={() => previewId !== undefined && saveFiles(previewId)}
        >
          Save both as files…
        </Button>
      </div>
    </>
  );
}
