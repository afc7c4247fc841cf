// Flies the sites on an autopilot's own simulator, which is already running on loopback. See docs/reference/flights.md.
import { mkdirSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../shared/base/errors';
import { parseLink } from '../../shared/mavlink/link-address';
import { connect, inspectAircraft } from '../../src-main/link';
import { flySite } from './flight';
import { refuseRealAircraft } from './pilot';
import { readRecordings, RECORDED_FOLDER, writeRecording } from './recording';
import { SITES } from './sites';
import { flightTable } from './table';

interface Options {
  connect?: string;
  site?: string;
  out: string;
  firmware?: string;
  set: Record<string, number>;
}

function addSetting(text: string, settings: Options['set']): Options['set'] {
  const [, name, value] = /^(\w+)=(-?[\d.]+)$/.exec(text) ?? [];
  if (!Number.isFinite(Number(value))) throw new InvalidArgumentError('It must be like SIH_KDV=0.5.');
  return { ...settings, [name]: Number(value) };
}

async function flySites(link: string, { site = '', out, firmware, set }: Options): Promise<void> {
  const address = parseLink(link);
  if (!('host' in address) || !/^(127(\.\d+){3}|localhost|::1)$/.test(address.host)) {
    throw new InputError(`${link} is not on loopback. This arms and launches, so it flies simulators alone.`);
  }
  const sites = SITES.filter(({ name }) => name.includes(site));
  if (sites.length === 0) throw new InputError(`No site has "${site}" in its name.`);
  const connection = await connect(link);
  try {
    const { autopilot, description } = await inspectAircraft(connection);
    if (!autopilot) throw new InputError(`Gleaner does not plan for ${description}.`);
    await refuseRealAircraft(connection, autopilot);
    mkdirSync(out, { recursive: true });
    for (const each of sites) {
      console.error(`Flying ${each.name}`);
      const recording = await flySite(connection, autopilot, each, set);
      writeRecording(out, { ...recording, firmware: firmware ?? recording.firmware });
    }
  } finally {
    await connection.close();
  }
}

const options = new Command('npm run fly --')
  .description('fly the sites on a simulator, then print the table of the recorded flights')
  .option('--connect <link>', 'the simulator; without it, only the table is printed')
  .option('--site <text>', 'only the sites with this in their names')
  .option('--firmware <name>', 'what to call it, where its own version says too little')
  .option('--set <name=value>', 'a parameter to set after the plan’s own; may be repeated', addSetting, {})
  .option('--out <folder>', 'where the recordings are kept', RECORDED_FOLDER)
  .parse()
  .opts<Options>();

try {
  if (options.connect) await flySites(options.connect, options);
  console.log(flightTable(readRecordings(options.out)).join('\n'));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
