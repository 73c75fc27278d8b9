import { annualYield } from '../bonds/yield.ts';
import type { LevelLine } from '../formulas/formula.ts';
import { changeIn } from '../formulas/units.ts';
import { lastQuote, priceOf } from '../market/bond-prices.ts';
import type { Bond } from '../market/bond.ts';
import type { FxRate } from '../market/fx.ts';
import { sum } from '../numbers/sums.ts';
import type { Run } from '../run/run.ts';
import type { PriceException } from './exception.ts';
import { distance } from './series.ts';

/** The price that the index would use. The quote's other side is corrected too, if that keeps the spread nearer its last. */
function correctedPrice(bond: Bond, { day, fixing, value, expected }: PriceException, run: Run): number {
  const quote = lastQuote(bond.prices(), day, fixing);
  if (!quote) return expected;
  const before = lastQuote(bond.prices(), day - 1, fixing);
  const spread = before ? before.ask / before.bid : 1;
  const both = { bid: (quote.bid * expected) / value, ask: (quote.ask * expected) / value };
  const one = quote.bid === value ? { bid: expected, ask: quote.ask } : { bid: quote.bid, ask: expected };
  const isOneSide =
    quote.bid !== quote.ask && distance(one.ask / one.bid, spread) < distance(both.ask / both.bid, spread);
  return priceOf(isOneSide ? one : both, run.pricer.pricing.price);
}

/** The yield at another price, compounded as the line's own is. */
function yieldAt(bond: Bond, line: LevelLine, price: number, { day }: PriceException): number | undefined {
  const [used, corrected] = [line.price ?? price, price].map(
    (each) => bond.yieldFigures(day, each, line.settlement)?.yield,
  );
  if (used === undefined || corrected === undefined || line.yield === undefined) return undefined;
  const { frequency } = bond.terms(day);
  const isAnnual = Math.abs(annualYield(used, frequency) - line.yield) < Math.abs(used - line.yield);
  return isAnnual ? annualYield(corrected, frequency) : corrected;
}

function pointsFromPrice(line: LevelLine, exception: PriceException, run: Run): number {
  const { of: security, priced, input } = line;
  if (typeof security === 'string' || security.id !== exception.id || !input) return 0;
  if (priced?.date !== exception.day || (priced.fixing ?? null) !== exception.fixing) return 0;
  const bond = exception.table === 'prices' ? run.pricer.market.bonds().get(security.id) : undefined;
  if (!bond) return input.points * input.value * (1 - exception.expected / exception.value);
  const price = correctedPrice(bond, exception, run);
  const corrected = line.yield === undefined ? price : yieldAt(bond, line, price, exception);
  return input.points * (input.value - (corrected ?? input.value));
}

/** What a rate out of `currency` would be multiplied by: 1 if the exception is none of its legs. */
function correctionOf(
  { legs }: FxRate,
  currency: string,
  { id, day, fixing, value, expected }: PriceException,
): number {
  let from = currency;
  for (const leg of legs) {
    if (`${leg.base}/${leg.quote}` === id && leg.date === day && leg.fixing === fixing)
      return leg.base === from ? expected / value : value / expected;
    from = leg.base === from ? leg.quote : leg.base;
  }
  return 1;
}

function pointsFromRate({ fx, rates, exposure, currency, contribution }: LevelLine, exception: PriceException): number {
  if (fx) return exception.isForward ? 0 : contribution * (1 - correctionOf(fx, currency, exception));
  if (!rates || !exposure) return 0;
  const [rate, share] = exception.isForward
    ? [rates.forward, 1 - exposure.spotShare]
    : [rates.spot, exposure.spotShare];
  const change = (1 / correctionOf(rate, currency, exception) - 1) / rate.rate;
  return exposure.points * (1 / (exposure.rate + share * change) - 1 / exposure.rate);
}

/**
 * The basis points that a doubt adds to the level at `position`, given the points that it adds to each line. A holding that
 * is itself an index passes on `effectOnPart`: what the doubt does to its own level.
 */
export function effectOnLevel(
  run: Run,
  position: number,
  pointsOf: (line: LevelLine) => number,
  effectOnPart: (part: Run) => number,
): number {
  const { formula } = run;
  const pointsThrough = ({ through, contribution }: LevelLine): number => {
    const part = through?.();
    return part ? contribution * (1 - 1 / (1 + effectOnPart(part) / part.formula.unit.basisPoints)) : 0;
  };
  const points = sum(formula.lines(run.breakdown(position)), (line) => pointsThrough(line) + pointsOf(line));
  const level = run.levels[position].unrounded;
  return points === 0 ? 0 : formula.unit.basisPoints * changeIn(formula.unit, level - points, level);
}

/**
 * The basis points by which the day's level is higher with the exception's value than with the expected one; for a yield,
 * basis points of yield. It is 0 if the level does not use that row.
 */
export function effectOn(run: Run, exception: PriceException): number {
  const position = run.days.indexOf(exception.day);
  // A chained index starts at its base level, whatever the prices.
  if (position < (run.formula.chains ? 1 : 0)) return 0;
  return effectOnLevel(
    run,
    position,
    (line) => (exception.table === 'fx' ? pointsFromRate(line, exception) : pointsFromPrice(line, exception, run)),
    (part) => effectOn(part, exception),
  );
}
