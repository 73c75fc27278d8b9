import type { Equity } from '../../market/equity.ts';
import { inShort } from '../../words.ts';
import { money } from '../options.ts';
import { defineRule, type ScreenLogic, type Watch } from '../rule.ts';
import { nearLimit } from './near-limit.ts';

function sizeWatch(min: number, minHeld: number): Watch<Equity> {
  return {
    topic: 'Near the size limit',
    near: (stock, { pricer, selectionDay, held }) => {
      const value = pricer.freeFloatValue(stock, selectionDay);
      if (value === null) return null;
      const seen = `free-float value ${pricer.currency} ${inShort(value)}`;
      const isMember = held.has(stock.id);
      if (isMember && value >= minHeld && value < min)
        return {
          text: `${seen}, inside the buffer: a newcomer would need ${inShort(min)}, and it leaves below ${inShort(minHeld)}`,
        };
      const limit = isMember ? minHeld : min;
      const distance = nearLimit(value, limit);
      return distance === null
        ? null
        : { text: `${seen}, ${distance} the ${inShort(limit)} needed to ${isMember ? 'stay' : 'enter'}` };
    },
  };
}

export const freeFloat = defineRule(
  'free-float',
  { min: money, min_for_members: money },
  ({ min, min_for_members: minHeld }): ScreenLogic<Equity> => ({
    title: 'Free-float value',
    cause: 'amounts',
    needs: `a free-float value of at least ${inShort(min)}, or ${inShort(minHeld)} for a current member`,
    gauge: {
      label: 'Free-float value',
      limits: [
        { name: 'Entry', value: min },
        { name: 'Buffer', value: minHeld },
      ],
    },
    watch: sizeWatch(min, minHeld),
    prepare:
      ({ pricer, selectionDay, held }) =>
      (stock) => {
        const value = pricer.freeFloatValue(stock, selectionDay);
        if (value === null)
          return {
            passed: false,
            seen: () => 'no free float is known',
            lacks: { what: 'a free float', table: 'floats' },
          };
        const isMember = held.has(stock.id);
        const limit = isMember ? minHeld : min;
        return {
          passed: value >= limit,
          seen: () => `free-float value ${pricer.currency} ${inShort(value)}`,
          limit: () => `at least ${inShort(limit)} for a ${isMember ? 'current' : 'new'} member`,
          measure: { value, limit },
        };
      },
  }),
);
