import { type Day, parseIso } from '../dates/day.ts';
import { highest, inTurn, lowest } from '../order.ts';
import type { Stored } from './rows.ts';
import { Timeline } from './timeline.ts';

/** The value that says that a security has none, from that row's date. */
export const NO_VALUE = 'n/a';

export type AttributeType = 'number' | 'date' | 'category';
type Row = Stored<'attributes'>;

/** "ESG Score" and "esg-score" are both `esg_score`. */
export function attributeName(written: string): string {
  return written
    .normalize()
    .toLowerCase()
    .replaceAll('%', ' pct ')
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .filter(Boolean)
    .join('_');
}

/** The type of one stored value. Digits with a leading zero are a code. */
export function typeOfValue(value: string): AttributeType {
  if (/^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/.test(value)) return 'number';
  return parseIso(value) === null ? 'category' : 'date';
}

/** Maps each value, in upper case, to its most common spelling, so that "Banks" and "BANKS" are one group. */
function usualSpellings(values: readonly string[]): Map<string, string> {
  const usualLast = inTurn<[string, string[]]>(
    lowest(([, same]) => same.length),
    highest(([value]) => Number(value === value.toUpperCase())),
    (a, b) => lowest<[string, string[]]>(([value]) => value)(b, a),
  );
  const spellings = [...Map.groupBy(values, (value) => value)].sort(usualLast);
  return new Map(spellings.map(([value]) => [value.toUpperCase(), value]));
}

/** One of the user's own fields. It is a number or a date if all of its values are. */
export class Attribute {
  readonly name: string;
  /** Null while no row has a value. */
  readonly type: AttributeType | null;
  readonly rows: readonly Row[];
  readonly #byId: ReadonlyMap<string, Timeline<Row>>;
  readonly #spellings: ReadonlyMap<string, string>;

  constructor(name: string, rows: readonly Row[]) {
    const values = rows.flatMap(({ value }) => (value === NO_VALUE ? [] : value));
    const types = new Set([...new Set(values)].map(typeOfValue));
    this.name = name;
    this.rows = rows;
    this.type = types.size > 1 ? 'category' : ([...types].at(0) ?? null);
    this.#spellings = usualSpellings(this.type === 'category' ? values : []);
    this.#byId = new Map(
      Array.from(
        Map.groupBy(rows, ({ id }) => id),
        ([id, own]) => [id, new Timeline(own, ({ date }) => date ?? -Infinity)],
      ),
    );
  }

  /** One security's rows, oldest first. */
  rowsOf(id: string): readonly Row[] {
    return this.#byId.get(id)?.rows ?? [];
  }

  /** The row in force, if it has a value. */
  rowOn(id: string, day: Day): Row | undefined {
    const row = this.#byId.get(id)?.on(day);
    return row?.value === NO_VALUE ? undefined : row;
  }

  valueOn(id: string, day: Day): string | number | null {
    const value = this.rowOn(id, day)?.value;
    if (value === undefined) return null;
    if (this.type === 'category') return this.#spellings.get(value.toUpperCase()) ?? value;
    return this.type === 'date' ? parseIso(value) : Number(value);
  }
}

/** By name, in alphabetical order. */
export function attributesIn(rows: readonly Row[]): Map<string, Attribute> {
  const byName = [...Map.groupBy(rows, ({ attribute }) => attribute)].sort(lowest(([name]) => name));
  return new Map(byName.map(([name, own]) => [name, new Attribute(name, own)]));
}
