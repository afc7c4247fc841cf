// `gleaner track`: the path that a flight log holds.
import { Option, type Command } from 'commander';
import { InputError } from '../../shared/base/errors';
import { counted } from '../../shared/base/wording';
import { MAX_LOG_BYTES } from '../../shared/formats/logs/limits';
import { describeFlight, longestFlight, wholeTrack } from '../../shared/models/track/flights';
import type { Flight, FlightLog } from '../../shared/models/track/track';
import { readLogFile } from '../files/log-file';
import { wholeNumberUpTo } from './read-flag';
import { print, printJson, printWarnings } from './terminal';

const HELP = `
The log is ArduPilot's .bin, PX4's .ulg, a .tlog, or a GPX or CSV track, of up to ${MAX_LOG_BYTES / 2 ** 30} GiB.
Heights count from the take-off point. Without --flight, the track holds all of one aircraft's flights.

Examples:
  gleaner track 00000042.BIN
  gleaner track day.tlog --flight 2 --json`;

export const flightOption = new Option('--flight <n>', 'which of the log’s flights, from 1').argParser(
  wholeNumberUpTo(Infinity),
);

const flightLines = ({ flights }: FlightLog): string[] =>
  flights.map((flight, index) => `Flight ${index + 1}: ${describeFlight(flight, flights)}`);

/** The flight of that number, counted from 1. @throws InputError, which lists those that there are. */
export function flightNumbered(log: FlightLog, flightNumber: number): Flight {
  if (flightNumber <= log.flights.length) return log.flights[flightNumber - 1];
  const cause = `There is no flight ${flightNumber}: ${log.name} holds ${counted(log.flights.length, 'flight')}.`;
  throw new InputError([cause, ...flightLines(log)].join('\n'));
}

function choiceWarnings({ flights }: FlightLog): string[] {
  if (flights.length === 1) return [];
  const { systemId } = flights[longestFlight(flights)];
  const given = flights.some((flight) => flight.systemId !== systemId)
    ? `those of aircraft ${systemId}`
    : 'them all';
  return [`The log holds ${flights.length} flights, and the track has ${given}. Choose one with --flight.`];
}

export function addTrackCommand(program: Command): void {
  program
    .command('track')
    .description('read the flown path from a flight log')
    .argument('<log>', 'a .bin, .tlog, .ulg, GPX or CSV file')
    .addOption(flightOption)
    .option('--json', 'print every point as JSON')
    .addHelpText('after', HELP)
    .action(async (file: string, flags: { flight?: number; json?: boolean }) => {
      const log = await readLogFile(file);
      const points = flags.flight ? flightNumbered(log, flags.flight).points : wholeTrack(log.flights);
      const warnings = [...log.warnings, ...(flags.flight ? [] : choiceWarnings(log))];
      const { format, isSimulated, signal } = log;
      const flights = log.flights.map(({ points: { length }, ...flight }) => ({
        ...flight,
        pointCount: length,
      }));
      if (flags.json) return printJson({ format, isSimulated, signal, flights, points, warnings });
      print([
        `${format}${isSimulated ? ' of a simulation' : ''}, ${counted(points.length, 'point')}`,
        ...flightLines(log),
      ]);
      printWarnings(warnings);
    });
}
