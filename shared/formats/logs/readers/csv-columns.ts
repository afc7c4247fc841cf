// Which columns of a track's table hold what. The names are those of Airdata, Litchi, DatCon, and the converters of
// DJI's flight records (PhantomHelp, TXTlogToCSVtool, dji-log-parser), whose columns start with "OSD.".
import type { Column } from '../../import/columns/layout';
import { bestColumn } from '../../import/columns/position-columns';
import { axisScore, otherOwnerIn } from '../../import/columns/vocabulary';

/** Each quantity's names, best first, in lower case and without marks or a unit. */
const NAMES = {
  lat: ['osdlatitude', 'imuatti0?latitude', 'latitude', 'gps0?lat'],
  lon: ['osdlongitude', 'imuatti0?longitude', 'longitude', 'gps0?long'],
  height: ['heightabovetakeoff', 'osdheight', 'ascent', '(imuatti0?|general)?relativeheight'],
  elapsed: ['osdflytime', '(clock)?offsettime', 'time'],
  calendar: ['datetime(utc)?', 'custom(date|update)time', 'gps0?datetimestamp'],
  north: ['(osd)?xspeed', 'velocityx', '(imuatti0?)?veln'],
  east: ['(osd)?yspeed', 'velocityy', '(imuatti0?)?vele'],
  down: ['(osd)?zspeed', '(imuatti0?)?veld'],
  roll: ['(osd|imuatti0?)?roll'],
  pitch: ['(osd|imuatti0?)?pitch'],
  heading: ['(osd|imuatti0?)?yaw', '(compass)?heading'],
  percent: ['batterypercent', 'remainpowerpercent', 'battery1?chargelevel', 'centerbatteryrelativecapacity'],
  volts: ['(battery1?)?voltage'],
  amperes: ['(battery1?)?current'],
  motors: ['osdismotor(on|up)', 'ismotorson'],
  mode: ['(osd)?flycstate', 'flightmode'],
  // Only Litchi has it, and its "altitude" counts from the take-off.
  litchi: ['isflying'],
  altitude: ['altitude'],
};

export type Quantity = keyof typeof NAMES;
export const QUANTITIES = Object.keys(NAMES) as Quantity[];

const UNIT = /\s*(?:\(([^()]*)\)|\[([^[\]]*)\]|[_ ](m|ft|feet|s|ms|us|mps|deg))$/i;

/** In lower case, as in "speed(mph)", "OSD.height [ft]" or "time_ms". */
export const unitOf = ({ header }: Column): string | undefined =>
  UNIT.exec(header)?.slice(1).find(Boolean)?.trim().toLowerCase();

/** DatCon marks what it has calculated or derived with ":C" or ":D". */
const nameOf = ({ header }: Column): string =>
  header
    .replace(UNIT, '')
    .replace(/:[CD]$/, '')
    .toLowerCase()
    .replace(/[^a-z\d]/g, '');

/** Of two with one name, the one that states its unit. */
export function columnOf(columns: readonly Column[], quantity: Quantity): Column | undefined {
  for (const name of NAMES[quantity]) {
    const pattern = new RegExp(`^${name}$`);
    const named = columns.filter((column) => pattern.test(nameOf(column)));
    if (named.length > 0)
      return named.find((column) => !/^(|formatted|local)$/.test(unitOf(column) ?? '')) ?? named[0];
  }
  return undefined;
}

export function positionColumns(columns: readonly Column[]): [lat: Column, lon: Column] | undefined {
  const [lat, lon] = (['lat', 'lon'] as const).map(
    (axis) =>
      columnOf(columns, axis) ??
      bestColumn(columns, ({ words }) => (otherOwnerIn(words) ? 0 : axisScore(words, axis))),
  );
  return lat && lon && [lat, lon];
}
