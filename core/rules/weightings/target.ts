import { z } from 'zod';
import { iso } from '../../dates/day.ts';
import { labelOf, numberInWords, RuleFailure } from '../../fields/lookup.ts';
import { builtInField } from '../../fields/registry.ts';
import type { SecurityKind } from '../../market/kinds.ts';
import type { Security } from '../../market/security.ts';
import { sum } from '../../numbers/sums.ts';
import { percent } from '../../words.ts';
import { fieldOption, namedField, warnOfCurrencies } from '../named-field.ts';
import { defineRule, type RuleSchema, type WeightingLogic } from '../rule.ts';
import { type BaseOption, startingFrom, valuesFor } from './by-field.ts';

const TOLERANCE = 1e-9;

/** Mixes the securities up to a value and those above it, so that their mean is that value: a duration target, for one. */
export function target<Item extends Security>(
  kind: SecurityKind<Item>,
  baseOption: BaseOption<Item>,
): RuleSchema<WeightingLogic<Item>> {
  const options = { field: fieldOption(kind, 'number'), mean: z.number(), base: baseOption };
  return defineRule('target', options, ({ field: name, mean, base }): WeightingLogic<Item> => {
    const label = labelOf(name);
    const inWords = (value: number): string => numberInWords(builtInField(name), Number(value.toPrecision(5)));
    return {
      title: `Mean ${label} of ${inWords(mean)}`,
      text: `${base.text} The ${kind.name}s are then split by ${label}: up to ${inWords(mean)}, and above. Each part keeps its proportions, and the two are mixed so that the mean is ${inWords(mean)} on the selection day.`,
      ...startingFrom(base, name),
      weigh: (selected, pool, choice, context, explain) => {
        const field = namedField(name, kind, 'number', context);
        const values = valuesFor(field, selected, context, { mustBePositive: false });
        warnOfCurrencies(field, selected, context);
        const weights = base.weigh(selected, pool, choice, context, explain);
        const [low, high] = [true, false].map((isLow) => {
          const members = [...values.keys()].filter((at) => values[at] <= mean === isLow);
          const weight = sum(members, (at) => weights[at]);
          return { weight, mean: sum(members, (at) => weights[at] * values[at]) / weight };
        });
        if (high.weight === 0 && mean - low.mean < TOLERANCE) return weights;
        if (low.weight === 0 || high.weight === 0) {
          const [least, most] = [Math.min(...values), Math.max(...values)].map(inWords);
          throw new RuleFailure(
            'weighting',
            `A mean ${label} of ${inWords(mean)} cannot be reached on ${iso(context.selectionDay)}: the selection runs from ${least} to ${most}.`,
            `Choose a mean inside that range, or let other ${kind.name}s in.`,
          );
        }
        const lowShare = (high.mean - mean) / (high.mean - low.mean);
        return selected.map((security, at) => {
          const [part, share, side] = values[at] <= mean ? [low, lowShare, 'up to'] : [high, 1 - lowShare, 'above'];
          explain?.(
            security,
            () =>
              `its ${label} of ${field.inWords(values[at], security, [mean])} puts it in the part ${side} ${inWords(mean)}, which goes from ${percent(part.weight)} to ${percent(share)}`,
          );
          return (share * weights[at]) / part.weight;
        });
      },
      missedAim: (weights, context) => {
        const { number } = namedField(name, kind, 'number', context);
        const reached = sum(weights, ([security, weight]) => weight * (number(security) ?? 0));
        return Math.abs(reached - mean) < 1e-6
          ? null
          : `the mean ${label} is ${inWords(reached)}, and not ${inWords(mean)}`;
      },
    };
  });
}
