// Ways to reach the simulated aircraft: within this process, with no port, or as a TCP server.
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { frameReader } from '../../../shared/mavlink/frames';
import type { NetworkAddress } from '../../../shared/mavlink/link-address';
import { causeOf } from '../transports/network';
import { LinkError, type OpenTransport, type Peer } from '../transports/transport';
import type { SimulatedVehicle } from './vehicle';

/** A client that is this far behind loses frames, as on a radio. */
const MOST_UNREAD_BYTES = 2 ** 22;
/** How long a client has to read the last frames and leave. */
const FAREWELL_MS = 2000;

function earOf(vehicle: SimulatedVehicle): (bytes: Uint8Array) => void {
  const read = frameReader();
  return (bytes) => read(bytes).forEach((frame) => vehicle.hear(frame));
}

/** Neither end is called back from within its own send. */
export function transportTo(vehicle: SimulatedVehicle): OpenTransport {
  return async ({ onData }) => {
    const hear = earOf(vehicle);
    const peer: Peer = { name: 'the simulated aircraft', write: (bytes) => void setImmediate(hear, bytes) };
    vehicle.output = (bytes) => void setImmediate(onData, bytes, peer);
    vehicle.sendHeartbeat();
    return { peer, close: async () => (vehicle.output = undefined) };
  };
}

/** Every client hears all that it says. Gives the way to close the server. */
export async function serveOnTcp(
  vehicle: SimulatedVehicle,
  { host, port }: NetworkAddress,
  onClient: () => void,
): Promise<() => void> {
  const clients = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    clients.add(socket);
    socket.on('data', earOf(vehicle));
    socket.on('error', () => socket.destroy());
    socket.on('close', () => clients.delete(socket));
    vehicle.sendHeartbeat();
    onClient();
  });
  vehicle.output = (bytes) => {
    for (const client of clients)
      if (client.writable && client.writableLength < MOST_UNREAD_BYTES) client.write(bytes);
  };
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    throw new LinkError(`Cannot listen on ${host}:${port}: ${causeOf(error)}.`);
  });
  return () => {
    server.close();
    for (const client of clients) client.end();
    setTimeout(() => clients.forEach((client) => client.destroy()), FAREWELL_MS).unref();
  };
}
