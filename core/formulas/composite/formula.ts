import { INDEX_PARTS } from '../../market/kinds.ts';
import type { IndexPart } from '../../market/index-part.ts';
import { allOf, counted, figure } from '../../words.ts';
import { COMPOSITE_PARTS } from '../contribution.ts';
import { type Book, type Formula, NO_FIGURES } from '../formula.ts';
import { NEEDS_AMOUNTS, unwantedKeys } from '../inapplicable-keys.ts';
import { POINTS } from '../units.ts';
import { calculateComposite, type CompositeBreakdown, type Decrement, totalOf, type ValuedPart } from './calculate.ts';
import { compositeConstituents, compositeLines, partContributions } from './lines.ts';
import { marketWithParts, sharedSpan } from './parts.ts';
import { allPartsOf, type CompositeIndex, partsOf } from './schema.ts';

export interface CompositeEquation {
  kind: 'parts';
  /** `fx` is null for a part in the index's currency. */
  parts: { id: string; units: number; level: number; fx: number | null }[];
  /** The value of all the parts, in index points. */
  value: number;
  decrement: Decrement | null;
}

const bookOf = (parts: readonly ValuedPart[]): Book => ({
  held: new Map(parts.map(({ part, units }) => [part, units])),
  cash: 0,
  couponsDue: 0,
});

function mixedReturns(definition: CompositeIndex): string[] {
  const idsWith = (kind: string): string[] =>
    allPartsOf(definition).flatMap(({ id, rules }) =>
      rules && partsOf(rules.definition).length === 0 && rules.definition.pricing.return === kind ? id : [],
    );
  const [price, total] = [idsWith('price'), idsWith('total')];
  if (price.length === 0 || total.length === 0) return [];
  return [`The parts mix price returns (${allOf(price)}) with total returns (${allOf(total)}).`];
}

/** Weights beside it are fractions, so 0.05 is easily typed for 5%. */
const SMALLEST_USUAL_DECREMENT = 0.1;

function fractionAsDecrement({ decrement }: CompositeIndex): string[] {
  const percent = decrement?.percent ?? 0;
  if (percent === 0 || percent >= SMALLEST_USUAL_DECREMENT) return [];
  const meant = figure(100 * percent);
  return [
    `The decrement is in percent, so ${figure(percent)} takes ${figure(percent)}% a year. For ${meant}%, write ${meant}.`,
  ];
}

function levelInWords({ decrement }: CompositeIndex): string {
  const held =
    'The level is the value of so many units of each part. The weights drift until the next rebalance resets them at its close.';
  if (!decrement) return held;
  const { percent, points = 0, days_a_year: days } = decrement;
  const rate = percent === undefined ? counted(points, 'index point') : `${figure(percent)}% of the previous level`;
  return `${held} A decrement of ${rate} a year comes off each level, for the calendar days since the last over ${days}.`;
}

const OWN_AFFAIR = 'each part is priced by its own definition';
const NO_SECURITIES = 'an index of indices has "parts", and selects no securities';

export const COMPOSITE_FORMULA: Formula<CompositeIndex, CompositeBreakdown, IndexPart> = {
  holds: INDEX_PARTS,
  unit: POINTS,
  chains: true,
  firstLevelAfter: 1,
  converts: true,
  isBroad: false,
  readsAnnouncements: false,
  portfolio: {
    keepsCash: false,
    removesForCash: false,
    fixesAtSelection: () => false,
    books: ({ parts, closing }) => ({ before: bookOf(parts), after: bookOf(closing) }),
  },
  inapplicableKeys: (data) =>
    unwantedKeys(data, [
      NEEDS_AMOUNTS,
      ['sleeves', NO_SECURITIES],
      ['hedge', "a part's currency need not be that of its holdings, so hedge the part itself"],
      ['pricing.return', OWN_AFFAIR, 'price'],
      ['pricing.settlement', OWN_AFFAIR, 'market'],
      ['pricing.price_fixing', OWN_AFFAIR],
      ['pricing.price_decimals', 'a part gives its unrounded levels'],
    ]),
  warnings: (definition) => [...mixedReturns(definition), ...fractionAsDecrement(definition)],
  start: ({ base }) => base,
  startsOnAnyDay: ({ parts }) => parts.length === 1,
  hasFixedScale: ({ decrement }) => decrement?.points !== undefined,
  marketFor: marketWithParts,
  span: (market) => sharedSpan([...INDEX_PARTS.all(market).values()]),
  calculate: calculateComposite,
  lines: compositeLines,
  constituents: compositeConstituents,
  equation: ({ parts, decrement }) => ({
    kind: 'parts',
    parts: parts.map(({ part: { id }, units, priced: { level }, fx }) => ({
      id,
      units,
      level,
      fx: fx.legs.length > 0 ? fx.rate : null,
    })),
    value: totalOf(parts),
    decrement,
  }),
  figures: ({ parts }) => ({ ...NO_FIGURES, count: parts.length }),
  attribution: { parts: COMPOSITE_PARTS, isGrouped: true, contributions: partContributions },
  words: {
    pricing: () =>
      "Each part is valued at its last unrounded level, from its whole history and after its committee's decisions.",
    level: levelInWords,
    removed: ({ who, day }) => `${who} is no longer a part from ${day}.`,
    kept: ({ who }) => `${who} stays a part.`,
    reweighted: ({ rises }) => `${rises ? 'Raised' : 'Cut'} to its target weight`,
    weightings: {},
  },
};
