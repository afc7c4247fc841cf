// The parameters that a mission assumes, as a file for the ground station that opens the mission.
import { decimal } from '../../base/decimal';
import {
  FIRMWARE_FACTS,
  type Firmware,
  type Parameter,
} from '../../models/motion/autopilots/parameter-table';
import {
  firmwaresOf,
  inOwnUnits,
  settingsOf,
  tuningParameters,
} from '../../models/motion/autopilots/parameters';
import type { ExportFormatId } from './common/formats';
import type { PlannedExport } from './common/types';

export interface ParameterFile {
  firmware: Firmware;
  /** Of the file's type. */
  label: string;
  extension: string;
  text: string;
}

interface FileType extends Pick<ParameterFile, 'label' | 'extension'> {
  row: (parameter: Parameter, value: string) => string;
}

const MAV_PARAM_TYPE = { int16: 4, real32: 9 };

const FILE_TYPES: Partial<Record<ExportFormatId, FileType>> = {
  waypoints: {
    label: 'Mission Planner parameters',
    extension: 'param',
    row: ({ name }, value) => `${name},${value}`,
  },
  plan: {
    label: 'QGroundControl parameters',
    extension: 'params',
    // It begins with the system and the component.
    row: ({ name, isInteger }, value) =>
      [1, 1, name, value, MAV_PARAM_TYPE[isInteger ? 'int16' : 'real32']].join('\t'),
  },
};

/**
 * One for each firmware of the mission's autopilot. The return height is left out: the aircraft's own may be higher,
 * for a reason that Gleaner does not know.
 */
export function parameterFiles({
  format,
  aircraft,
}: Pick<PlannedExport, 'format' | 'aircraft'>): ParameterFile[] {
  const type = FILE_TYPES[format.id];
  if (!type) return [];
  const { label, extension, row } = type;
  const settings = settingsOf(aircraft);
  return firmwaresOf(aircraft.autopilot).map((firmware) => {
    const lines = [
      `# The parameters that a Gleaner mission assumes, for ${FIRMWARE_FACTS[firmware].label}.`,
      "# Compare them with the aircraft's own before you write them.",
      ...tuningParameters(firmware).map((parameter) =>
        row(parameter, decimal(inOwnUnits(parameter, settings[parameter.setting]))),
      ),
    ];
    return { firmware, label, extension, text: `${lines.join('\n')}\n` };
  });
}
