import { z } from 'zod';
import { iso } from '../../dates/day.ts';
import { labelOf, RuleFailure } from '../../fields/lookup.ts';
import type { SecurityKind } from '../../market/kinds.ts';
import type { Security } from '../../market/security.ts';
import { sum } from '../../numbers/sums.ts';
import { capitalised, counted, figure } from '../../words.ts';
import { fieldOption, type NamedField, namedField, warnOfCurrencies } from '../named-field.ts';
import { type Context, defineRule, type RuleSchema, type WeightingLogic, type WeightingRule } from '../rule.ts';
import { EQUAL } from './equal.ts';

/** The weighting that another starts from. */
export type BaseOption<Item> = z.ZodType<WeightingRule<Item>>;

/** Each security's value. A weight is never made up for one without a usable value. */
export function valuesFor(
  field: NamedField,
  selected: readonly Security[],
  { selectionDay: day }: Context,
  { mustBePositive }: { mustBePositive: boolean },
): number[] {
  const values = selected.map(field.number);
  const isUsable = (value: number | null): value is number =>
    value !== null && Number.isFinite(value) && (value > 0 || !mustBePositive);
  if (values.every(isUsable)) return values;
  const at = values.findIndex((value) => !isUsable(value));
  const [value, others] = [values[at], values.filter((each) => !isUsable(each)).length - 1];
  const has = value === null ? `no ${field.label}` : `${field.label} ${field.inWords(value, selected[at])}`;
  const bound = value === Infinity ? ', max: 100' : mustBePositive ? ', above: 0' : '';
  throw new RuleFailure(
    'weighting',
    `${selected[at].nameAndId(day)} has ${has} on ${iso(day)}, so it cannot be weighted${others > 0 ? `, nor can ${counted(others, 'other')}` : ''}.`,
    `Import the value, or add the screen { rule: range, field: ${field.name}${bound} }.`,
  );
}

const SIZES = ['amount', 'market_value', 'free_float_value'];

/** What a weighting takes over from the one that it starts from. */
export function startingFrom<Item>(
  base: WeightingLogic<Item>,
  ...fields: string[]
): Pick<WeightingLogic<Item>, 'fields' | 'coverageCaveat' | 'waitsForRebalance' | 'ignoresSize'> {
  const ignoresSize = base.ignoresSize && !fields.some((name) => SIZES.includes(name));
  return {
    fields: [...fields, ...(base.fields ?? [])],
    coverageCaveat: base.coverageCaveat,
    waitsForRebalance: true,
    ...(ignoresSize && { ignoresSize }),
  };
}

const powerOption = z
  .number()
  .min(-10)
  .max(10)
  .refine((power) => power !== 0, 'Expected a power other than 0')
  .default(1);

const raised = (what: string, power: number): string =>
  power === 1 ? what : power === -1 ? `1 / ${what}` : `${what} to the power ${figure(power)}`;

function multiplied<Item extends Security>(
  kind: SecurityKind<Item>,
  base: WeightingLogic<Item>,
  { field: name, power }: { field: string; power: number },
  verb: string,
): WeightingLogic<Item>['weigh'] {
  return (selected, pool, choice, context, explain) => {
    const field = namedField(name, kind, 'number', context);
    const values = valuesFor(field, selected, context, { mustBePositive: true });
    warnOfCurrencies(field, selected, context);
    const weights = base
      .weigh(selected, pool, choice, context, explain)
      .map((weight, at) => weight * values[at] ** power);
    const total = sum(weights, (weight) => weight);
    for (const [at, security] of selected.entries())
      explain?.(
        security,
        () => `${verb} ${raised(`its ${field.label} of ${field.inWords(values[at], security)}`, power)}`,
      );
    return weights.map((weight) => weight / total);
  };
}

export function proportional<Item extends Security>(kind: SecurityKind<Item>): RuleSchema<WeightingLogic<Item>> {
  return defineRule('proportional', { field: fieldOption(kind, 'number'), power: powerOption }, (entry) => ({
    title: capitalised(raised(labelOf(entry.field), entry.power)),
    text: `Weights are in proportion to ${raised(labelOf(entry.field), entry.power)} on the selection day.`,
    ...startingFrom<Item>(EQUAL, entry.field),
    weigh: multiplied(kind, EQUAL, entry, 'weighted by'),
  }));
}

export function tilt<Item extends Security>(
  kind: SecurityKind<Item>,
  base: BaseOption<Item>,
): RuleSchema<WeightingLogic<Item>> {
  return defineRule('tilt', { field: fieldOption(kind, 'number'), power: powerOption, base }, (entry) => ({
    title: `${entry.base.title}, tilted by ${raised(labelOf(entry.field), entry.power)}`,
    text: `${entry.base.text} Each weight is then multiplied by ${raised(labelOf(entry.field), entry.power)}, and all are rescaled.`,
    ...startingFrom(entry.base, entry.field),
    weigh: multiplied(kind, entry.base, entry, 'tilted by'),
  }));
}
