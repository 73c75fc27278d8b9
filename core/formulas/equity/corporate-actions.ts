import { type Day, iso } from '../../dates/day.ts';
import { Failure } from '../../failure.ts';
import { shareFactor } from '../../market/equity-events.ts';
import { type Equity, EVENT_ORDER } from '../../market/equity.ts';
import type { SecurityEvent } from '../../market/security.ts';
import { round } from '../../numbers/rounding.ts';
import { sum } from '../../numbers/sums.ts';
import { allOf, figure } from '../../words.ts';
import type { Change, JournalEntry } from '../calculation.ts';
import { versionOn } from '../rulebook.ts';
import { type Basket, type Shares, valueStocks } from './breakdown.ts';
import { memberChanges, type Setting } from './price-weights.ts';
import { type EquityIndex, isPriceWeighted } from './schema.ts';
import { spunOff } from './spin-off.ts';

/** The step from one close to the next open, in which corporate actions adjust the previous close. */
export interface Night extends Setting {
  /** The rules in force on `day`. */
  version: EquityIndex;
  previous: Day;
  day: Day;
  journal: JournalEntry[];
  /** Which events count. By default all do. */
  counts?: (event: SecurityEvent) => boolean;
}

export function nightOf(
  definition: EquityIndex,
  { pricer, calendar, rulebook }: Setting,
  previous: Day,
  day: Day,
): Night {
  return { pricer, calendar, rulebook, version: versionOn(definition, rulebook, day), previous, day, journal: [] };
}

/** A stock's position at the previous close, adjusted for overnight corporate actions. */
interface Line {
  shares: number;
  price: number;
  rate: number;
  /** The dividends on these shares that went ex overnight, in the stock's currency. */
  dividends: number;
}

/** When a takeover completes, the target normally trades within this fraction of the deal price. */
const USUAL_DEAL_SPREAD = 0.1;

type Lines = Map<Equity, Line>;

const valueOf = (lines: Lines): number => sum(lines.values(), ({ shares, price, rate }) => shares * price * rate);

function eventsOn(stocks: Iterable<Equity>, { previous, day, counts }: Night): [Equity, SecurityEvent][] {
  return [...stocks]
    .flatMap((stock) => stock.events.between(previous, day).map((event): [Equity, SecurityEvent] => [stock, event]))
    .filter(([, event]) => counts?.(event) ?? true)
    .sort(([, a], [, b]) => EVENT_ORDER(a, b));
}

/** The shares and divisor at the open. */
export function openingBasket(basket: Basket, night: Night): Basket {
  const isReviewed = night.version.level.daily_changes_from !== undefined;
  if (!isReviewed && eventsOn(basket.shares.keys(), night).length === 0) return basket;
  const { lines, divisor } = adjustedClose(basket, night);
  return { shares: new Map([...lines].map(([stock, { shares }]) => [stock, shares])), divisor };
}

export interface AdjustedClose {
  lines: ReadonlyMap<Equity, Line>;
  divisor: number;
  /** What the index gains, as a share of its previous level, from each stock that leaves at a deal's price. */
  dealGains: ReadonlyMap<Equity, number>;
  /** The tax withheld from each stock's dividends, in the index's currency. The level falls by it. */
  taxes: ReadonlyMap<Equity, number>;
}

function taxRateOf(stock: Equity, { version: { level }, pricer, day }: Night): number {
  if (!pricer.countsIncome) return 0;
  return level.withholding_by_exchange?.[stock.terms(day).exchange] ?? level.withholding_tax ?? 0;
}

function linesOf(shares: Shares, { previous, pricer }: Night): Lines {
  const valued = valueStocks(shares, previous, pricer);
  return new Map(
    valued.map(({ stock, price, fx, ...each }) => [stock, { shares: each.shares, price, rate: fx.rate, dividends: 0 }]),
  );
}

/** The divisor that keeps the level where it is as the value goes from `before` to `after`. */
function changedDivisor(
  divisor: number,
  before: number,
  after: number,
  causes: readonly string[],
  night: Night,
): number {
  // A split changes the value only by floating-point noise, which must not change the divisor.
  if (Math.abs(after / before - 1) < 1e-14) return divisor;
  const changes = [
    {
      figure: 'Divisor',
      before: divisor,
      after: round((divisor * after) / before, night.version.level.divisor_decimals),
    },
    { figure: `Value (${night.pricer.currency})`, before, after },
  ];
  night.journal.push({ day: night.day, type: 'divisor', security: null, note: `For the ${allOf(causes)}.`, changes });
  return changes[0].after;
}

/** The basket after the stocks that join or leave between rebalances, at the previous close. */
function reviewed(basket: Basket, night: Night): Basket {
  const changes = memberChanges(night.version, night, [...basket.shares.keys()], night);
  if (changes.length === 0) return basket;
  const shares = new Map(basket.shares);
  const causes = changes.map(({ stock, joins, reason }) => {
    if (joins) shares.set(stock, 1);
    else shares.delete(stock);
    const { price, date } = night.pricer.close(stock, night.previous);
    const type = joins ? 'addition' : 'deletion';
    const note = `${joins ? 'Joins' : 'Leaves'} at its close of ${iso(date)}, ${figure(price)}. ${reason}.`;
    const warning =
      !joins && date < night.previous
        ? `${stock.id} has no close after ${iso(date)}, and was carried until it left on ${iso(night.day)}. If it left the index at that close, import a delisting dated the next day.`
        : undefined;
    const held = { figure: 'Shares', before: Number(!joins), after: Number(joins) };
    night.journal.push({ day: night.day, type, security: stock, note, changes: [held], warning });
    return `${type} of ${stock.id}`;
  });
  const [before, after] = [basket.shares, shares].map((each) => valueOf(linesOf(each, night)));
  return { shares, divisor: changedDivisor(basket.divisor, before, after, causes, night) };
}

/** Adjusts the previous close for corporate actions. All events of one ex-date make a single divisor change. */
export function adjustedClose(closing: Basket, night: Night): AdjustedClose {
  const basket = reviewed(closing, night);
  const counts = ({ type, dividend_type: kind }: SecurityEvent): boolean =>
    type !== 'dividend' ||
    night.pricer.countsIncome ||
    (kind === 'special' && night.version.level.special_dividends === true);
  const events = eventsOn(basket.shares.keys(), night).filter(([, event]) => counts(event));
  const lines = linesOf(basket.shares, night);
  let { divisor } = basket;
  const [dealGains, taxes] = [new Map<Equity, number>(), new Map<Equity, number>()];
  for (const onExDate of Map.groupBy(events, ([, { date }]) => date).values()) {
    const atClose = valueOf(lines);
    const growth = 1 + sum(dealGains.values(), (gain) => gain);
    let [before, withheld] = [atClose, 0];
    for (const [stock, event] of onExDate) {
      const line = lines.get(stock);
      const gain = gainOnDeal(stock, event, line, night);
      if (gain !== 0) dealGains.set(stock, (growth * gain) / atClose);
      // The divisor must not absorb the gain, so that it shows in the level.
      before += gain;
      apply(stock, event, lines, night);
      if (event.type !== 'dividend' || !line) continue;
      const tax = ((lines.get(stock)?.dividends ?? 0) - line.dividends) * line.rate * taxRateOf(stock, night);
      if (tax !== 0) taxes.set(stock, (taxes.get(stock) ?? 0) + tax);
      withheld += tax;
    }
    const causes = onExDate.map(([, { type, id }]) => `${type} of ${id}`);
    // Nor must it absorb the tax: the prices fall by the whole dividends, and the divisor by the net ones.
    divisor = changedDivisor(divisor, before, valueOf(lines) + withheld, causes, night);
  }
  return { lines, divisor, dealGains, taxes };
}

/** What a holder gets for each share of an acquired stock, in its own currency. Null where the event does not say. */
function dealPrice(stock: Equity, event: SecurityEvent, { pricer, previous }: Night): number | null {
  if (event !== stock.ending || event.type === 'removal' || event.price === null) return null;
  const own = stock.terms(event.date).currency;
  return (event.price * pricer.fx(event.currency ?? own, previous).rate) / pricer.fx(own, previous).rate;
}

function gainOnDeal(stock: Equity, event: SecurityEvent, line: Line | undefined, night: Night): number {
  const price = line ? dealPrice(stock, event, night) : null;
  return line && price !== null ? line.shares * (price - line.price) * line.rate : 0;
}

function leaving(stock: Equity, event: SecurityEvent, close: number, night: Night): { note: string; warning?: string } {
  const price = dealPrice(stock, event, night);
  if (price === null) return { note: `Leaves at its last close, ${figure(close)}.` };
  const note = `Leaves at the deal's price, ${figure(price)}. The difference from its last close, ${figure(close)}, is in the level.`;
  if (Math.abs(price / close - 1) <= USUAL_DEAL_SPREAD) return { note };
  return {
    note,
    warning: `${stock.id} leaves on ${iso(event.date)} at ${figure(price)}, far from its last close of ${figure(close)}. The event's price must be all that a holder gets for a share, in cash and in shares.`,
  };
}

/** The shares that the index holds after an event, for each that it held before. */
function heldFactor(event: SecurityEvent, { version }: Night): number {
  return isPriceWeighted(version) ? 1 : shareFactor(event);
}

/** Splits, stock distributions and rights change the pending shares too, and a stock that leaves is dropped. */
export function adjustPending(pending: Shares, night: Night): Shares {
  const shares = new Map(pending);
  for (const [stock, event] of eventsOn(pending.keys(), night)) {
    const before = shares.get(stock);
    const after = stock.leavesBy(event) ? 0 : (before ?? 0) * heldFactor(event, night);
    if (before === undefined || after === before) continue;
    if (after === 0) shares.delete(stock);
    else shares.set(stock, after);
    const note = 'Applies to the shares selected for the coming rebalance.';
    night.journal.push({
      day: night.day,
      type: event.type,
      security: stock,
      note,
      changes: [{ figure: 'Shares pending', before, after }],
      origin: event,
    });
  }
  return shares;
}

function apply(stock: Equity, event: SecurityEvent, lines: Lines, night: Night): void {
  const line = lines.get(stock);
  if (!line) return;
  const { pricer, previous, day, journal } = night;
  const record = (security: Equity, note: string, changes: Change[], warning?: string): void => {
    journal.push({
      day,
      type: event.type,
      security,
      note,
      changes: changes.filter(({ before, after }) => before !== after),
      origin: event,
      warning,
    });
  };
  const receive = (other: Equity, warning?: string): Line => {
    const held = lines.get(other) ?? {
      shares: 0,
      price: 0,
      rate: pricer.fx(other.terms(day).currency, previous).rate,
      dividends: 0,
    };
    const shares = held.shares + line.shares * (event.ratio ?? 0);
    lines.set(other, { ...held, shares });
    record(
      other,
      `${figure(event.ratio ?? 0)} received for each share of ${stock.id}.`,
      [{ figure: 'Shares', before: held.shares, after: shares }],
      warning,
    );
    return held;
  };

  const other = pricer.market.equities().get(event.new_id ?? '');
  if (event.type === 'spin-off' && isPriceWeighted(night.version)) {
    // A part of a share cannot be held, so the value leaves the parent's price through the divisor.
    const { value, note, warning } = spunOff(stock, event, night);
    if (value >= line.price) throw notBelowPrice(stock, event, line.price);
    lines.set(stock, { ...line, price: line.price - value });
    const change = { figure: `Price (${stock.terms(day).currency})`, before: line.price, after: line.price - value };
    record(stock, note, [change], warning);
  } else if (event.type === 'spin-off') {
    if (!other)
      throw new Failure(
        'missing-data',
        `The spin-off from ${stock.id} on ${iso(event.date)} is ${event.new_id ?? 'unnamed'}, which is not in the equities table.`,
        'Import its terms and closes.',
      );
    const warning = pricer.lastClose(other, day)
      ? undefined
      : `${other.id}, spun off from ${stock.id}, has no close by ${iso(day)}. The level lacks its value until it has one.`;
    const { price, rate } = receive(other, warning);
    // If the spun-off stock is already held, deduct its value from the parent's price to leave the divisor unchanged.
    lines.set(stock, { ...line, price: line.price - ((event.ratio ?? 0) * price * rate) / line.rate });
  } else if (stock.leavesBy(event)) {
    lines.delete(stock);
    const { note, warning } = leaving(stock, event, line.price, night);
    record(stock, note, [{ figure: 'Shares', before: line.shares, after: 0 }], warning);
    if (event.type === 'merger' && other && lines.has(other) && !isPriceWeighted(night.version)) receive(other);
  } else {
    const after = {
      ...line,
      shares: line.shares * heldFactor(event, night),
      // A spin-off counts at 0 until its first close, whatever happens to it before.
      price: line.price === 0 ? 0 : pricer.priceAfter(stock, event, line.price, previous),
    };
    if (after.price <= 0 && line.price > 0) throw notBelowPrice(stock, event, line.price);
    if (event.type === 'dividend') after.dividends += line.shares * (line.price - after.price);
    lines.set(stock, after);
    const currency = stock.terms(day).currency;
    const rate = event.type === 'dividend' ? taxRateOf(stock, night) : 0;
    record(stock, termsOf(event, currency) + (rate > 0 ? ` ${figure(100 * rate)}% is withheld.` : ''), [
      { figure: 'Shares', before: line.shares, after: after.shares },
      { figure: `Price (${currency})`, before: line.price, after: after.price },
    ]);
  }
}

function notBelowPrice({ id }: Equity, { type, date }: SecurityEvent, price: number): Failure {
  return new Failure(
    'bad-input',
    `The ${type} of ${id} on ${iso(date)} is not less than its price of ${figure(price)}.`,
    `Correct its ${type === 'dividend' ? 'amount' : 'ratio, price'} or currency in the events table.`,
  );
}

function termsOf({ type, amount, currency, ratio, price }: SecurityEvent, own: string): string {
  if (type === 'dividend') return `${currency ?? own} ${figure(amount ?? 0)} a share.`;
  if (type === 'split') return `Each share becomes ${figure(ratio ?? 1)}.`;
  return `${figure(ratio ?? 0)} new for each share${type === 'rights' ? `, at ${own} ${figure(price ?? 0)}` : ''}.`;
}
