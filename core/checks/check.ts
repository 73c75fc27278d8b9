import type { Day } from '../dates/day.ts';
import type { Span } from '../market/market-data.ts';
import type { Market } from '../market/market.ts';
import type { Origin, TableName } from '../market/rows.ts';
import { highest, inTurn, lowest } from '../order.ts';
import type { BondSeries, DailySeries, RateSeries, StockSeries } from './daily-series.ts';

/** An error is almost certainly wrong and would give a wrong level. A warning should be looked at, but may be correct. */
export type Severity = 'error' | 'warning';

export interface Finding {
  severity: Severity;
  table: TableName;
  /** The security or currency pair; null where a whole market is concerned. */
  id: string | null;
  from: Day | null;
  to: Day | null;
  /** How many rows are concerned, or are missing. */
  rows: number;
  message: string;
  /** The file and line of the first row concerned, or of the row before a gap. */
  origin: Origin | null;
}

/** For each table, the days that are of interest, if not all are. */
export type DaysOfInterest = Partial<Record<DailySeries['table'], Span>>;

export interface Evidence {
  market: Market;
  /** Every id in the prices table, known as a bond or not. */
  pricedIds: readonly string[];
  series: readonly DailySeries[];
  /** The same series, by kind. */
  bonds: readonly BondSeries[];
  stocks: readonly StockSeries[];
  rates: readonly RateSeries[];
  ofInterest: DaysOfInterest;
}

export interface Check {
  name: string;
  title: string;
  looksFor: string;
  remedy: string;
  /** If it reads no prices: every table that can alter its findings. A change to none of them is not checked by it. */
  reads?: readonly Exclude<TableName, 'prices'>[];
  find(evidence: Evidence): Finding[];
}

export interface Run {
  first: number;
  last: number;
}

/** Joins ascending positions into runs of consecutive ones. */
export function runsOf(positions: readonly number[]): Run[] {
  const runs: Run[] = [];
  for (const position of positions) {
    const open = runs.at(-1);
    if (open?.last === position - 1) open.last = position;
    else runs.push({ first: position, last: position });
  }
  return runs;
}

/**
 * Finds the runs of consecutive positions below `length` at which `holds` is true. A check that looks at every bond price
 * has its own loop instead, because millions of calls cost more than the comparisons.
 */
export function runsWhere(length: number, holds: (position: number) => boolean): Run[] {
  const positions: number[] = [];
  for (let position = 0; position < length; position += 1) if (holds(position)) positions.push(position);
  return runsOf(positions);
}

/** The part of a finding that points at one row without a date. */
export function onRow(table: TableName, row: Origin & { id: string }): Omit<Finding, 'severity' | 'message'> {
  return { table, id: row.id, from: null, to: null, rows: 1, origin: row };
}

/** The part of a finding that points at rows of one id, given by ascending date. */
export function onDatedRows(
  table: TableName,
  rows: readonly (Origin & { id: string; date: Day })[],
): Omit<Finding, 'severity' | 'message'> {
  return { ...onRow(table, rows[0]), from: rows[0].date, to: rows[rows.length - 1].date, rows: rows.length };
}

/** Errors before warnings, and within each the most recent first. Findings without a date come last. */
export const errorsFirst = inTurn<Finding>(
  lowest(({ severity }) => Number(severity !== 'error')),
  highest(({ from, to }) => to ?? from ?? -Infinity),
);
