// Where an aircraft's own parameters differ from those that a plan assumes, and how a project takes them on.
import { aircraftSchema, type Aircraft } from '../../../project/schema';
import { PARAMETERS, SETTING_LABELS, type Firmware, type Parameter, type Settings } from './parameter-table';
import { inOwnUnits, settingsOf, toFloatDigits, withUnit } from './parameters';

/** By the parameter's name, in its own units. */
export type ParameterValues = Readonly<Record<string, number | undefined>>;

/** Both values are in the parameter's own units. */
export interface ParameterDifference {
  name: string;
  label: string;
  unit: string;
  assumed: number;
  /** Any higher value would do as well. */
  isMinimum: boolean;
  /** Absent if the aircraft gave no number. */
  found?: number;
  /** The change that plans with `found`. Absent if none can, so that the parameter must be set on the aircraft. */
  adoption?: Partial<Aircraft>;
}

function foundIn(values: ParameterValues, { name }: Parameter): number | undefined {
  const value = values[name];
  return value !== undefined && Number.isFinite(value) ? toFloatDigits(value) : undefined;
}

function adoptionOf(setting: keyof Settings, siValue: number): Partial<Aircraft> | undefined {
  if (setting === 'topSpeedMps' || setting === 'returnHeightM') return undefined;
  return aircraftSchema.shape[setting].safeParse(siValue).success ? { [setting]: siValue } : undefined;
}

/**
 * Only the differences that can change the flight. `aircraft` is the one planned for, with the firmware's autopilot.
 * `leastReturnHeightM` is given where the ground calls for one.
 */
export function parameterDifferences(
  aircraft: Aircraft,
  firmware: Firmware,
  values: ParameterValues,
  leastReturnHeightM?: number,
): ParameterDifference[] {
  const planned = settingsOf(aircraft, leastReturnHeightM);
  const own = { ...planned };
  for (const parameter of PARAMETERS[firmware]) {
    const found = foundIn(values, parameter);
    if (found !== undefined) own[parameter.setting] = toFloatDigits(found / parameter.perSiUnit);
  }

  /** One parameter's effect can depend on another, so it is judged among the aircraft's own. */
  function matters({ setting, effect }: Parameter, found: number | undefined, assumed: number): boolean {
    if (setting === 'returnHeightM') return assumed > 0 && (found ?? 0) < assumed;
    if (found === assumed) return false;
    if (found === undefined || !effect) return true;
    return effect(own) !== effect({ ...own, [setting]: planned[setting] });
  }

  return PARAMETERS[firmware].flatMap((parameter) => {
    const { name, setting, unit } = parameter;
    const found = foundIn(values, parameter);
    const assumed = inOwnUnits(parameter, planned[setting]);
    if (!matters(parameter, found, assumed)) return [];
    const adoption = found === undefined ? undefined : adoptionOf(setting, own[setting]);
    const isMinimum = setting === 'returnHeightM';
    return { name, label: SETTING_LABELS[setting], unit, assumed, isMinimum, found, adoption };
  });
}

/** The change to the project's aircraft that takes on every value that can be taken on. */
export function changeToAdopt(differences: readonly ParameterDifference[]): Partial<Aircraft> {
  return differences.reduce<Partial<Aircraft>>((change, { adoption }) => ({ ...change, ...adoption }), {});
}

export function foundText({ found, unit }: ParameterDifference): string {
  return found === undefined ? 'not reported' : withUnit(found, unit);
}

export function assumedText({ assumed, unit, isMinimum }: ParameterDifference): string {
  return `${isMinimum ? 'at least ' : ''}${withUnit(assumed, unit)}`;
}

export function differenceText(difference: ParameterDifference): string {
  return `${difference.name} is ${foundText(difference)}, and the plan assumes ${assumedText(difference)}.`;
}
