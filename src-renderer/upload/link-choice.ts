// How the operator reaches the aircraft. It starts as the link that last reached one.
import { create } from 'zustand';
import type { Payload } from '../../shared/ipc';
import { DEFAULT_BAUD, parseLink, type LinkAddress } from '../../shared/mavlink/link-address';
import { usePreferences } from '../state/preferences';

interface LinkChoice {
  kind: LinkAddress['kind'] | 'simulated';
  path: string;
  baud: number;
  /** Each is HOST:PORT. */
  udp: string;
  tcp: string;
  systemId?: number;
}

export const useLinkChoice = create<LinkChoice>(() => ({
  kind: 'serial',
  path: '',
  baud: DEFAULT_BAUD,
  udp: '0.0.0.0:14550',
  tcp: '127.0.0.1:5760',
}));

export function changeLinkChoice(change: Partial<LinkChoice>): void {
  useLinkChoice.setState(change);
}

/** Null for the built-in aircraft. @throws Error if what is typed cannot be a link. */
export function chosenLink(): Payload<'upload:connect'> | null {
  const choice = useLinkChoice.getState();
  const { kind, path, baud, systemId } = choice;
  if (kind === 'simulated') return null;
  if (kind === 'serial') {
    if (path === '') throw new Error('Choose the aircraft’s port first.');
    return { link: `serial:${path}:${baud}`, systemId };
  }
  if (!/^\S+:\d+$/.test(choice[kind])) {
    throw new Error('Give the address and the port with a colon between them, such as 192.168.4.2:14550.');
  }
  return { link: `${kind}:${choice[kind]}`, systemId };
}

usePreferences.subscribe(({ link }, previous) => {
  if (!link || link === previous.link) return;
  const address = parseLink(link);
  const { kind } = address;
  changeLinkChoice(kind === 'serial' ? address : { kind, [kind]: link.slice(`${kind}:`.length) });
});
