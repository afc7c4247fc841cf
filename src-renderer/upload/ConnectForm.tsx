import { RotateCw } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { messageOf } from '../../shared/base/errors';
import type { SerialPortInfo } from '../../shared/mavlink/link-address';
import { IconButton } from '../controls/Button';
import { Disclosure } from '../controls/Disclosure';
import { NumberField } from '../controls/NumberField';
import { Select } from '../controls/Select';
import { TextField } from '../controls/TextField';
import { request } from '../ipc/bridge';
import { changeLinkChoice, useLinkChoice } from './link-choice';

const KINDS = [
  { value: 'serial', label: 'USB or serial radio' },
  { value: 'udp', label: 'UDP' },
  { value: 'tcp', label: 'TCP' },
  { value: 'simulated', label: 'Simulated aircraft' },
] as const;

const BAUDS = [9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600];

const ADDRESS_HINTS = {
  udp: 'Gleaner listens here. 0.0.0.0 is every network of this computer.',
  tcp: 'Gleaner connects to this host and port.',
};

interface PortList {
  ports: SerialPortInfo[];
  failure?: string;
}

async function findPorts(): Promise<PortList> {
  try {
    const ports = await request('upload:ports', undefined);
    const { path } = useLinkChoice.getState();
    if (ports.length > 0 && !ports.some((port) => port.path === path))
      changeLinkChoice({ path: ports[0].path });
    return { ports };
  } catch (error) {
    return { ports: [], failure: messageOf(error) };
  }
}

function SerialFields(): ReactElement {
  const { path, baud } = useLinkChoice();
  const [list, setList] = useState<PortList>();
  useEffect(() => void findPorts().then(setList), []);
  return (
    <>
      <div className="upload-port">
        {list && list.ports.length > 0 ? (
          <Select
            label="Port"
            hint="If the autopilot shows two ports, try both."
            value={path}
            options={list.ports.map((port) => ({
              value: port.path,
              label: port.description ? `${port.path} (${port.description})` : port.path,
            }))}
            onChange={(chosen) => changeLinkChoice({ path: chosen })}
          />
        ) : (
          <TextField
            label="Port"
            hint={list && (list.failure ?? 'No port was found. Plug the aircraft in and look again.')}
            value={path}
            onCommit={(typed) => changeLinkChoice({ path: typed.trim() })}
          />
        )}
        <IconButton
          icon={RotateCw}
          label="Look for ports again"
          onClick={() => void findPorts().then(setList)}
        />
      </div>
      <Select
        label="Baud"
        title="USB ignores it"
        value={baud}
        options={[...new Set([...BAUDS, baud])].map((value) => ({ value, label: String(value) }))}
        onChange={(chosen) => changeLinkChoice({ baud: chosen })}
      />
    </>
  );
}

export const CONNECT_FORM_ID = 'upload-connect';

interface ConnectFormProps {
  isDisabled: boolean;
  onConnect: () => void;
}

export function ConnectForm({ isDisabled, onConnect }: ConnectFormProps): ReactElement {
  const choice = useLinkChoice();
  const { kind } = choice;
  return (
    <form
      id={CONNECT_FORM_ID}
      onSubmit={(event) => {
        event.preventDefault();
        onConnect();
      }}
    >
      <fieldset className="upload-connect" aria-label="Link" disabled={isDisabled}>
        <div className="upload-link">
          <Select
            label="Connect by"
            value={kind}
            options={KINDS}
            onChange={(chosen) => changeLinkChoice({ kind: chosen })}
          />
          {kind === 'serial' && <SerialFields />}
          {kind === 'simulated' && (
            <p className="muted upload-simulated">It is built in, and needs nothing plugged in.</p>
          )}
          {(kind === 'udp' || kind === 'tcp') && (
            <TextField
              key={kind}
              label="Address and port"
              hint={ADDRESS_HINTS[kind]}
              value={choice[kind]}
              onCommit={(typed) => changeLinkChoice({ [kind]: typed.trim() })}
            />
          )}
        </div>
        {kind !== 'simulated' && (
          <Disclosure title="Several aircraft on one link">
            <NumberField
              label="System number"
              placeholder="Any"
              value={choice.systemId}
              range={{ min: 1, max: 255, whole: true }}
              onChange={(systemId) => changeLinkChoice({ systemId })}
              onClear={() => changeLinkChoice({ systemId: undefined })}
            />
          </Disclosure>
        )}
      </fieldset>
    </form>
  );
}
