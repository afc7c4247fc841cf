// Long lists of numeric records cross between processes as columns: copying a typed array costs next to
// nothing, while the context bridge copies objects one property at a time.
export type Columns<Row> = { [Key in keyof Row]: Float64Array };

type Numeric<Row> = { [Key in keyof Row]: number };

export function toColumns<Row extends Numeric<Row>>(
  rows: readonly Row[],
  keys = Object.keys(rows[0] ?? {}) as (keyof Row)[],
): Columns<Row> {
  const column = (key: keyof Row): Float64Array => {
    const values = new Float64Array(rows.length);
    for (let index = 0; index < rows.length; index++) values[index] = rows[index][key];
    return values;
  };
  return Object.fromEntries(keys.map((key) => [key, column(key)])) as Columns<Row>;
}

export function toRows<Row>(columns: Columns<Row>): Row[] {
  const entries = Object.entries<Float64Array>(columns);
  // Copies of one row share its shape, and filling them a column at a time keeps each store to one key.
  const blank = Object.fromEntries(entries.map(([key]) => [key, NaN]));
  const rows = Array.from({ length: entries[0]?.[1].length ?? 0 }, () => ({ ...blank }));
  for (const [key, values] of entries)
    for (let index = 0; index < rows.length; index++) rows[index][key] = values[index];
  return rows as Row[];
}
