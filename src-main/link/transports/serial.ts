// Serial ports, through serialport's native add-on, which is loaded only here and only when asked for.
import type { AutoDetectTypes } from '@serialport/bindings-cpp';
import { messageOf } from '../../../shared/base/errors';
import type { SerialAddress, SerialPortInfo } from '../../../shared/mavlink/link-address';
import { LinkError, type Peer, type Transport, type TransportEvents } from './transport';

/** The package's own type for this does not resolve. */
interface PortInfo {
  path: string;
  manufacturer?: string;
  vendorId?: string;
}

const READ_BYTES = 4096;

/** The add-on's errors have no code, only the system's words. */
const CAUSES: [RegExp, string][] = [
  [/no such file|not found/i, 'there is no such port'],
  [/permission denied/i, 'permission is denied. On Linux, join the group "dialout"'],
  [/lock|busy|access denied/i, 'another program, perhaps a ground station, is using it'],
  [/ioctl|is a directory/i, 'it is not a serial port'],
];

async function loadBinding(): Promise<AutoDetectTypes> {
  try {
    return (await import('@serialport/bindings-cpp')).autoDetect();
  } catch (error) {
    throw new LinkError(`Serial ports cannot be used on this system: ${messageOf(error).split('\n')[0]}`);
  }
}

/** USB devices first, since the rest are seldom an aircraft. */
export async function listSerialPorts(): Promise<SerialPortInfo[]> {
  const binding = await loadBinding();
  const ports: PortInfo[] = await binding.list().catch((error: unknown) => {
    throw new LinkError(`The serial ports cannot be listed (${messageOf(error)}). Type the port's name.`);
  });
  return ports
    .sort((a, b) => Number(!a.vendorId) - Number(!b.vendorId))
    .map(({ path, manufacturer }) => ({ path, description: manufacturer }));
}

export async function openSerial(
  { path, baud }: SerialAddress,
  { onData, onLost }: TransportEvents,
): Promise<Transport> {
  const binding = await loadBinding();
  const port = await binding.open({ path, baudRate: baud }).catch((error: unknown) => {
    const cause = CAUSES.find(([words]) => words.test(messageOf(error)))?.[1] ?? messageOf(error);
    throw new LinkError(`Cannot open ${path}: ${cause}.`);
  });
  const lose = (): void => onLost(new LinkError(`The link on ${path} was lost. Is it still plugged in?`));
  // The add-on takes one write at a time.
  let written = Promise.resolve();
  const peer: Peer = {
    name: path,
    write: (bytes) => void (written = written.then(() => port.write(Buffer.from(bytes))).catch(lose)),
  };
  const readForever = async (): Promise<never> => {
    for (const buffer = Buffer.alloc(READ_BYTES); ;) {
      const { bytesRead } = await port.read(buffer, 0, buffer.length);
      onData(buffer.subarray(0, bytesRead), peer);
    }
  };
  readForever().catch(lose);
  return { peer, close: () => port.close().catch(() => {}) };
}
