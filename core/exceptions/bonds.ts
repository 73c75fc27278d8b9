import { type Day, iso } from '../dates/day.ts';
import { quoteAt } from '../market/bond-prices.ts';
import type { Bond } from '../market/bond.ts';
import type { Market } from '../market/market.ts';
import { pricesWithin } from '../market/price-columns.ts';
import { memoize } from '../memoize.ts';
import { median } from '../numbers/median.ts';
import { BondSeries } from './bond-series.ts';
import { Curves, type Kinship, type Neighbours } from './curves.ts';
import type { PriceException } from './exception.ts';
import { type Estimate, movesOutOfLine } from './moves.ts';
import { against, distance, exceptionOf, HISTORY_DAYS, positionOn, timeScale, valueOn, WRONG_SCALE } from './series.ts';
import { contradicted, otherFixing } from './witnesses.ts';

/** A limit as a fraction of the price: a fixed part, and a yield that counts once for each year of duration. */
type Limit = readonly [price: number, yieldChange: number];

const AGAINST_NEIGHBOURS: Record<Kinship, Limit> = {
  issuer: [0.0025, 0.00004],
  sector: [0.004, 0.0005],
  currency: [0.005, 0.001],
};
/** Spreads on credit move by more than a government's bonds do among themselves. */
const AGAINST_SAME_COMPANY: Limit = [0.004, 0.0002];
const ALONE: Limit = [0.01, 0.002];
const AGAINST_OTHER_FIXING: Limit = [0.005, 0.002];
const FIRST_PRICE: Limit = [0.02, 0.005];
/** No whole market is believed to move by more in a day. */
const MARKET_MOVE: Limit = [0.02, 0.01];
/** The limit for a bond with news, and the most that any other can be. */
const WITH_NEWS = Math.log(3);
/** The limit widens to this many times the neighbours' own scatter, on a day when the curve twists. */
const TIMES_THE_SCATTER = 6;
/** A few cents swing the yield of a bond in its last months, so it is no guide to others. */
const SHORTEST_NEIGHBOUR_YEARS = 0.25;

const CURVE_WORDS: Record<Kinship, string> = {
  issuer: 'of the same issuer',
  sector: 'of the same sector and currency',
  currency: 'in the same currency',
};

const limitOf = ([price, change]: Limit, duration: number): number => Math.min(WITH_NEWS, price + change * duration);

const inBasisPoints = (percent: number): string => `${percent < 0 ? '-' : '+'}${Math.abs(100 * percent).toFixed(1)} bp`;

/** The change of a bond's yield between two days, if it can stand for its curve's. Otherwise NaN. */
function guidingChange(other: BondSeries, from: Day, to: Day): number {
  if (other.years < SHORTEST_NEIGHBOUR_YEARS) return NaN;
  const move = distance(valueOn(other, to), valueOn(other, from));
  const most = limitOf(MARKET_MOVE, Math.min(other.years, 30)) * timeScale(from, to);
  const change = move < Math.min(most, WITH_NEWS) && !other.hasNews(from, to) ? other.yieldChange(from, to) : NaN;
  return Math.abs(change) < 5 ? change : NaN;
}

/** The median slope between neighbours. With few of them, or none on one side, a single wrong price could tilt the line. */
function slopeThrough(places: readonly number[], changes: readonly number[]): number {
  if (places.length < 5 || !(Math.min(...places) < 0 && Math.max(...places) > 0)) return 0;
  const slopes: number[] = [];
  for (let one = 0; one < places.length; one += 1)
    for (let two = 0; two < places.length; two += 1)
      if (places[two] - places[one] > 0.02) slopes.push((changes[two] - changes[one]) / (places[two] - places[one]));
  return slopes.length >= 10 ? median(slopes) : 0;
}

/** Reads the neighbours' changes off at the bond's own maturity, along the slope between them. */
function curveChange(series: BondSeries, { bonds, kinship }: Neighbours, changes: readonly number[]): [number, number] {
  const places = bonds.map((other) => other.place - series.place);
  const slope = kinship === 'issuer' ? slopeThrough(places, changes) : 0;
  const levelled = changes.map((change, at) => change - slope * places[at]);
  const change = median(levelled);
  return [change, median(levelled.map((each) => Math.abs(each - change)))];
}

class BondEstimator {
  readonly #curves: Curves;
  readonly #fixings: Map<string, BondSeries[]>;
  /** Each bond is the neighbour of several. */
  readonly #guidingChanges = memoize((from: Day) =>
    memoize((to: Day) => memoize((other: BondSeries) => guidingChange(other, from, to))),
  );

  constructor(all: readonly BondSeries[], day: Day) {
    this.#curves = new Curves(all, day);
    this.#fixings = Map.groupBy(all, ({ id }) => id);
  }

  otherFixings(series: BondSeries): BondSeries[] {
    return (this.#fixings.get(series.id) ?? []).filter((other) => other !== series);
  }

  readonly estimate = (series: BondSeries, at: number, doubted: ReadonlySet<BondSeries>): Estimate | null => {
    if (at === 0) return this.#firstPrice(series, doubted);
    const [from, to, previous] = [series.days[at - 1], series.days[at], series.values[at - 1]];
    const unchanged = (): string => `its price on ${iso(from)}`;
    if (series.hasNews(from, to)) return { expected: previous, least: WITH_NEWS, most: WITH_NEWS, basis: unchanged };
    const duration = series.durationAt(at - 1);
    const limit = (of: Limit): number => Math.min(WITH_NEWS, limitOf(of, duration) * timeScale(from, to));
    const most = limit(MARKET_MOVE);
    const changeOf = this.#guidingChanges(from)(to);
    const neighbours = this.#curves.neighbours(
      series,
      (other) => !doubted.has(other) && !Number.isNaN(changeOf(other)),
    );
    if (!neighbours) {
      const basis = (): string =>
        `which is its price at the yield of ${iso(from)}. No similar bond has a price to compare with`;
      return { expected: series.priceAfter(at, 0), least: limit(ALONE), most, basis };
    }
    const { kinship, bonds } = neighbours;
    const [change, scatter] = curveChange(series, neighbours, bonds.map(changeOf));
    const isCompany = kinship === 'issuer' && series.bond.terms(to).issuer_type === 'corporate';
    const least = limit(isCompany ? AGAINST_SAME_COMPANY : AGAINST_NEIGHBOURS[kinship]);
    const basis = (): string => {
      const own = series.yieldChange(from, to);
      const its =
        series.yieldAt(at) !== undefined && Math.abs(own) < 10 ? `, and its own by ${inBasisPoints(own)}` : '';
      return `which its neighbours suggest. Since ${iso(from)} the yields of the ${bonds.length} nearest bonds ${CURVE_WORDS[kinship]} moved by ${inBasisPoints(change)}${its}`;
    };
    const twist = (TIMES_THE_SCATTER * scatter * duration) / 100;
    return { expected: series.priceAfter(at, change), least: Math.max(least, twist), most, basis };
  };

  /** A price with none before it is held to another fixing, to the curve's level, or at least to the right scale. */
  #firstPrice(series: BondSeries, doubted: ReadonlySet<BondSeries>): Estimate | null {
    const { bond, years } = series;
    const day = series.days[0];
    const terms = bond.terms(day);
    if (bond.isFlat(day) || terms.flags.includes('convertible')) return null;
    const within = (expected: number, limit: number, words: string): Estimate => ({
      ...{ expected, least: limit, most: limit },
      basis: () => `${words}. It has no recent price to compare with`,
    });
    const par = terms.coupon === 0 ? 100 * Math.exp(-0.03 * years) : 100;
    const isSound = (other: BondSeries): boolean => {
      const at = positionOn(other, day);
      return !doubted.has(other) && at > 0 && distance(other.values[at], other.values[at - 1]) < WITH_NEWS;
    };
    const limit = limitOf(FIRST_PRICE, Math.min(years, 20));
    const fixing = this.otherFixings(series).find(isSound);
    if (fixing) return within(valueOn(fixing, day), limit, `which is ${otherFixing(fixing).name}`);
    const yieldOf = (other: BondSeries): number => other.yieldAt(positionOn(other, day)) ?? NaN;
    const neighbours = this.#curves.neighbours(series, (other) => isSound(other) && Math.abs(yieldOf(other)) < 50);
    const onCurve = neighbours && series.priceAt(day, median(neighbours.bonds.map(yieldOf)));
    if (!neighbours || onCurve === null) return within(par, WRONG_SCALE, 'the usual price of such a bond');
    const words = `which is its price at the yield of the nearest bonds ${CURVE_WORDS[neighbours.kinship]}`;
    // The further off the neighbours are, the more of the curve's slope lies between.
    const reach = median(neighbours.bonds.map((other) => Math.abs(other.place - series.place)));
    return within(
      onCurve,
      Math.min(WITH_NEWS, neighbours.kinship === 'issuer' ? limit * (1 + 2 * reach) : Infinity),
      words,
    );
  }
}

/** The spread may change by this fraction of the price, plus three times its usual width. */
const SPREAD_CHANGE = 0.005;

/** The bid stands for a quote everywhere else, so a wrong ask shows only in the spread. */
function askOutOfLine(series: BondSeries): PriceException | null {
  const { prices, days } = series;
  const last = days.length - 1;
  const { bid, ask } = quoteAt(prices, last);
  if (!(distance(ask, bid) > SPREAD_CHANGE)) return null;
  const earlier = Array.from({ length: last }, (_, at) => quoteAt(prices, at))
    .map((quote) => Math.log(quote.ask / quote.bid))
    .filter((spread) => Math.abs(spread) < WITH_NEWS);
  const usual = median(earlier);
  const isLoose = earlier.length === 0 || series.hasNews(days[last - 1], days[last]);
  const expected = bid * Math.exp(usual);
  if (distance(ask, expected) <= (isLoose ? WITH_NEWS : SPREAD_CHANGE + 3 * Math.abs(usual))) return null;
  const message = `The ask of ${ask} is ${against(ask, expected)}, which is the bid plus its usual spread.`;
  return exceptionOf(series, expected, message, ask);
}

export function recentBonds(market: Market, day: Day): BondSeries[] {
  const span = { first: day - HISTORY_DAYS, last: day };
  const isLive = (bond: Bond): boolean => (bond.terms(day).maturity_date ?? day) >= span.first || bond.isFlat(day);
  return [...market.bonds().values()]
    .filter(isLive)
    .flatMap((bond) => pricesWithin(bond.prices(), span).map((prices) => new BondSeries(bond, prices, day)));
}

export function bondExceptions(market: Market, day: Day): PriceException[] {
  const all = recentBonds(market, day);
  const estimator = new BondEstimator(all, day);
  const priced = all.filter(({ days }) => days.at(-1) === day);
  const moves = movesOutOfLine(priced, estimator.estimate);
  const found = new Set(moves.map(({ id, fixing }) => `${id}|${fixing ?? ''}`));
  const isFound = ({ id, fixing }: BondSeries): boolean => found.has(`${id}|${fixing ?? ''}`);
  const others = priced.flatMap((series) => {
    if (isFound(series)) return [];
    const fixings = estimator.otherFixings(series).filter((other) => !isFound(other));
    const last = series.days.length - 1;
    const isCompared = fixings.length > 0 && last > 0 && !series.hasNews(series.days[last - 1], day);
    const limit = isCompared ? limitOf(AGAINST_OTHER_FIXING, series.durationAt(last - 1)) : Infinity;
    return contradicted(series, fixings.map(otherFixing), limit) ?? askOutOfLine(series) ?? [];
  });
  return [...moves, ...others];
}
