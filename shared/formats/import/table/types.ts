// bytes → sheets (an adapter) → a table → its header and columns → sensors
import type { Place, Sensor } from '../../../project/schema';
import type { ZoneList } from '../../zones/zone-list';
import type { Columns, ImportOptions } from './options';

/** A number is one that the file stores as such, so that no decimal mark is in doubt. */
export type Cell = string | number;

export interface Row {
  /** Its line, row or record in the file, from 1. */
  at: number;
  cells: Cell[];
  /** Why the adapter already knows that this row gives no sensor. */
  skip?: string;
  /** For a vertex of a line: what its name starts with. */
  vertexOf?: string;
}

export interface Table {
  /** What the format calls a row. */
  rowWord: 'Line' | 'Row' | 'Column' | 'Feature' | 'Record' | 'Waypoint';
  rows: Row[];
  /** Given when the format names its columns itself. */
  headers?: string[];
  /** The columns that the format settles. */
  columns?: Columns;
  crs?: string;
  /** Text about the table from outside it, which may name a datum. */
  captions?: string[];
  /** The cause to give if it has no rows. */
  whyEmpty?: string;
  /** The separator also turns up inside values, so that a row with too many cells may have shifted. */
  mayShift?: boolean;
  /** How many vertices the file's lines have. */
  vertexCount?: number;
  /** A mission's or a flight's take-off point. */
  home?: Place;
  /** A mission's geofence. Its warnings are among the table's. */
  fence?: ZoneList;
  /** How long a mission takes as it stands, or why that is not known. */
  prediction?: string;
  warnings?: string[];
}

/** A worksheet, a folder, a layer or a file of an archive. */
export interface Sheet {
  name: string;
  /** Holds some of another sheet's rows, so that none is lost by leaving it unread. */
  isPart?: boolean;
  read: () => Table;
}

export type Adapter = (bytes: Uint8Array, options: ImportOptions) => Sheet[] | Promise<Sheet[]>;

/** A sensor as a list gives it: data and energy may be missing. */
export type ListedSensor = Omit<Sensor, 'type' | 'dataBits' | 'energyJ'> &
  Partial<Pick<Sensor, 'dataBits' | 'energyJ'>>;

/** A row that gives no sensor of its own. */
export interface UnusedRow {
  at: number;
  /** The row's name, or else how it begins. */
  label: string;
  reason: string;
}

export interface SensorList {
  sensors: ListedSensor[];
  /** The row of each sensor. */
  sensorRows: number[];
  skipped: UnusedRow[];
  merged: UnusedRow[];
  /** What was assumed or ignored, apart from the rows above. */
  warnings: string[];
}

/** A list as far as it could be read, with what the user needs in order to change the reading. */
export interface ListPreview
  extends SensorList, Pick<Table, 'rowWord' | 'vertexCount' | 'home' | 'fence' | 'prediction'> {
  sheets: string[];
  sheet: string;
  /** Each column's header, or its letter, and its first value. */
  headers: { label: string; example: string }[];
  columns: Columns;
  /** Some rows have no position, and stand for sensors among the `known`. */
  namesKnown: boolean;
  /** Why there are no sensors, and the option that may help. */
  problem?: { message: string; option?: keyof ImportOptions };
}
