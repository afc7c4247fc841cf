import { parseLink } from '../../../shared/mavlink/link-address';
import { connectTcp, listenUdp } from './network';
import { openSerial } from './serial';
import type { OpenTransport } from './transport';

export function transportFor(link: string): OpenTransport {
  const address = parseLink(link);
  if (address.kind === 'serial') return (events) => openSerial(address, events);
  return (events, signal) =>
    address.kind === 'tcp' ? connectTcp(address, events, signal) : listenUdp(address, events);
}
