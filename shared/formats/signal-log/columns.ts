// Which columns of a log hold the level, the height and the time.
import { quoted } from '../../geo/coordinates/angle';
import type { LevelUnit } from '../../models/calibration/samples';
import type { Column } from '../import/columns/layout';
import { bestColumn } from '../import/columns/position-columns';
import { otherOwnerIn, says } from '../import/columns/vocabulary';
import { amountIn, mostly, startsWithDate } from '../import/table/cells';
import { listed } from '../import/table/wording';
import { LogNeedsOption } from './options';

const RECEIVED_POWER = /\b(\w*rssi|rss|(ss|csi)?rsrp|rscp|rsl|rx ?(lev|level|power|pwr)|prx)\b/;
const DBM = /\bd ?b ?m\b|\bdbmw\b/;
const SNR = /\b(l?snr|(ss|rs)?si?nr|cnr|s n)\b/;
const LEVEL =
  /\b(signal|level|power|pwr|strength|d ?b(fs)?|pegel|\w*pegel|\w*starke|niveau|nivel|senal|sinal|segnale)\b/;
/** Other things that a radio's log gives in decibels, or calls a level. */
const NOT_LEVEL =
  /\b(tx\w*|transmit\w*|eirp|noise|floor|rsrq|quality|gain|loss|margin|sensitivity|threshold|batt\w*|sea|water|gps|gnss|sat\w*|std|sd|percent|pct|m ?w|w|watts?|v)\b/;
const HEIGHT = /\b(height|hgt|hauteur|altura|altezza|(rel|relative|baro|gps)alt(itude)?|flugho?e?he)\b/;
const TIME = /\b(t|time|timestamp|datetime|utc|epoch|millis|zeit|temps|tiempo)\b/;

const nameOf = ({ words }: Column): string => words.join(' ').replace(/signal (to )?noise( ratio)?/, 'snr');

export function holdsNumbers({ values }: Column): boolean {
  return mostly(values, (text) => !startsWithDate(text) && amountIn(text) !== undefined);
}

/** By its header, or by the unit in its cells. */
export function levelUnitOf(column: Column): LevelUnit {
  if (SNR.test(nameOf(column)) && !DBM.test(nameOf(column))) return 'snr';
  if (DBM.test(nameOf(column)) || mostly(column.values, (text) => /dbm$/i.test(text))) return 'dbm';
  // Some radios give an RSSI on a scale of their own, from 0 up.
  const isNegative = mostly(column.values, (text) => (amountIn(text)?.value ?? 0) < 0);
  return RECEIVED_POWER.test(nameOf(column)) && isNegative ? 'dbm' : 'relative';
}

/** Power comes before the SNR, which many receivers cap. */
export function levelScore(column: Column): number {
  const name = nameOf(column);
  if (NOT_LEVEL.test(name) || column.header.includes('%')) return 0;
  const unit = levelUnitOf(column);
  if (unit === 'dbm') return /rsrp/.test(name) ? 5 : RECEIVED_POWER.test(name) ? 4 : 3;
  return SNR.test(name) ? 2 : Number(LEVEL.test(name) || RECEIVED_POWER.test(name));
}

export const isAboveTakeOff = (column: Column): boolean =>
  says(column.words, 'relative') ||
  /take ?off|\b(home|launch|start|rel(ative)?alt\w*)\b/.test(nameOf(column));

export const isAboveGround = (column: Column): boolean => /\b(m?agl|hag|ground)\b/.test(nameOf(column));

export const isAboveSea = (column: Column): boolean =>
  says(column.words, 'seaLevel') || says(column.words, 'ellipsoid') || /sea ?level/.test(nameOf(column));

export const isCalledHeight = (column: Column): boolean => /\bheight\b/.test(nameOf(column));

export function heightScore(column: Column): number {
  const { words } = column;
  const isNamed =
    HEIGHT.test(nameOf(column)) || says(words, 'elevation') || /^(m?agl|hag)\b/.test(nameOf(column));
  const isOther =
    says(words, 'notHeight') ||
    says(words, 'metadata') ||
    says(words, 'mount') ||
    says(words, 'device') ||
    column.header.includes('°') ||
    /\b(max|min|sonar|ultrasonic|vps)\b/.test(nameOf(column)) ||
    (!/\b(above|over|from|rel\w*)\b/.test(nameOf(column)) && (otherOwnerIn(words) || says(words, 'ground')));
  if (!isNamed || isOther) return 0;
  if (isAboveGround(column)) return 3;
  if (isAboveTakeOff(column)) return 5;
  return isAboveSea(column) ? 1 : isCalledHeight(column) ? 4 : 2;
}

const ROLES = {
  levelColumn: { score: levelScore, what: 'signal levels, such as rssi, snr, rsrp or dBm,' },
  heightColumn: { score: heightScore, what: 'heights, such as height_m or rel_alt,' },
};

/** The column that the user named, or else the best of those that hold numbers. @throws LogNeedsOption */
export function columnFor(role: keyof typeof ROLES, columns: readonly Column[], wanted?: string): Column {
  const { score, what } = ROLES[role];
  const numeric = columns.filter(holdsNumbers);
  const found =
    wanted === undefined
      ? (bestColumn(numeric, score) ?? bestColumn(columns, score))
      : (columns.find(({ label }) => label === wanted) ??
        columns.find(({ label, index }) =>
          [label.toLowerCase(), `${index + 1}`].includes(wanted.toLowerCase()),
        ));
  if (found) return found;
  const others = columns.length > 0 ? listed(columns.map(({ label }) => label)) : 'none';
  throw new LogNeedsOption(
    role,
    `${wanted === undefined ? `No column of ${what} was found` : `There is no column ${quoted(wanted)}`}. Beside the position, the log has ${others}.`,
    numeric.map(({ label }) => label),
  );
}

export function timeColumn(columns: readonly Column[]): Column | undefined {
  return columns.find((column) => TIME.test(nameOf(column)));
}
