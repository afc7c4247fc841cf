import { InputError } from '../../../shared/base/errors';

/** The link or the aircraft failed. The message names the cause, and is shown as it stands. */
export class LinkError extends InputError {}

/** The far end. A stream has one, and a UDP port has one for each address that sends to it. */
export interface Peer {
  name: string;
  write(bytes: Uint8Array): void;
}

export interface TransportEvents {
  onData(bytes: Uint8Array, from: Peer): void;
  onLost(error: LinkError): void;
}

export interface Transport {
  /** The far end, if it is known before it speaks. */
  peer?: Peer;
  close(): Promise<void>;
}

export type OpenTransport = (events: TransportEvents, signal?: AbortSignal) => Promise<Transport>;
