import { z } from 'zod';
import { currencyWarning, type FieldContext, type SecurityField } from '../fields/field.ts';
import { fieldName, groupKey, groupOf, numberOf, requireField, requireType, valueInWords } from '../fields/lookup.ts';
import { OWN } from '../fields/own.ts';
import { builtInField } from '../fields/registry.ts';
import type { SecurityKind } from '../market/kinds.ts';
import type { Security } from '../market/security.ts';
import type { Context, MissingInput, OptionFault } from './rule.ts';

type Types = readonly SecurityField['type'][];

/** What a rule does with a field decides which types it takes. An attribute of any type can make groups. */
export const FIELD_TYPES = {
  group: ['category', 'band', 'rating'],
  order: ['number', 'date', 'rating'],
  number: ['number'],
} as const satisfies Record<string, Types>;

export type FieldUse = keyof typeof FIELD_TYPES;

const EXPECTED: Record<FieldUse, string> = {
  group: 'Expected a field that makes groups, such as currency; numbers and dates take the rule range',
  order: 'Expected a number, a date or a rating; other fields take the rule field',
  number: 'Expected a field that is a number',
};

/** Why a built-in field does not suit a rule. Any other name may be an attribute, which only a workspace can tell. */
export function misfit(name: string, kind: SecurityKind | undefined, use: FieldUse): string | undefined {
  const field = builtInField(name);
  if (field && kind && !field[kind.name])
    return `The ${kind.termsTable} table has no ${field.label} (an attribute of that name is ${OWN}${name})`;
  return field && !(FIELD_TYPES[use] as Types).includes(field.type) ? EXPECTED[use] : undefined;
}

/** The option that names a field. */
export function fieldOption(kind: SecurityKind | undefined, use: FieldUse): z.ZodType<string, string> {
  return z
    .string()
    .min(1, 'Expected the name of a field')
    .transform((written, context) => {
      const name = fieldName(written);
      const message = name === '' ? 'Expected the name of a field' : misfit(name, kind, use);
      if (message !== undefined) context.addIssue({ code: 'custom', message, input: written });
      return name;
    });
}

/** The listed groups that a field cannot have, such as the country UK. */
export function impossibleGroups(
  name: string,
  listed: readonly (string | number)[],
  pathOf: (position: number) => OptionFault['path'],
): OptionFault[] {
  const { allowed, order } = builtInField(name) ?? {};
  const expected = allowed?.expected ?? `one of ${order?.join(', ') ?? ''}`;
  const isPossible = (key: string): boolean => allowed?.has(key) ?? order?.map(groupKey).includes(key) ?? true;
  return listed.flatMap((input, position) =>
    isPossible(groupKey(input)) ? [] : { path: pathOf(position), input, message: `Expected ${expected}` },
  );
}

/** A field as one selection reads it. */
export interface NamedField {
  name: string;
  label: string;
  field: SecurityField;
  number: (security: Security) => number | null;
  group: (security: Security) => string | null;
  /** One of its values for a security, with its unit. */
  inWords: (value: number, security: Security, limits?: readonly number[]) => string;
  /** What a security without a value lacks. */
  lacks: MissingInput;
}

export const indexOf = ({ pricer, sleeves = [] }: Context): FieldContext => ({ pricer, definition: { sleeves } });

export function namedField(name: string, kind: SecurityKind, use: FieldUse, context: Context): NamedField {
  const { pricer, selectionDay: day } = context;
  const field = requireField(pricer.market, kind.name, name);
  if (use !== 'group') requireType(name, field, FIELD_TYPES[use]);
  const index = indexOf(context);
  const { label, type, attribute, daysOfPrices } = field;
  const usual = type === 'rating' ? 'ratings' : daysOfPrices === undefined ? kind.termsTable : kind.priceTable;
  return {
    ...{ name, label, field },
    number(security) {
      const value = numberOf(field, security, day, index);
      const doubt = value === null ? undefined : field.doubt?.(security, day);
      if (doubt !== undefined) context.warn(doubt);
      return value;
    },
    group: (security) => groupOf(field, security, day, index),
    inWords: (value, security, limits) =>
      valueInWords(field, value, { own: security.terms(day).currency, index: pricer.currency }, limits),
    lacks: {
      what: type === 'category' && !attribute ? `a stated ${label}` : `a value for ${label}`,
      table: attribute ? 'attributes' : usual,
    },
  };
}

export function warnOfCurrencies({ field }: NamedField, securities: readonly Security[], context: Context): void {
  const warning = currencyWarning(field, securities, context.selectionDay);
  if (warning !== undefined) context.warn(warning);
}
