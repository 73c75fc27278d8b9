import { NO_VALUE, typeOfValue } from '../market/attributes.ts';
import { counted } from '../words.ts';
import { type Check, onRow } from './check.ts';

export const mixedAttribute: Check = {
  name: 'mixed-attribute',
  title: 'Text among the numbers of an attribute',
  looksFor: 'An attribute whose values are mostly numbers or dates, but not all.',
  remedy: `Correct the value, or write ${NO_VALUE}. Until then the whole attribute is text.`,
  find: ({ market }) =>
    [...market.attributes().values()].flatMap(({ name, type, rows }) => {
      const stated = type === 'category' ? rows.filter(({ value }) => value !== NO_VALUE) : [];
      if (stated.some(({ value }) => /^0\d+$/.test(value))) return [];
      return (['number', 'date'] as const).flatMap((usual) => {
        const odd = stated.filter(({ value }) => typeOfValue(value) !== usual);
        if (odd.length === 0 || 2 * odd.length > stated.length) return [];
        const message = `${name} is a ${usual} in ${counted(stated.length - odd.length, 'row')}, but "${odd[0].value}" here.`;
        return { severity: 'warning' as const, ...onRow('attributes', odd[0]), rows: odd.length, message };
      });
    }),
};
