import type { YieldFigures } from '../bonds/yield.ts';
import { type Day, iso } from '../dates/day.ts';
import type { Attribute } from '../market/attributes.ts';
import type { Bond } from '../market/bond.ts';
import type { Equity } from '../market/equity.ts';
import type { KindName } from '../market/kinds.ts';
import type { Pricer } from '../market/pricer.ts';
import { gradeOf } from '../market/ratings.ts';
import type { Security } from '../market/security.ts';
import { allOf } from '../words.ts';

/** A date is a `Day`, and a rating is a notch. Null is a blank. */
export type FieldValue = string | number | null;

/** The index for which a field is read. Ratings and amounts depend on its rules. */
export interface FieldContext {
  definition: { sleeves: readonly unknown[] };
  pricer: Pricer;
  /** A formula whose level is made of yields has its own conventions for them. */
  formula?: { yieldOf?(bond: Bond, day: Day, index: FieldContext): YieldFigures | null };
}

/** Units that stand for a currency, which differs from one index or security to the next. */
export const OWN_CURRENCY = "the security's own currency";
export const INDEX_CURRENCY = "the index's currency";

type Reader<Item, Value> = (security: Item, day: Day, index?: FieldContext) => Value;

/** The valid values of a field. */
export interface Allowed {
  has: (upperCase: string) => boolean;
  expected: string;
}

/** An attribute of a security, read as of a given day. */
export interface SecurityField<Value extends FieldValue = FieldValue> {
  /** The field's name as written in the middle of a sentence. */
  label: string;
  /** A `category` is stated in a security's terms, and a `band` is worked out. Both sort securities into groups. */
  type: 'category' | 'band' | 'number' | 'date' | 'rating';
  unit?: string;
  /** The kind of security for which it is in that security's currency, where `unit` cannot say so for all kinds. */
  ownCurrencyFor?: KindName;
  /** What is known against a security's value, for a rule that reads it to warn of. */
  doubt?(security: Security, day: Day): string | undefined;
  /** How it is worked out, for a tooltip. */
  help?: string;
  /** How many decimals a number is shown with: 2 unless given. */
  decimals?: number;
  /** How a number is totalled over holdings: by its mean by weight unless given. With `none` a total has no meaning. */
  total?: 'sum' | 'mean-by-face' | 'none';
  /** A rating in the spelling of its own scale, where that is not the common one. */
  gradeName?(notch: number): string;
  /** One reader for each kind of security that has the field. */
  bond?: Reader<Bond, Value>;
  stock?: Reader<Equity, Value>;
  part?: Reader<Security, Value>;
  /** A blank means that the bond is perpetual, and so later or longer than any value. */
  isEndless?: true;
  /** Set for one of the user's own fields. */
  attribute?: Attribute;
  /** How many days of prices before the day it is worked out from. */
  daysOfPrices?: number;
  /** Left out for free text. */
  allowed?: Allowed;
  /** The name of a value's group, where that is not the value itself. */
  groupName?(value: Value): string;
  /** The display order of its groups. By default they are sorted by weight. */
  order?: readonly string[];
  /** The default limit for a new cap on this field. Forms offer caps only on fields that have one. */
  usualCap?: number;
  /** Where it is shown by default: a rebalance's candidates, committee packs, or breakdown charts. */
  shownIn?: readonly ('candidates' | 'packs' | 'breakdowns')[];
}

/** Null where the security's kind does not have the field. */
export function valueOf<Value extends FieldValue>(
  field: Pick<SecurityField<Value>, KindName>,
  security: Security,
  day: Day,
  index?: FieldContext,
): Value | null {
  return (field[security.kind] as Reader<Security, Value> | undefined)?.(security, day, index) ?? null;
}

/** A yen is not a dollar, so amounts and share prices in several currencies cannot be compared. */
export function currencyWarning(field: SecurityField, securities: readonly Security[], day: Day): string | undefined {
  const isAmount = field.unit === OWN_CURRENCY;
  if (!isAmount && field.ownCurrencyFor === undefined) return undefined;
  const inOwn = securities.filter(({ kind }) => isAmount || kind === field.ownCurrencyFor);
  const currencies = [...new Set(inOwn.map((security) => security.terms(day).currency))].sort();
  if (currencies.length < 2) return undefined;
  const remedy = isAmount ? 'The field market_value is in one currency.' : 'Keep to one currency at a time.';
  return `The ${field.label} is compared as it stands in ${allOf(currencies)}. ${remedy}`;
}

/** The value as a grid or a file shows it. */
export function cellOf(field: SecurityField, security: Security, day: Day, index?: FieldContext): FieldValue {
  const value = valueOf(field, security, day, index);
  if (typeof value !== 'number') return value;
  return field.type === 'date' ? iso(value) : field.type === 'rating' ? (field.gradeName ?? gradeOf)(value) : value;
}

export function groupNameOf(field: SecurityField, security: Security, day: Day, index?: FieldContext): string {
  const value = valueOf(field, security, day, index);
  return field.groupName?.(value) ?? String(value ?? `No ${field.label}`);
}
