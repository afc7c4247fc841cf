// What an autopilot says in words about its mission and its fence.
import { common } from '../../shared/mavlink/messages';
import type { Connection } from './connection';

export interface StatusTexts {
  /** Its warnings and errors since this was last called. */
  take(): string[];
  stop(): void;
}

const ON_TOPIC = /mission|fence|waypoint|items|vertex/i;
/** Of the protocol's own troubles, which a retry mends, and of readiness to arm, which is the pilot's business. */
const OFF_TOPIC = /^(WPM|IGN|REJ|PreArm|Preflight)|timeout|already active/;

export function listenToStatusTexts(connection: Connection): StatusTexts {
  /** A long text comes in chunks that share an id. */
  let texts: { id: number; chunks: string[] }[] = [];
  const stop = connection.on(common.StatusText, ({ severity, id, chunkSeq, text }) => {
    if (severity > common.MavSeverity.WARNING) return;
    const begun = texts.findLast((other) => other.id === id && (id !== 0 || chunkSeq > 0));
    const entry = begun ?? { id, chunks: [] };
    entry.chunks[chunkSeq] = text;
    if (!begun) texts.push(entry);
  });
  const take = (): string[] => {
    const whole = texts.map(({ chunks }) => chunks.join('').trim().replace(/\.$/, ''));
    texts = [];
    return [...new Set(whole)].filter((text) => ON_TOPIC.test(text) && !OFF_TOPIC.test(text));
  };
  return { take, stop };
}

export const quoted = (texts: readonly string[]): string => texts.map((text) => `"${text}"`).join(', ');
