import { z } from 'zod';
import type { BondTerms } from '../../bonds/conventions.ts';
import type { Bond } from '../../market/bond.ts';
import type { Equity } from '../../market/equity.ts';
import type { EquityRow, TableName } from '../../market/rows.ts';
import type { BasicTerms, Security } from '../../market/security.ts';
import { capitalised, oneOf } from '../../words.ts';
import { defineRule, type RuleSchema, type ScreenLogic } from '../rule.ts';

interface Field<Terms> {
  label: string;
  read: (terms: Terms) => string | number | null;
}

const values = z.array(z.union([z.string(), z.number()])).min(1);

/** A screen on one column of a security's terms. Case does not matter. */
function fieldScreen<Terms extends BasicTerms, Item extends Security<Terms>>(
  table: TableName,
  fields: Record<string, Field<Terms>>,
): RuleSchema<ScreenLogic<Item>> {
  const options = { field: z.enum(Object.keys(fields)), in: values, exclude: z.boolean().default(false) };
  return defineRule('field', options, ({ field, in: listed, exclude }): ScreenLogic<Item> => {
    const { label, read } = fields[field];
    const wanted = new Set(listed.map((value) => String(value).toLowerCase()));
    const passes = (value: string | number | null): boolean =>
      (value !== null && wanted.has(String(value).toLowerCase())) !== exclude;
    return {
      title: capitalised(label),
      needs: `${exclude ? `any ${label} but` : label} ${oneOf(listed)}`,
      couldPass: (security) => security.versions.rows.some((terms) => read(terms) === null || passes(read(terms))),
      prepare:
        ({ selectionDay }) =>
        (security) => {
          const value = read(security.terms(selectionDay));
          if (value !== null) return { passed: passes(value), seen: () => `${label} ${value}` };
          const seen = (): string => `no ${label} is stated`;
          return exclude
            ? { passed: true, seen }
            : { passed: false, seen, lacks: { what: `a stated ${label}`, table } };
        },
    };
  });
}

export const bondField = fieldScreen<BondTerms, Bond>('bonds', {
  id: { label: 'id', read: (terms) => terms.id },
  isin: { label: 'ISIN', read: (terms) => terms.isin ?? terms.id },
  issuer: { label: 'issuer', read: (terms) => terms.issuer },
  country: { label: 'country', read: (terms) => terms.country },
  currency: { label: 'currency', read: (terms) => terms.currency },
  issuer_type: { label: 'issuer type', read: (terms) => terms.issuer_type },
  coupon_type: { label: 'coupon type', read: (terms) => terms.coupon_type },
  frequency: { label: 'coupon frequency', read: (terms) => terms.frequency },
  market: { label: 'market', read: (terms) => terms.market },
  series: { label: 'series', read: (terms) => terms.series ?? 'none' },
});

export const equityField = fieldScreen<EquityRow, Equity>('equities', {
  id: { label: 'id', read: (terms) => terms.id },
  exchange: { label: 'primary listing', read: (terms) => terms.exchange },
  share_type: { label: 'share type', read: (terms) => terms.share_type },
  industry: { label: 'industry', read: (terms) => terms.industry },
  currency: { label: 'currency', read: (terms) => terms.currency },
});
