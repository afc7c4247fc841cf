// Flight logs in, told apart by their content and read as a stream.
import { sort } from 'd3-array';
import { InputError } from '../../base/errors';
import type { FlightLog } from '../../models/track/track';
import { detectFormat, type LogFormat } from './detect';
import { flightsOf } from './flights';
import { MAX_LOG_BYTES } from './limits';
import type { LogReader, Recording } from './readers/reader';

/** The format is told from this much of a file's start. */
const HEAD_BYTES = 2 ** 18;

export function checkLogSize(bytes: number): void {
  if (bytes > MAX_LOG_BYTES)
    throw new InputError(`It is too large: the limit is ${MAX_LOG_BYTES / 2 ** 30} GiB.`);
}

function logOf(name: string, format: LogFormat, { aircraft, warnings, ...recording }: Recording): FlightLog {
  const all = aircraft.map((each) => ({ ...flightsOf(each), systemId: each.systemId }));
  const flown = all.filter(({ hasFlown }) => hasFlown);
  const found = (flown.length > 0 ? flown : all).filter(({ flights }) => flights.length > 0);
  if (found.length === 0) {
    const cause = 'It holds no positions to make a track of. The aircraft may have had no satellite fix.';
    throw new InputError([cause, ...warnings].join(' '));
  }
  const flights = sort(found, ({ flights: [first] }) => first.startUtcMs).flatMap((each) => each.flights);
  const hasLevels = flights.some(({ points }) => points.some(({ signalDb }) => signalDb !== undefined));
  return {
    name,
    format: format.name,
    autopilot: recording.autopilot,
    isSimulated: recording.isSimulated ?? false,
    flights,
    signal: hasLevels ? recording.signal : undefined,
    warnings: [
      ...warnings,
      ...found.flatMap((each) =>
        each.warnings.map((text) => (found.length > 1 ? `Aircraft ${each.systemId}: ${text}` : text)),
      ),
      ...(flown.length === 0 ? ['The aircraft does not seem to leave the ground.'] : []),
    ],
  };
}

/** A chunk's memory may be used again for the next. @throws InputError, which does not name the file. */
export async function readLog(
  name: string,
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<FlightLog> {
  const head = new Uint8Array(HEAD_BYTES);
  let [bytes, opened]: [number, { format: LogFormat; reader: LogReader } | undefined] = [0, undefined];
  const open = (): NonNullable<typeof opened> => {
    const start = head.subarray(0, bytes);
    const format = detectFormat(start);
    const reader = format.reader(start);
    reader.push(start);
    return { format, reader };
  };
  for await (const chunk of chunks) {
    const forHead = chunk.subarray(0, Math.max(0, HEAD_BYTES - bytes));
    if (forHead.length > 0) head.set(forHead, bytes);
    checkLogSize((bytes += chunk.length));
    if (bytes >= HEAD_BYTES) (opened ??= open()).reader.push(chunk.subarray(forHead.length));
  }
  const { format, reader } = opened ?? open();
  return logOf(name, format, reader.finish());
}
