import type { Market } from '../../market/market.ts';
import { oneOf, someOf } from '../../words.ts';
import type { EquityIndex } from './schema.ts';

export const isNet = ({ level }: EquityIndex): boolean =>
  (level.withholding_tax ?? 0) > 0 || Object.keys(level.withholding_by_exchange ?? {}).length > 0;

/** Warns of a tax that is never withheld, so that the level is a gross one under another name. */
export function taxWarnings(definition: EquityIndex, market: Market): string[] {
  if (!isNet(definition)) return [];
  if (definition.pricing.return === 'price')
    return ['The withholding tax has no effect, because a price return leaves out dividends.'];
  const listings = [...market.equities().values()].flatMap(({ versions }) => versions.rows);
  const exchanges = [...new Set(listings.map(({ exchange }) => exchange))].sort();
  const unused = Object.keys(definition.level.withholding_by_exchange ?? {}).filter(
    (code) => !exchanges.includes(code),
  );
  if (unused.length === 0 || exchanges.length === 0) return [];
  return [
    `No stock has the exchange ${oneOf(unused)}, so that rate of withholding_by_exchange is never applied. The stocks are listed on ${someOf(exchanges, 12)}: use those codes.`,
  ];
}
