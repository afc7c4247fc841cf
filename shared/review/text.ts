// A review in words, for the panel, the report and the terminal.
import { decimal } from '../base/decimal';
import { formatDuration } from '../base/units/format';
import type { Units } from '../base/units/systems';
import { counted } from '../base/wording';
import type { Lessons } from './learn';
import type { Review, SensorReview } from './review';
import { shortfallText } from './shortfall';

export const ESTIMATE_NOTE =
  'These are estimates, from the flown path and the radio’s model. Only the data on the aircraft tells what arrived.';
export const SIMULATED_NOTE = 'This flight was simulated. No aircraft flew, and no data was collected.';

/** Never rounded up to the whole. */
export const percentText = (percent: number): string =>
  `${percent >= 99 ? decimal(percent, 1) : Math.floor(percent)}%`;

export const countComplete = (sensors: readonly SensorReview[]): number =>
  sensors.filter(({ deliveredPercent }) => deliveredPercent === 100).length;

export function headline({ sensors }: Pick<Review, 'sensors'>): string {
  if (sensors.length === 0) return 'This sortie serves no sensor.';
  return `${countComplete(sensors)} of ${counted(sensors.length, 'sensor')} should have delivered everything.`;
}

export function timeText(routeTimeS: number, plannedS: number): string {
  return `${formatDuration(routeTimeS)} on the route, against ${formatDuration(plannedS)} planned`;
}

/** Empty for a sensor that delivered everything. */
export function reasonText({ shortfalls, nominalPercent }: SensorReview, units: Units): string {
  const isInMargin = shortfalls.length > 0 && nominalPercent === 100;
  return [
    ...shortfalls.map((shortfall) => shortfallText(shortfall, units)),
    ...(isInMargin ? ['The radio’s margin may have covered this.'] : []),
  ].join(' ');
}

export interface LessonLine {
  key: keyof Lessons;
  label: string;
  /** Absent if the log does not support one. */
  value?: string;
  text: string;
}

export function lessonLines({ accelMps2, hoverEnduranceS, wind }: Lessons, units: Units): LessonLine[] {
  const line = <Value>(
    key: keyof Lessons,
    label: string,
    { value, text }: { value?: Value; text: string },
    words: (value: Value) => string,
  ): LessonLine => ({ key, label, value: value === undefined ? undefined : words(value), text });
  return [
    line('accelMps2', 'Acceleration', accelMps2, (value) => `${value.toFixed(1)} m/s²`),
    line('hoverEnduranceS', 'Hover endurance', hoverEnduranceS, formatDuration),
    line('wind', 'Wind', wind, ({ speedMps, fromDeg }) => `${units.speed(speedMps)} from ${fromDeg}°`),
  ];
}
