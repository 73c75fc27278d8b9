import { z } from 'zod';
import type { BondTerms } from '../../bonds/conventions.ts';
import type { Bond } from '../../market/bond.ts';
import { isCountry, isCurrency, isExchange } from '../../market/codes.ts';
import type { Equity } from '../../market/equity.ts';
import type { Market } from '../../market/market.ts';
import {
  COUPON_TYPES,
  type EquityRow,
  FREQUENCIES,
  ISSUE_MARKETS,
  ISSUER_TYPES,
  SHARE_TYPES,
  type TableName,
} from '../../market/rows.ts';
import type { BasicTerms, Security } from '../../market/security.ts';
import { memoize } from '../../memoize.ts';
import { capitalised, oneOf, someOf } from '../../words.ts';
import { defineRule, type OptionFault, type RuleSchema, type ScreenLogic } from '../rule.ts';

/** The values that a column can hold at all. */
interface Range {
  has: (value: string) => boolean;
  expected: string;
}

interface Field<Terms> {
  label: string;
  read: (terms: Terms) => string | number | null;
  /** Left out for free text. */
  range?: Range;
}

type Value = string | number;

const values = z.array(z.union([z.string(), z.number()])).min(1);
const keyOf = (value: Value): string => String(value).toUpperCase();

function among(choices: readonly Value[]): Range {
  return { has: (key) => choices.map(keyOf).includes(key), expected: oneOf(choices) };
}

const COUNTRY: Range = { has: isCountry, expected: 'an ISO country code, as CA, DE or GB' };
const CURRENCY: Range = { has: isCurrency, expected: 'an ISO currency code, as CAD' };
const EXCHANGE: Range = { has: isExchange, expected: 'a market identifier code, as XTSE' };

function outOfRange(range: Range | undefined, listed: readonly Value[]): OptionFault[] {
  return listed.flatMap((input, position) =>
    !range || range.has(keyOf(input)) ? [] : { path: ['in', position], input, message: `Expected ${range.expected}` },
  );
}

/** A screen on one column of a security's terms. Case does not matter. */
function fieldScreen<Terms extends BasicTerms, Item extends Security<Terms>>(
  table: TableName,
  allIn: (market: Market) => Iterable<Item>,
  fields: Record<string, Field<Terms>>,
): RuleSchema<ScreenLogic<Item>> {
  const options = { field: z.enum(Object.keys(fields)), in: values, exclude: z.boolean().default(false) };
  const build = ({ field, in: listed, exclude }: z.output<z.ZodObject<typeof options>>): ScreenLogic<Item> => {
    const { label, read, range } = fields[field];
    const wanted = new Set(listed.map(keyOf));
    const passes = memoize((value: Value | null) => (value !== null && wanted.has(keyOf(value))) !== exclude);
    const unmatchedIn = (market: Market): string[] => {
      const known = new Set(
        [...allIn(market)].flatMap(({ versions }) => versions.rows.map((terms) => keyOf(read(terms) ?? ''))),
      );
      return listed.filter((value) => !known.has(keyOf(value))).map((value) => `"${value}"`);
    };
    return {
      title: capitalised(label),
      needs: `${exclude ? `any ${label} but` : label} ${oneOf(listed)}`,
      couldPass: (security) => security.versions.rows.some((terms) => read(terms) === null || passes(read(terms))),
      prepare: ({ selectionDay, pricer, warn }) => {
        // A misspelt name in an exclusion list would leave the security in, and nothing would show it.
        const unmatched = exclude && !range ? unmatchedIn(pricer.market) : [];
        if (unmatched.length > 0)
          warn(
            `Nothing is excluded by the ${label} ${someOf(unmatched)}: no row of the ${table} table has it. Check the spelling.`,
          );
        return (security) => {
          const value = read(security.terms(selectionDay));
          if (value !== null) return { passed: passes(value), seen: () => `${label} ${value}` };
          const seen = (): string => `no ${label} is stated`;
          return exclude
            ? { passed: true, seen }
            : { passed: false, seen, lacks: { what: `a stated ${label}`, table } };
        };
      },
    };
  };
  return defineRule('field', options, build, ({ field, in: listed }) => outOfRange(fields[field].range, listed));
}

export const bondField = fieldScreen<BondTerms, Bond>('bonds', (market) => market.bonds().values(), {
  id: { label: 'id', read: (terms) => terms.id },
  isin: { label: 'ISIN', read: (terms) => terms.isin ?? terms.id },
  issuer: { label: 'issuer', read: (terms) => terms.issuer },
  country: { label: 'country', read: (terms) => terms.country, range: COUNTRY },
  currency: { label: 'currency', read: (terms) => terms.currency, range: CURRENCY },
  issuer_type: { label: 'issuer type', read: (terms) => terms.issuer_type, range: among(ISSUER_TYPES) },
  coupon_type: { label: 'coupon type', read: (terms) => terms.coupon_type, range: among(COUPON_TYPES) },
  frequency: { label: 'coupon frequency', read: (terms) => terms.frequency, range: among(FREQUENCIES) },
  market: { label: 'market', read: (terms) => terms.market, range: among(ISSUE_MARKETS) },
  series: { label: 'series', read: (terms) => terms.series ?? 'none' },
});

export const equityField = fieldScreen<EquityRow, Equity>('equities', (market) => market.equities().values(), {
  id: { label: 'id', read: (terms) => terms.id },
  exchange: { label: 'primary listing', read: (terms) => terms.exchange, range: EXCHANGE },
  share_type: { label: 'share type', read: (terms) => terms.share_type, range: among(SHARE_TYPES) },
  industry: { label: 'industry', read: (terms) => terms.industry },
  currency: { label: 'currency', read: (terms) => terms.currency, range: CURRENCY },
});
