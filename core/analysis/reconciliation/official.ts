import type { Day } from '../../dates/day.ts';
import { Failure } from '../../failure.ts';
import type { Definition } from '../../formulas/registry.ts';
import { indexKey } from '../../market/index-part.ts';
import type { Market } from '../../market/market.ts';
import type { Stored } from '../../market/rows.ts';
import { lowest } from '../../order.ts';
import { someOf } from '../../words.ts';

export interface OfficialList {
  day: Day;
  rows: readonly Stored<'constituents'>[];
}

/** The imported levels and constituent lists of one official index, in date order. */
export interface Official {
  /** As the imported rows spell it. */
  name: string;
  levels: readonly Stored<'published'>[];
  lists: readonly OfficialList[];
}

export function officialNames({ data }: Market): string[] {
  const names = new Set([...data.rows('published'), ...data.rows('constituents')].map(({ index }) => index));
  return [...new Map([...names].map((name) => [indexKey(name), name])).values()].sort();
}

function officialUnder(names: readonly (string | undefined)[], { data }: Market): Official | null {
  const keys = new Set(names.flatMap((name) => (name === undefined ? [] : indexKey(name))));
  const named = <Row extends { index: string; date: Day; source: number }>(rows: readonly Row[]): Row[] =>
    rows.filter(({ index }) => keys.has(indexKey(index))).sort((a, b) => a.date - b.date || a.source - b.source);
  const [levels, constituents] = [named(data.rows('published')), named(data.rows('constituents'))];
  const name = (levels.at(-1) ?? constituents.at(-1))?.index;
  if (name === undefined) return null;
  // If a day has lists under two spellings of the name, the later import wins.
  const lists = [...Map.groupBy(constituents, ({ date }) => date)].map(([day, rows]) => ({
    day,
    rows: rows
      .filter(({ index, source }) => index === rows.at(-1)?.index || source === rows.at(-1)?.source)
      .sort(lowest(({ id }) => id)),
  }));
  return { name, levels: [...new Map(levels.map((row) => [row.date, row])).values()], lists };
}

/** Finds the official data named `against`, or by default under the definition's id, name or identifiers. */
export function officialOf(definition: Definition, market: Market, against?: string): Official | null {
  const { id, name, identifiers } = definition;
  return officialUnder(against === undefined ? [id, name, ...Object.values(identifiers)] : [against], market);
}

export function noOfficialData(name: string, market: Market): Failure {
  const others = officialNames(market);
  return new Failure(
    'missing-data',
    `The workspace has no official levels or constituents of ${name}.`,
    'Import a file with the columns date, index and level, or date, index, id and weight.' +
      (others.length > 0 ? ` Or name another index with --against: there are figures of ${someOf(others, 6)}.` : ''),
  );
}

/** The largest possible rounding error: half a unit of the last decimal place that any of the figures uses. */
export function roundingOf(figures: readonly number[], leastDecimals: number): number {
  let decimals = leastDecimals;
  for (const figure of figures) while (decimals < 12 && Number(figure.toFixed(decimals)) !== figure) decimals += 1;
  return 0.5 * 10 ** -decimals;
}
