import { type Day, iso, lastOnOrBefore } from '../dates/day.ts';
import { Failure } from '../failure.ts';
import type { Book, Formula } from '../formulas/formula.ts';
import { type Definition, formulaOf } from '../formulas/registry.ts';
import { versionOn } from '../formulas/rulebook.ts';
import { priceOf } from '../market/bond-prices.ts';
import type { Security } from '../market/security.ts';
import { sum } from '../numbers/sums.ts';
import { inTurn, lowest } from '../order.ts';
import type { Run } from '../run/run.ts';
import { isDropped } from '../selection/keeping.ts';
import type { Selection } from '../selection/select.ts';
import { comingExit } from './coming-exit.ts';

export interface Fund {
  /** Its value before the trades, in the index's currency. */
  size: number;
  /** Holdings are rounded down to multiples of this face, or this number of shares. */
  lot?: number | undefined;
}

/** Quantities are face or shares. A bond's price and accrued are per 100. */
export interface Trade {
  security: Security;
  currency: string;
  held: number;
  target: number;
  /** Negative for a sale. */
  quantity: number;
  /** The ask for a purchase, the bid for a sale, or a stock's close. */
  price: number;
  priceDate: Day | null;
  /** The day to which a bond's interest is counted. Null for a stock. */
  settlement: Day | null;
  accrued: number;
  fx: number;
  /** What the fund receives, in the security's currency; negative for a purchase. */
  localCash: number;
  /** This and `cost` are in the index's currency. */
  cash: number;
  /** The cost of dealing at `price` instead of the index's valuation price. */
  cost: number;
}

export interface TradeList {
  /** The close whose prices are used: for a rebalance that is still to come, the run's last. */
  pricedOn: Day;
  trades: Trade[];
  cashBefore: number;
  bought: number;
  sold: number;
  cashAfter: number;
  cost: number;
  /** `cost` in basis points of the fund's size. */
  costBp: number;
  /** The part of `costBp` that comes of valuing the index at another price than mid. */
  valuationBp: number;
  /** Coupons of ex-dividend bonds: part of the fund's size, but not yet there to spend. */
  couponsDue: number;
}

type Quantities = ReadonlyMap<Security, number>;

interface Dealing extends Pick<Trade, 'currency' | 'priceDate' | 'settlement' | 'accrued' | 'fx'> {
  bid: number;
  ask: number;
  /** The price at which the index values the security. */
  own: number;
  /** The quantity that a price is for. */
  per: number;
}

function dealingIn(security: Security, day: Day, { pricer, formula }: Run): Dealing {
  const { currency } = security.terms(day);
  // A spin-off may have no close yet.
  const { date = null, bid = 0, ask = 0, settlement = null, accrued = 0 } = security.quotation(pricer, day) ?? {};
  return {
    ...{ currency, fx: pricer.fx(currency, day).rate, priceDate: date, bid, ask, settlement, accrued },
    own: priceOf({ bid, ask }, pricer.pricing.price),
    per: formula.holds.pricedPer,
  };
}

const unitValue = ({ accrued, fx, per }: Dealing, price: number): number => ((price + accrued) * fx) / per;

/** Throws if the index is not one that a fund can hold, such as a yield. */
export function portfolioOf(definition: Definition): NonNullable<Formula['portfolio']> {
  const { portfolio, unit } = formulaOf(definition);
  if (portfolio) return portfolio;
  throw new Failure(
    'bad-usage',
    `${definition.id} is ${unit.noun}, not a portfolio: no fund can hold it, so it has no trade list.`,
    'Choose a bond or equity index.',
  );
}

/** The quantities fixed on the selection day or, if none are fixed yet, the target weights at this day's prices. */
function comingQuantities(run: Run, selection: Selection, day: Day): Quantities {
  const version = versionOn(run.definition, run.rulebook, selection.rebalanceDay);
  const isSelected = selection === run.upcoming;
  if (isSelected && portfolioOf(version).fixesAtSelection(version)) {
    const leaves = (each: Security): boolean => isDropped(each, day, selection.rebalanceDay, run.rulebook.kept);
    return new Map([...run.pending].filter(([each]) => !leaves(each)));
  }
  return new Map(
    selection.targets
      .filter(({ security }) => !isSelected || run.pending.has(security))
      .map(({ security, weight }) => {
        const dealing = dealingIn(security, day, run);
        return [security, weight / unitValue(dealing, dealing.own)];
      }),
  );
}

/** As in the pro forma, a fund does not buy what is announced to leave before the rebalance. */
function withoutExits(quantities: Quantities, run: Run, { rebalanceDay }: Selection, knownOn: Day): Quantities {
  return new Map([...quantities].filter(([security]) => !comingExit(security, { run, knownOn, rebalanceDay })));
}

interface Position {
  security: Security;
  dealing: Dealing;
  held: number;
  /** The index's new quantity. */
  wanted: number;
}

/** The multiple of the index's new quantities that spends exactly the cash, buying at ask and selling at bid. */
function affordable(positions: readonly Position[], cash: number): number {
  let multiple = 0;
  // The outlay is convex and piecewise linear in the multiple, so each step reaches the solution or passes a kink.
  for (let step = 0; step <= positions.length + 1; step += 1) {
    const price = ({ dealing, held, wanted }: Position): number =>
      unitValue(dealing, multiple * wanted > held ? dealing.ask : dealing.bid);
    const next =
      (cash + sum(positions, (each) => each.held * price(each))) / sum(positions, (each) => each.wanted * price(each));
    if (next === multiple) break;
    multiple = next;
  }
  return multiple;
}

function tradeOf({ security, dealing, held }: Position, target: number): Trade {
  const { currency, priceDate, settlement, accrued, fx, per, own } = dealing;
  // Floating-point noise in an unchanged holding must not become a trade.
  const quantity = Math.abs(target - held) < 1e-12 * held ? 0 : target - held;
  const price = quantity > 0 ? dealing.ask : dealing.bid;
  const localCash = (-quantity * (price + accrued)) / per;
  const cost = (quantity * (price - own) * fx) / per;
  return {
    security,
    currency,
    held,
    target,
    quantity,
    price,
    priceDate,
    settlement,
    accrued,
    fx,
    localCash,
    cash: localCash * fx,
    cost,
  };
}

/** What a fund that mirrors the index trades at a rebalance. At the start of a run, the fund is all cash. */
export function tradeList(run: Run, selection: Selection, { size, lot }: Fund): TradeList {
  const position = lastOnOrBefore(run.closes.days, selection.rebalanceDay);
  const day = run.closes.days[position];
  const books = portfolioOf(run.definition).books(run.closes.breakdown(position), day, run);
  const isComing = selection.rebalanceDay > run.end;
  const allCash: Book = { held: new Map(), cash: 1, couponsDue: 0 };
  const book = isComing ? books.after : position === 0 ? allCash : books.before;
  const wanted = isComing ? withoutExits(comingQuantities(run, selection, day), run, selection, day) : books.after.held;
  if (wanted.size === 0)
    throw new Failure(
      'missing-data',
      `Nothing is selected for the rebalance of ${iso(selection.rebalanceDay)}.`,
      'The Rebalances tab says why.',
    );
  const dealings = [...new Set([...book.held.keys(), ...wanted.keys()])].map((security) => ({
    security,
    dealing: dealingIn(security, day, run),
  }));
  const worth = (quantity: (security: Security) => number): number =>
    sum(dealings, ({ security, dealing }) => quantity(security) * unitValue(dealing, dealing.own));
  const inLots = (quantity: number): number => (lot === undefined ? quantity : Math.floor(quantity / lot + 1e-9) * lot);

  const share = size / (worth((security) => book.held.get(security) ?? 0) + book.cash + book.couponsDue);
  const exact = (security: Security): number => share * (book.held.get(security) ?? 0);
  const cashBefore = share * book.cash + worth((security) => exact(security) - inLots(exact(security)));
  const positions = dealings.map((each) => ({
    ...each,
    held: inLots(exact(each.security)),
    wanted: wanted.get(each.security) ?? 0,
  }));
  const multiple = affordable(positions, cashBefore);
  const trades = positions
    .map((each) => tradeOf(each, inLots(multiple * each.wanted)))
    .filter(({ quantity }) => quantity !== 0)
    .sort(
      inTurn(
        lowest(({ quantity }) => Math.sign(quantity)),
        lowest(({ cash }) => -Math.abs(cash)),
      ),
    );
  const [bought, sold] = [sum(trades, ({ cash }) => Math.max(0, -cash)), sum(trades, ({ cash }) => Math.max(0, cash))];
  const cost = sum(trades, (each) => each.cost);
  const traded = new Map(trades.map(({ security, quantity }) => [security, quantity]));
  const valuation = sum(
    positions,
    ({ security, dealing }) =>
      (traded.get(security) ?? 0) * (unitValue(dealing, priceOf(dealing, 'mid')) - unitValue(dealing, dealing.own)),
  );
  return {
    pricedOn: day,
    trades,
    cashBefore,
    bought,
    sold,
    cashAfter: cashBefore + sold - bought,
    cost,
    costBp: (10_000 * cost) / size,
    valuationBp: (10_000 * valuation) / size,
    couponsDue: share * book.couponsDue,
  };
}
