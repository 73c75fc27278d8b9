import { isHedged } from '../../core/formulas/hedge.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import type { Market } from '../../core/market/market.ts';
import type { TableName } from '../../core/market/rows.ts';
import type { Shortfall, Want } from '../../core/market/shortfall.ts';
import { securitiesOf } from '../../core/run/priced-days.ts';
import { allOf, capitalised } from '../../core/words.ts';
import {
  freeSourceOf,
  type GovernmentFact,
  GOVERNMENTS,
  TRADEWEB_PRICES,
} from '../../data/import/sources/free-files.ts';

/** A file that an index is waiting for. */
export interface Need {
  /** "Amounts for German bonds" */
  title: string;
  /** Where to get it, as a sentence. */
  source: string;
  tables: readonly TableName[];
}

const NOT_FREE = 'We know of no free source. An export from a data vendor or from your own records will do.';

const FORWARDS: Need = { title: 'Three-month forward rates', source: NOT_FREE, tables: ['fx'] };
const SPOTS: Need = {
  title: 'Exchange rates',
  source:
    "Free sources that import without editing: the ECB's reference rates; the Bank of Canada's daily rates; FRED's.",
  tables: ['fx'],
};
const CLOSES: Need = {
  title: 'Closes and volumes of stocks',
  source: "Free sources that import without editing: Yahoo Finance's price history, a file for each stock.",
  tables: ['equities', 'closes'],
};
const FLOATS: Need = {
  title: 'Free floats of stocks',
  source: "Free from each company's reports. Save them as a table with date, id and free_float_shares.",
  tables: ['floats'],
};

const FOR_TABLE: Partial<Record<TableName, Need>> = { closes: CLOSES, floats: FLOATS };

/** Keyed by what a rule needs: the name of that data, and which of a government's files has it. */
const FACTS: Partial<Record<string, [noun: string, fact?: GovernmentFact]>> = {
  'an amount': ['Amounts', 'amounts'],
  'an issue date': ['Issue dates', 'issueDates'],
  'a recent price': ['Prices', 'prices'],
  'a rating': ['Ratings'],
};

function bondsOf(countries: readonly string[]): string {
  const known = countries.flatMap((country) => GOVERNMENTS[country]?.bonds ?? []);
  if (countries.length === 1 && known.length === 1) return known[0];
  return countries.length > 0 && countries.length <= 7 ? `bonds of ${allOf(countries)}` : 'bonds';
}

function needFor({ what, table, countries }: Want): Need {
  if (table === 'fx') return what === 'a forward rate' ? FORWARDS : SPOTS;
  if (FOR_TABLE[table]) return FOR_TABLE[table];
  const [noun, fact] = FACTS[what] ?? [capitalised(what.replace(/^an? (?:stated )?/, ''))];
  return {
    title: `${noun} for ${table === 'equities' ? 'stocks' : bondsOf(countries)}`,
    source: (fact && freeSourceOf(fact, countries)) ?? NOT_FREE,
    tables: [table],
  };
}

function countriesOf({ parameters: { country, countries } }: Definition): string[] {
  return [country, countries].flat().filter((code) => typeof code === 'string');
}

/** For an index that has none of its securities, or none of their prices. */
function priceNeed(definition: Definition): Need {
  const { termsTable, priceTable } = formulaOf(definition).holds;
  if (FOR_TABLE[priceTable]) return FOR_TABLE[priceTable];
  const tables = [termsTable, priceTable];
  const countries = countriesOf(definition);
  const source = freeSourceOf('prices', countries) ?? NOT_FREE;
  if (countries.length === 1 && GOVERNMENTS[countries[0]]?.prices === TRADEWEB_PRICES)
    return { title: 'Prices of European government bonds', source, tables };
  return { title: `Terms and prices of the bonds of the ${definition.family} family`, source, tables };
}

/** A rule on a column that price files lack, such as the series of an EU bond, matches no bond. */
function unstatedSeries(definition: Definition, market: Market): Need | null {
  const countries = countriesOf(definition);
  const bonds = [...market.bonds().values()].map((bond) => bond.terms(Infinity));
  const own = bonds.filter(({ country }) => country !== null && countries.includes(country));
  const isAsked = definition.sleeves.some(({ screens }) => screens.some(({ title }) => title === 'Series'));
  if (!isAsked || own.length === 0 || own.some(({ series }) => series !== null)) return null;
  const offices = allOf(countries.flatMap((country) => GOVERNMENTS[country]?.debtOffice ?? []));
  return {
    title: `The series of ${bondsOf(countries)}`,
    source: `Free from ${offices}. Save it as a table with id and series: the rules ask for UFA, the unified funding approach.`,
    tables: ['bonds'],
  };
}

/** The exchange rates that the index needs and that are entirely missing from the workspace. */
function ratesLacking(definition: Definition, market: Market): Need[] {
  if (!formulaOf(definition).converts) return [];
  const rates = market.data.rows('fx');
  const isForeign = securitiesOf(definition, market).some(
    (security) => security.terms(Infinity).currency !== definition.currency,
  );
  return [
    ...(isHedged(definition) && rates.every(({ forward_3m }) => forward_3m === null) ? [FORWARDS] : []),
    ...(isForeign && rates.length === 0 ? [SPOTS] : []),
  ];
}

/** All the data that an index is known to lack. Forward rates come first, since they have no free source. */
export function needsOf(definition: Definition, market: Market, { tables, wants }: Shortfall): Need[] {
  const lacksPrices = wants.length === 0 && (tables.includes('prices') || tables.includes('closes'));
  const series = lacksPrices && unstatedSeries(definition, market);
  const direct = lacksPrices ? [series || priceNeed(definition)] : wants.map(needFor);
  if (direct.length === 0) return [];
  const needs = [...new Map([...direct, ...ratesLacking(definition, market)].map((one) => [one.title, one])).values()];
  return needs.sort((a, b) => Number(b === FORWARDS) - Number(a === FORWARDS));
}
