// What the operator should know of any export, whichever adapter writes it.
import { sum } from '../../../base/maths/numbers';
import { AUTOPILOT_NAMES } from '../../../models/motion/autopilots';
import type { Plan, Upload } from '../../../planning/types/plan';
import type { Aircraft, Project } from '../../../project/schema';
import { fragilityText } from '../../../view/upload-text';
import { isMissionFormat, type ExportFormatId } from './formats';
import { tuningOf } from './targets';

/** Why the exported flight is not the project's own; undefined if it is. */
export function differenceOf(own: Aircraft, flown: Aircraft): string | undefined {
  if (own === flown || flown.autopilot === undefined) return undefined;
  const target = AUTOPILOT_NAMES[flown.autopilot];
  if (own.autopilot === flown.autopilot) return "It is planned again within the format's limits.";

  const tuning = tuningOf(own).join(', ');
  if (own.autopilot === undefined) {
    const kept = tuning && ` It keeps the project's limits (${tuning}): set ${target} to match.`;
    return `It is planned for ${target}, as the project names no autopilot.${kept}`;
  }
  const named = AUTOPILOT_NAMES[own.autopilot];
  const dropped =
    tuning && ` The project's settings for ${named} (${tuning}) give way to ${target}'s defaults.`;
  return `It is planned for ${target} instead of ${named}.${dropped}`;
}

/** A payload that looks at the aircraft's position a few times a second could step over a shorter upload. */
const SHORT_UPLOAD_S = 1;

export function shortUploadWarnings(uploads: readonly Upload[]): string[] {
  const short = uploads.filter(
    ({ power }) => sum(power, ({ startS, endS }) => endS - startS) < SHORT_UPLOAD_S,
  );
  if (short.length === 0) return [];
  const who =
    short.length === 1 ? `${short[0].name} is` : `${short[0].name} and ${short.length - 1} more are`;
  return [
    `${who} given under ${SHORT_UPLOAD_S} s to send. A payload that follows the power schedule by position could miss so brief a turn: have it wait for each sensor to finish.`,
  ];
}

export const COLLECTS_NOTHING =
  'This mission collects no data: the project has no sensor that is on and still to be collected.';

export function exportWarnings(flown: Project, plan: Plan, formatId: ExportFormatId): string[] {
  const uploads = plan.sorties.flatMap((sortie) => sortie.uploads);
  const fragility = isMissionFormat(formatId) && fragilityText(uploads);
  const warnings = fragility ? [fragility] : [];
  if (isMissionFormat(formatId) && uploads.length === 0) warnings.push(COLLECTS_NOTHING);
  if (isMissionFormat(formatId) || formatId === 'power') warnings.push(...shortUploadWarnings(uploads));
  if (formatId === 'power' && flown.aircraft.autopilot === undefined) {
    warnings.push(
      'The project names no autopilot, so this schedule matches no mission file. To fly it, export it for a mission format.',
    );
  }
  const unfenced = [
    flown.noFlyZones?.length && 'no-fly zones',
    flown.keepInAreas?.length && 'keep-in areas',
  ].filter(Boolean);
  if (isMissionFormat(formatId) && formatId !== 'plan' && unfenced.length > 0) {
    warnings.push(
      `This format holds no geofence, so the aircraft will not know of the ${unfenced.join(' or ')}.`,
    );
  }
  return warnings;
}
