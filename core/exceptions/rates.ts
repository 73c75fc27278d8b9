import { type Day, iso } from '../dates/day.ts';
import type { Market } from '../market/market.ts';
import type { PriceException } from './exception.ts';
import { forwardExceptions } from './forwards.ts';
import { type Estimate, movesOutOfLine } from './moves.ts';
import { crossesOf, fixingsOf, type RateSeries, ratesOn } from './rate-series.ts';
import { distance, timeScale } from './series.ts';
import { contradicted } from './witnesses.ts';

/** As logarithms. Rates without a fixing may have been taken at different hours, so their crosses fit less well. */
const LIMITS = { cross: 0.003, unlabelledCross: 0.01, otherFixing: 0.015, move: 0.035, most: 0.1 };

export function rateExceptions(market: Market, day: Day): PriceException[] {
  const all = ratesOn(market, day);

  function estimate(series: RateSeries, at: number): Estimate | null {
    if (at === 0) return null;
    const [from, to] = [series.days[at - 1], series.days[at]];
    const scale = timeScale(from, to);
    const most = LIMITS.most * scale;
    const isConfirmed = fixingsOf(series, all).some(
      (witness) => distance(witness.valueOn(to), series.values[at]) < LIMITS.otherFixing,
    );
    const least = isConfirmed ? most : LIMITS.move * scale;
    return { expected: series.values[at - 1], least, most, basis: () => `its rate on ${iso(from)}` };
  }

  const moves = movesOutOfLine(all, estimate);
  const spots = all.flatMap(
    (series) =>
      contradicted(series, crossesOf(series, all), series.fixing === null ? LIMITS.unlabelledCross : LIMITS.cross) ??
      contradicted(series, fixingsOf(series, all), LIMITS.otherFixing) ??
      moves.find(({ id, fixing }) => id === series.id && fixing === series.fixing) ??
      [],
  );
  return [...spots, ...forwardExceptions(all, spots)];
}
