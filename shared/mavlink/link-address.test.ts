import { expect, it } from 'vitest';
import { InputError } from '../base/errors';
import { parseLink } from './link-address';

it.each([
  ['tcp:localhost:5760', { kind: 'tcp', host: 'localhost', port: 5760 }],
  ['udp:[::1]:14550', { kind: 'udp', host: '::1', port: 14550 }],
  ['serial:COM3', { kind: 'serial', path: 'COM3', baud: 57600 }],
  ['serial:/dev/ttyACM0:115200', { kind: 'serial', path: '/dev/ttyACM0', baud: 115200 }],
  [
    'serial:/dev/serial/by-path/pci-0:14.0-usb-0:2:1.0',
    { kind: 'serial', path: '/dev/serial/by-path/pci-0:14.0-usb-0:2:1.0', baud: 57600 },
  ],
])('reads the link %s', (link, address) => expect(parseLink(link)).toEqual(address));

it.each([
  '',
  'COM3',
  'serial:',
  'serial::57600',
  'serial:COM3:0',
  'tcp:5760',
  'udp::14550',
  'tcp:a:0',
  'tcp:a:65536',
  'http:a:80',
])('refuses the link "%s"', (link) => expect(() => parseLink(link)).toThrow(InputError));
