import { useState, type ReactElement } from 'react';
import { messageOf } from '../../shared/base/errors';
import { Dialog } from '../controls/Dialog';
import { Messages } from '../export/Messages';
import { useLive } from '../state/live';
import { CONNECT_FORM_ID, ConnectForm } from '../upload/ConnectForm';
import { connect } from './actions';

export function ConnectDialog({ onClose }: { onClose: () => void }): ReactElement {
  const isStarting = useLive((live) => live.isStarting);
  const [failure, setFailure] = useState<string>();
  return (
    <Dialog
      title="Connect to the aircraft"
      description="Gleaner watches and records. It uploads nothing here, and never arms, launches or steers."
      widthPx={620}
      cancelLabel="Cancel"
      action={{ label: 'Connect', type: 'submit', form: CONNECT_FORM_ID, disabled: isStarting }}
      onClose={onClose}
    >
      <ConnectForm
        isDisabled={isStarting}
        onConnect={() => void connect().catch((error: unknown) => setFailure(messageOf(error)))}
      />
      {failure && (
        <div role="alert">
          <Messages tone="danger" messages={[failure]} />
        </div>
      )}
    </Dialog>
  );
}
