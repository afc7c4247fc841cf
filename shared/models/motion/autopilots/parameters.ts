// The autopilot settings that a prediction relies on, under the autopilot's own names and in its own units.
import type { Aircraft, Autopilot } from '../../../project/schema';
import { AUTOPILOT_NAMES, limitsFor } from './limits';
import {
  FIRMWARE_FACTS,
  FIRMWARES,
  PARAMETERS,
  SETTING_LABELS,
  type Firmware,
  type Parameter,
  type Settings,
} from './parameter-table';

export interface AssumedParameter {
  name: string;
  value: number;
  unit: string;
  /** What else the operator needs to know, such as its name from ArduCopter 4.7. */
  note?: string;
}

/** The oldest first. DJI has no parameters. */
export function firmwaresOf(autopilot: Autopilot | undefined): Firmware[] {
  return FIRMWARES.filter((firmware) => FIRMWARE_FACTS[firmware].autopilot === autopilot);
}

export function firmwareOf(
  autopilot: 'arducopter' | 'px4',
  { major, minor }: { major: number; minor: number },
): Firmware {
  if (autopilot === 'px4') return 'px4';
  return major > 4 || (major === 4 && minor >= 7) ? 'arducopter-4.7' : 'arducopter-4.6';
}

/** What to read from an aircraft. */
export function parameterNames(firmware: Firmware): string[] {
  return PARAMETERS[firmware].map(({ name }) => name);
}

/** A parameter travels as a 32-bit float, which is true to six digits. */
export const toFloatDigits = (value: number): number => Number(value.toPrecision(6));

export function inOwnUnits({ perSiUnit, isInteger }: Parameter, siValue: number): number {
  return isInteger ? Math.round(siValue * perSiUnit) : toFloatDigits(siValue * perSiUnit);
}

export const withUnit = (value: number, unit: string): string => `${value} ${unit}`.trim();

/** `leastReturnHeightM` is given only where the ground calls for one. */
export function settingsOf(aircraft: Aircraft, leastReturnHeightM = 0): Settings {
  const limits = limitsFor(aircraft);
  const topSpeedMps = Math.min(aircraft.maxSpeedMps, limits.speedLimitMps);
  return { ...limits, topSpeedMps, returnHeightM: Math.ceil(leastReturnHeightM) };
}

/** The return height is the pilot's to choose, and no prediction relies on it. */
export function tuningParameters(firmware: Firmware): Parameter[] {
  return PARAMETERS[firmware].filter(({ setting }) => setting !== 'returnHeightM');
}

/** A setting's parameter in each firmware of an autopilot, the oldest first. */
export function parametersFor(autopilot: Autopilot | undefined, setting: keyof Settings): Parameter[] {
  return firmwaresOf(autopilot).flatMap((firmware) =>
    PARAMETERS[firmware].filter((parameter) => parameter.setting === setting),
  );
}

function settingText(parameter: Parameter, siValue: number): string {
  return `${parameter.name} = ${withUnit(inOwnUnits(parameter, siValue), parameter.unit)}`;
}

/** Such as "RTL_ALT = 17000 cm, or RTL_ALT_M = 170 m from ArduCopter 4.7". Empty for DJI. */
export function returnHeightText(autopilot: Autopilot | undefined, heightM: number): string {
  const [first = '', renamed] = parametersFor(autopilot, 'returnHeightM').map((parameter) =>
    settingText(parameter, Math.ceil(heightM)),
  );
  return renamed ? `${first}, or ${renamed} from ArduCopter 4.7` : first;
}

/** The settings that the autopilot must have for the predicted flight to hold; none without an autopilot. */
export function assumedParameters(aircraft: Aircraft): AssumedParameter[] {
  const settings = settingsOf(aircraft);
  if (aircraft.autopilot === 'dji') {
    return [
      { name: 'Acceleration', value: settings.accelMps2, unit: 'm/s²', note: 'Assumed: not a DJI setting' },
      { name: 'Climb rate', value: settings.climbMps, unit: 'm/s', note: 'Assumed' },
      { name: 'Descent rate', value: settings.descentMps, unit: 'm/s', note: 'Assumed' },
    ];
  }
  const [oldest] = firmwaresOf(aircraft.autopilot);
  if (!oldest) return [];
  return tuningParameters(oldest).map((parameter) => {
    const { name, setting, unit } = parameter;
    const renamed = parametersFor(aircraft.autopilot, setting).find((other) => other.name !== name);
    const note = renamed ? `${settingText(renamed, settings[setting])} from ArduCopter 4.7` : parameter.note;
    return { name, value: inOwnUnits(parameter, settings[setting]), unit, ...(note && { note }) };
  });
}

/** A sentence for each setting that lies outside what its autopilot documents. */
export function rangeWarnings(aircraft: Aircraft): string[] {
  const [oldest] = firmwaresOf(aircraft.autopilot);
  if (!oldest) return [];
  const settings = settingsOf(aircraft);
  const autopilot = AUTOPILOT_NAMES[FIRMWARE_FACTS[oldest].autopilot];
  return tuningParameters(oldest).flatMap((parameter) => {
    const { setting, unit, range } = parameter;
    const [value, least, most] = [settings[setting], ...range].map((si) => inOwnUnits(parameter, si));
    if (value >= least && value <= most) return [];
    const bound =
      value < least ? `nothing below ${withUnit(least, unit)}` : `nothing above ${withUnit(most, unit)}`;
    return `${SETTING_LABELS[setting]} needs ${settingText(parameter, settings[setting])}, but ${autopilot} documents ${bound}. The aircraft may not fly as predicted.`;
  });
}
