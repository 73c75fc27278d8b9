import { addMonths, type Day, fromIso, iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { RatingRow } from '../../core/market/rows.ts';
import { type Progress, silent } from '../../core/progress.ts';
import type { InputFile } from '../import/formats/sheet.ts';
import { attributeRows } from './attributes.ts';
import { bankTables } from './banks.ts';
import { canadianBonds } from './canadian-bonds.ts';
import { euroCorporateMembers, europeanCorporates } from './european-corporates.ts';
import { demoFile, tableFiles } from './files.ts';
import { fxRows } from './fx.ts';
import { governmentBonds } from './government-bonds.ts';
import { ratingsOn, spell } from './issuer.ts';
import { priceText } from './prices.ts';
import type { SimulatedBond } from './simulated-bond.ts';
import { DEMO_PARTS, type DemoPart, SOVEREIGNS } from './sovereigns.ts';
import { World } from './world.ts';

export interface DemoOptions {
  seed?: number;
  /** The first and last day with bond prices. Closes start six months earlier. Events are spread over the range. */
  from?: Day;
  to?: Day;
  /** The families of indices to make data for. */
  parts?: readonly DemoPart[];
}

/** It ends after the selections of November 2026, and before their rebalances. */
const DEMO_DEFAULTS: Required<DemoOptions> = {
  seed: 1,
  from: fromIso('2021-11-15'),
  to: fromIso('2026-11-25'),
  parts: DEMO_PARTS,
};

/** The oldest bonds must be issued within the calendars' range, and the scripted bonds must outlast the period. */
const EARLIEST = fromIso('2020-01-01');
const MONTHS = { fewest: 2, most: 72 };

function requireUsableRange(from: Day, to: Day): void {
  if (from >= EARLIEST && to >= addMonths(from, MONTHS.fewest) && to <= addMonths(from, MONTHS.most)) return;
  throw new Failure(
    'bad-usage',
    `A market cannot be simulated from ${iso(from)} to ${iso(to)}.`,
    `Choose ${MONTHS.fewest} to ${MONTHS.most} months that start on ${iso(EARLIEST)} or later.`,
  );
}

function bondsOf(world: World, parts: readonly DemoPart[]): SimulatedBond[] {
  const sovereigns = SOVEREIGNS.filter((sovereign) => sovereign.parts.some((part) => parts.includes(part)));
  return [
    ...sovereigns.flatMap((sovereign) => governmentBonds(world, sovereign)),
    ...(parts.includes('canadian') ? canadianBonds(world) : []),
    ...(parts.includes('ex-north-america') ? europeanCorporates(world) : []),
  ].filter(({ row, lastPriced }) => row.issue_date <= world.span.last && lastPriced >= world.span.first);
}

/** A bond has its issuer's ratings from the day it is issued. */
function ratingRows({ issuer, row, lastPriced }: SimulatedBond): RatingRow[] {
  const atIssue = ratingsOn(issuer, row.issue_date).map((action) => ({ ...action, date: row.issue_date }));
  const later = issuer.ratings.filter(({ date }) => date > row.issue_date && date <= lastPriced);
  return [...atIssue, ...later].map((action) => ({ ...action, id: row.id, rating: spell(action) }));
}

/** A simulated market as clean CSV files. The same options always give the same bytes. */
export function generateDemo(options: DemoOptions = {}, progress: Progress = silent): InputFile[] {
  const { seed = DEMO_DEFAULTS.seed, from = DEMO_DEFAULTS.from, to = DEMO_DEFAULTS.to, parts = DEMO_PARTS } = options;
  requireUsableRange(from, to);
  const world = new World(seed, { first: from, last: to });
  const bonds = bondsOf(world, parts);
  const banks = parts.includes('banks') ? bankTables(world) : null;
  const known = <Row extends { date: Day }>(rows: readonly Row[]): Row[] => rows.filter(({ date }) => date <= to);
  const events = [...bonds.flatMap((bond) => bond.events), ...(banks?.events ?? [])]
    .filter(({ date, announced }) => (announced ?? date) <= to)
    .sort((a, b) => a.date - b.date);
  const terms = bonds.map(({ row }) => row);
  const prices = priceText(world, bonds, parts.includes('constant-maturity'), progress);
  return [
    ...tableFiles('bonds', terms),
    ...tableFiles('amounts', known(bonds.flatMap(({ amounts }) => amounts))),
    ...tableFiles('ratings', known(bonds.flatMap(ratingRows))),
    ...(bonds.length > 0 ? [demoFile('prices', prices.join(''))] : []),
    ...tableFiles('fx', fxRows(world, parts)),
    ...tableFiles('members', euroCorporateMembers(world, bonds)),
    ...tableFiles('equities', banks?.equities ?? []),
    ...tableFiles('closes', banks?.closes ?? []),
    ...tableFiles('floats', known(banks?.floats ?? [])),
    ...tableFiles('events', events),
    ...tableFiles('attributes', attributeRows(world, bonds, banks?.equities ?? [])),
  ];
}
