// Links to simulated vehicles: on loopback, or in memory, where a test can run the clock as fast as it likes.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { seededRandom } from '../../../shared/base/maths/random';
import type { VehicleOptions } from '../simulator/vehicle';
import type { OpenTransport } from '../transports/transport';
import { TestVehicle } from './vehicle';

/** Each is a chance for every packet, either way. */
export interface Faults {
  seed?: number;
  loss?: number;
  repeats?: number;
  /** Such a packet is held back by up to `lateMs`, and so overtaken. */
  late?: number;
  lateMs?: number;
  /** Such a packet follows random bytes. */
  noise?: number;
  delayMs?: number;
}

type Sink = (bytes: Uint8Array) => void;

/** One direction of a link. */
export function faulty(deliver: Sink, faults: Faults = {}, direction = 0): Sink {
  const { seed = 0, loss = 0, repeats = 0, late = 0, lateMs = 80, noise = 0, delayMs = 1 } = faults;
  const random = seededRandom(2 * seed + direction);
  const noiseByte = () => (random() < 0.2 ? 0xfd + Math.floor(2 * random()) : 256 * random());
  return (bytes) => {
    for (let copies = random() < repeats ? 2 : 1; copies > 0; copies--) {
      if (random() < loss) continue;
      const before = Array.from({ length: random() < noise ? 40 * random() : 0 }, noiseByte);
      const packet = Uint8Array.of(...before, ...bytes);
      setTimeout(() => deliver(packet), delayMs + (random() < late ? lateMs * random() : 0));
    }
  };
}

/** All the vehicles share one stream, as behind a router. */
export function linkInMemory(vehicles: TestVehicle[], faults?: Faults): OpenTransport {
  return async ({ onData }) => {
    const peer = {
      name: 'memory',
      write: faulty((bytes) => vehicles.forEach((one) => one.receive(bytes)), faults),
    };
    const down = faulty((bytes) => onData(bytes, peer), faults, 1);
    for (const vehicle of vehicles) vehicle.output = down;
    return { peer, close: async () => {} };
  };
}

export interface ServedVehicle {
  vehicle: TestVehicle;
  /** What to connect to. */
  link: string;
  close(): void;
}

/** Serves its latest client. */
export async function vehicleOnTcp(
  options: VehicleOptions,
  faults?: Faults,
  port = 0,
): Promise<ServedVehicle> {
  const vehicle = new TestVehicle(options);
  const sockets: Socket[] = [];
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket);
    socket.on('error', () => {});
    socket.on(
      'data',
      faulty((bytes) => vehicle.receive(bytes), faults),
    );
    vehicle.output = faulty((bytes) => socket.write(bytes), faults, 1);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const close = () => {
    vehicle.stop();
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  return { vehicle, link: `tcp:127.0.0.1:${(server.address() as AddressInfo).port}`, close };
}

async function boundSocket() {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  return socket;
}

/** Speaks to `port`, or else to one that was free a moment ago. */
export async function vehicleOnUdp(
  options: VehicleOptions,
  faults?: Faults,
  port?: number,
): Promise<ServedVehicle> {
  const [socket, placeholder] = [await boundSocket(), await boundSocket()];
  const stationPort = port ?? placeholder.address().port;
  await once(placeholder.close(), 'close');
  const vehicle = new TestVehicle(options);
  let isOpen = true;
  socket.on(
    'message',
    faulty((bytes) => vehicle.receive(bytes), faults),
  );
  vehicle.output = faulty((bytes) => isOpen && socket.send(bytes, stationPort, '127.0.0.1'), faults, 1);
  const close = () => {
    isOpen = false;
    vehicle.stop();
    socket.close();
  };
  return { vehicle, link: `udp:127.0.0.1:${stationPort}`, close };
}
