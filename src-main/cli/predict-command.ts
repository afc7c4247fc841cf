// `gleaner predict`: how long a mission file takes, and when each of its items is reached.
import { Option, type Command } from 'commander';
import { InputError } from '../../shared/base/errors';
import { decodeText } from '../../shared/formats/common/text';
import { withAutopilot } from '../../shared/formats/export/common/targets';
import { MAX_LIST_BYTES } from '../../shared/formats/import/table/limits';
import {
  missionFileOf,
  predictFile,
  predictionHeadline,
  type FilePrediction,
} from '../../shared/formats/missions/predict-file';
import type { MavlinkAutopilot } from '../../shared/mavlink/mission-items';
import { parseProject } from '../../shared/project/parse';
import { readBounded, readJsonText } from '../files/read';
import { tableLines } from './table';
import { print, printJson, printWarnings } from './terminal';

interface PredictFlags {
  autopilot?: MavlinkAutopilot;
  like?: string;
  json?: boolean;
}

const HELP = `
The time runs from the first waypoint, after the climb, to the end of the last waypoint's hold, in still air.
Items are numbered as the autopilot reports them: from 1 on ArduCopter, whose item 0 is home, and from 0 on PX4.

Examples:
  gleaner predict survey.plan
  gleaner predict site.waypoints --like site.gleaner --json`;

async function predict(file: string, { autopilot, like }: PredictFlags): Promise<FilePrediction> {
  const aircraft =
    like === undefined ? undefined : parseProject(await readJsonText(like), like).project.aircraft;
  const bytes = await readBounded(file, MAX_LIST_BYTES);
  try {
    const mission = missionFileOf(decodeText(bytes).text);
    return predictFile(mission, autopilot, aircraft && ((flown) => withAutopilot(aircraft, [flown])));
  } catch (cause) {
    throw cause instanceof InputError ? new InputError(`${file}: ${cause.message}`, { cause }) : cause;
  }
}

export function addPredictCommand(program: Command): void {
  program
    .command('predict')
    .description("predict a multicopter's flight of any .plan or .waypoints mission")
    .argument('<mission>', 'a QGroundControl plan, or a waypoints file')
    .addOption(
      new Option('--autopilot <name>', "in place of the file's autopilot").choices(['arducopter', 'px4']),
    )
    .option('--like <project>', "take this project's tuning, in place of the autopilot's defaults")
    .option('--json', 'print the prediction as JSON')
    .addHelpText('after', HELP)
    .action(async (file: string, flags: PredictFlags) => {
      const prediction = await predict(file, flags);
      if (flags.json) return printJson(prediction);
      const table = tableLines<FilePrediction['items'][number]>(
        [
          { header: 'Item', cell: ({ item }) => String(item) },
          { header: 'Reached', cell: ({ reachedS }) => `${reachedS.toFixed(1)} s` },
        ],
        prediction.items,
      );
      print([...table, '', predictionHeadline(prediction)]);
      printWarnings(prediction.warnings);
    });
}
