// A flight against its plan, in an operator's words.
import { formatDuration } from '../base/units/format';
import type { Sortie } from '../planning/types/plan';
import { batteryLeftPercent } from './traces';

export function latenessText(lateS: number): string {
  const wholeS = Math.round(Math.abs(lateS));
  if (wholeS === 0) return 'On time';
  return `${wholeS < 60 ? `${wholeS} s` : formatDuration(wholeS)} ${lateS > 0 ? 'late' : 'early'}`;
}

/** Rounded down, so that 100% is never said of a sensor that is short. */
export function shareText(percent: number): string {
  return `${Math.floor(Math.min(100, percent + 1e-6))}%`;
}

interface Place {
  phase: 'before' | 'route' | 'after';
  plannedS: number;
}

/** What the plan says of the battery here. It starts from a full one. Absent if the plan has no battery. */
export function plannedBattery(
  { battery, batteryPercent }: Pick<Sortie, 'battery' | 'batteryPercent'>,
  { phase, plannedS }: Place,
): { leastPercent: number; text: string } | undefined {
  if (!battery || batteryPercent === undefined) return undefined;
  const leastPercent =
    phase === 'after' ? 100 - batteryPercent : batteryLeftPercent(battery, phase === 'route' ? plannedS : 0);
  const where = { before: 'after the climb', route: 'here', after: 'on landing' }[phase];
  return { leastPercent, text: `Plan: ${Math.round(leastPercent)}% ${where}` };
}
