// Where the aircraft is to be found: serial:PORT[:BAUD], udp:HOST:PORT or tcp:HOST:PORT.
import { InputError } from '../base/errors';

export interface SerialAddress {
  kind: 'serial';
  path: string;
  baud: number;
}

export interface NetworkAddress {
  kind: 'udp' | 'tcp';
  host: string;
  port: number;
}

export type LinkAddress = SerialAddress | NetworkAddress;

export interface SerialPortInfo {
  path: string;
  /** Its maker or product, where the system knows one. */
  description?: string;
}

/** That of telemetry radios. USB ignores the rate. */
export const DEFAULT_BAUD = 57600;
const BAUDS = { least: 2400, most: 12_000_000 };

export function parseLink(link: string): LinkAddress {
  const serial = /^serial:([^:].*?)(?::(\d+))?$/.exec(link);
  if (serial) {
    const baud = Number(serial[2] ?? DEFAULT_BAUD);
    if (baud >= BAUDS.least && baud <= BAUDS.most) return { kind: 'serial', path: serial[1], baud };
    throw new InputError(`The baud rate in "${link}" must be from ${BAUDS.least} to ${BAUDS.most}.`);
  }
  const network = /^(udp|tcp):(?:\[([\da-fA-F:.]+)\]|([\w.-]+)):(\d+)$/.exec(link);
  if (!network) {
    throw new InputError(
      `"${link}" is not a link. Write serial:PORT[:BAUD], udp:HOST:PORT or tcp:HOST:PORT.`,
    );
  }
  const port = Number(network[4]);
  if (port < 1 || port > 65535) throw new InputError(`The port in "${link}" must be from 1 to 65535.`);
  return { kind: network[1] as 'udp' | 'tcp', host: network[2] ?? network[3], port };
}
