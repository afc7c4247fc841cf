// Dates and times of day, as GPX and tables write them.

const DAY_S = 86_400;
const DATE = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)[T ,]+/i;
const TIME = /(?<![\d:])(\d\d?):(\d\d):(\d\d(?:[.,]\d+)?) ?([AP]M)? ?(Z|UTC|GMT|([+-])(\d\d):?(\d\d)?)?$/i;

export interface Moment {
  /** Since 1970 if it has a date, or else since midnight. */
  timeS: number;
  hasDate: boolean;
  hasZone: boolean;
}

/** Only a date that starts with its year is read, since 01/02/2024 is two days. A track needs no more than the time. */
export function momentIn(text: string): Moment | undefined {
  const time = TIME.exec(text);
  if (!time) return undefined;
  const [, hours, minutes, seconds, half, zone, sign, zoneHours = 0, zoneMinutes = 0] = time;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const aheadS = (sign === '-' ? -1 : 1) * (3600 * Number(zoneHours) + 60 * Number(zoneMinutes));
  const date = DATE.exec(text);
  const dayS = date ? Date.UTC(Number(date[1]), Number(date[2]) - 1, Number(date[3])) / 1000 : 0;
  return {
    timeS: dayS + 3600 * hour + 60 * Number(minutes) + Number(seconds.replace(',', '.')) - aheadS,
    hasDate: date !== null,
    hasZone: zone !== undefined,
  };
}

/** Gives the seconds of each moment in turn. Times without a date run on past midnight. */
export function runningClock(): (moment: Moment) => number {
  let lastS: number | undefined;
  return ({ timeS, hasDate }) =>
    (lastS = hasDate ? timeS : timeS + DAY_S * Math.round(((lastS ?? timeS) - timeS) / DAY_S));
}
