// TCP connects. UDP listens, and answers whoever speaks.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, isIPv6 } from 'node:net';
import { messageOf } from '../../../shared/base/errors';
import type { NetworkAddress } from '../../../shared/mavlink/link-address';
import { codeOf } from '../../files/errors';
import { LinkError, type Peer, type Transport, type TransportEvents } from './transport';

const CONNECT_MS = 10_000;

const CAUSES: Record<string, string | undefined> = {
  ECONNREFUSED: 'nothing listens there',
  ECONNRESET: 'the other end closed it',
  EPIPE: 'the other end closed it',
  ENOTFOUND: 'there is no such host',
  EAI_AGAIN: 'there is no such host',
  EHOSTUNREACH: 'there is no route to it',
  ENETUNREACH: 'there is no route to it',
  EADDRINUSE: 'another program, perhaps a ground station, is using that port',
  EADDRNOTAVAIL: 'that is not an address of this computer (0.0.0.0 stands for all of them)',
  EACCES: 'permission is denied',
};

export const causeOf = (error: unknown): string => CAUSES[codeOf(error) ?? ''] ?? messageOf(error);

export async function connectTcp(
  { host, port }: NetworkAddress,
  { onData, onLost }: TransportEvents,
  signal?: AbortSignal,
): Promise<Transport> {
  const name = `${host}:${port}`;
  const socket = connect({ host, port, noDelay: true });
  const timeout = AbortSignal.timeout(CONNECT_MS);
  try {
    await once(socket, 'connect', { signal: signal ? AbortSignal.any([signal, timeout]) : timeout });
  } catch (error) {
    socket.destroy();
    signal?.throwIfAborted();
    throw new LinkError(
      `Cannot connect to ${name}: ${timeout.aborted ? 'it does not answer' : causeOf(error)}.`,
    );
  }
  const peer: Peer = { name, write: (bytes) => void socket.write(bytes) };
  const lose = (cause: string): void => onLost(new LinkError(`The link to ${name} was lost: ${cause}.`));
  socket.on('data', (bytes) => onData(bytes, peer));
  socket.on('error', (error) => lose(causeOf(error)));
  socket.on('end', () => lose('the other end closed it'));
  return { peer, close: async () => void socket.destroy() };
}

export async function listenUdp(
  { host, port }: NetworkAddress,
  { onData, onLost }: TransportEvents,
): Promise<Transport> {
  const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4');
  try {
    await Promise.all([once(socket, 'listening'), socket.bind(port, host)]);
  } catch (error) {
    socket.close();
    throw new LinkError(`Cannot listen on ${host}:${port}: ${causeOf(error)}.`);
  }
  const peers = new Map<string, Peer>();
  socket.on('message', (bytes, from) => {
    const name = `${from.address}:${from.port}`;
    // A datagram that cannot be sent is one more lost packet.
    const peer = peers.get(name) ?? {
      name,
      write: (reply) => socket.send(reply, from.port, from.address, () => {}),
    };
    peers.set(name, peer);
    onData(bytes, peer);
  });
  socket.on('error', (error) =>
    onLost(new LinkError(`The link on ${host}:${port} was lost: ${causeOf(error)}.`)),
  );
  // Datagrams leave on the next turn of the event loop.
  return { close: () => new Promise((resolve) => setImmediate(() => socket.close(resolve))) };
}
