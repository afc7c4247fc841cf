// The app's one link to an aircraft, and what is known of that aircraft while the link is open.
import { isDeepStrictEqual } from 'node:util';
import type { ConnectedAircraft } from '../../shared/ipc/upload';
import type { AircraftReport } from '../../shared/mavlink/upload-types';
import type { Connection } from '../link';

/** The message definitions are large, so they load only when a link is asked for. */
export const loadLink = (): Promise<typeof import('../link')> => import('../link');

const WATCH_MS = 250;

export class AircraftLink {
  aircraft: ConnectedAircraft | null = null;
  private opening?: Promise<Connection>;
  private closed: Promise<unknown> = Promise.resolve();
  private closing = new AbortController();
  private watchTimer?: NodeJS.Timeout;

  constructor(private readonly onChange: (aircraft: ConnectedAircraft | null) => void) {}

  /** False if the link was closed before the aircraft had been read. */
  async open(link: string, systemId?: number): Promise<boolean> {
    const closed = this.close();
    const { signal } = this.closing;
    this.opening = closed.then(loadLink).then(({ connect }) => {
      signal.throwIfAborted();
      return connect(link, { systemId, signal });
    });
    try {
      await this.read();
      return true;
    } catch (error) {
      if (signal.aborted) return false;
      await this.close();
      throw error;
    }
  }

  async connection(): Promise<Connection> {
    if (!this.opening) throw new Error('No aircraft is connected.');
    return this.opening;
  }

  /** Reads the aircraft afresh, and from then on follows whether it is armed or silent. */
  async read(cancel?: AbortSignal): Promise<AircraftReport> {
    const signal = AbortSignal.any([this.closing.signal, ...(cancel ? [cancel] : [])]);
    const connection = await this.connection();
    const { inspectAircraft, isArmed } = await loadLink();
    const report = await inspectAircraft(connection, signal);
    signal.throwIfAborted();
    const watch = (): void => {
      this.update({ ...report, isArmed: isArmed(connection.heartbeat), isSilent: connection.isSilent });
    };
    clearInterval(this.watchTimer);
    this.watchTimer = setInterval(watch, WATCH_MS);
    watch();
    return report;
  }

  /** Resolves once the port is free again. */
  async close(): Promise<void> {
    this.closing.abort();
    this.closing = new AbortController();
    clearInterval(this.watchTimer);
    this.update(null);
    this.closed = Promise.allSettled([this.closed, this.opening?.then((connection) => connection.close())]);
    this.opening = undefined;
    await this.closed;
  }

  private update(aircraft: ConnectedAircraft | null): void {
    if (isDeepStrictEqual(aircraft, this.aircraft)) return;
    this.aircraft = aircraft;
    this.onChange(aircraft);
  }
}
