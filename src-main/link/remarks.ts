// What an autopilot says about its mission and its fence, beside the mission protocol.
import { common } from '../../shared/mavlink/messages';
import { Event, refusalOfEvent } from '../../shared/mavlink/px4-events';
import type { Connection } from './connection';

/** Fit to stand within a sentence: the aircraft's own words are in quotation marks. */
export interface Remarks {
  /** PX4's reasons for not flying a mission. */
  refusals: string[];
  others: string[];
}

export interface RemarkListener {
  /** The warnings and errors since this was last called. */
  take(): Remarks;
  stop(): void;
}

const REFUSAL = /rejected|violation/i;
const ON_TOPIC = /mission|fence|waypoint|items|vertex/i;
/** The protocol's own troubles, which a retry mends, and readiness to arm, which is the pilot's business. */
const OFF_TOPIC = /^(WPM|IGN|REJ|PreArm|Preflight)|timeout|already active/;

export function listenToRemarks(connection: Connection): RemarkListener {
  /** A long text comes in chunks that share an id. */
  const texts: { id: number; chunks: string[] }[] = [];
  const eventIds: number[] = [];
  const stops = [
    connection.on(Event, ({ id }) => eventIds.push(id)),
    connection.on(common.StatusText, ({ severity, id, chunkSeq, text }) => {
      if (severity > common.MavSeverity.WARNING) return;
      const begun = texts.find((other) => id !== 0 && other.id === id);
      const entry = begun ?? { id, chunks: [] };
      entry.chunks[chunkSeq] = text;
      if (!begun) texts.push(entry);
    }),
  ];
  const take = (): Remarks => {
    const whole = new Set(texts.splice(0).map(({ chunks }) => chunks.join('').trim().replace(/\.$/, '')));
    const said = [...whole]
      .filter((text) => ON_TOPIC.test(text) && !OFF_TOPIC.test(text))
      .map((text) => `"${text}"`);
    const ofEvents = [...new Set(eventIds.splice(0))].flatMap((id) => refusalOfEvent(id) ?? []);
    const inWords = said.filter((text) => REFUSAL.test(text));
    return {
      refusals: inWords.length > 0 ? inWords : ofEvents,
      others: said.filter((text) => !REFUSAL.test(text)),
    };
  };
  return { take, stop: () => stops.forEach((stop) => stop()) };
}
