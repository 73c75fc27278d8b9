import { isHedged } from '../formulas/hedge.ts';
import type { Definition } from '../formulas/registry.ts';
import { isCurrency } from '../market/codes.ts';

/** A copy starts with its original's name, which heads every screen and factsheet after the rules have left it behind. */
export function nameNotes(definition: Definition): string[] {
  const { name, currency, pricing } = definition;
  const words = name.split(/[^\p{L}\d]+/u);
  const other = !words.includes(currency) && words.find((word) => /^[A-Z]{3}$/.test(word) && isCurrency(word));
  const hasParts = 'parts' in definition;
  return [
    other && `The name says ${other}, but the levels are in ${currency}.`,
    !hasParts && words.includes('TR') && pricing.return === 'price' && 'The name says TR, but it is a price return.',
    !hasParts && /\bhedged\b/i.test(name) && !isHedged(definition) && 'The name says hedged, but it has no hedge.',
  ].filter((note) => typeof note === 'string');
}
