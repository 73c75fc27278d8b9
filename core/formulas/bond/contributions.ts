import type { Day } from '../../dates/day.ts';
import { Bond } from '../../market/bond.ts';
import type { Pricer } from '../../market/pricer.ts';
import type { Security } from '../../market/security.ts';
import { paymentOn } from '../../market/valuation.ts';
import type { Run } from '../../run/run.ts';
import type { JournalEntry } from '../calculation.ts';
import type { Contribution, WorkedClose } from '../contribution.ts';
import { hedgeContributions } from '../hedge-lines.ts';
import { versionOn } from '../rulebook.ts';
import { tradingCosts } from '../trading-cost.ts';
import { faceChange } from './book.ts';
import type { BondBreakdown } from './breakdown.ts';
import { type Payment, valueCash, type ValuedHolding, valueHolding } from './holding.ts';
import type { BondIndex } from './schema.ts';

type Close = WorkedClose<BondBreakdown>;

/** The holdings that a day starts from, after the exchanges and rebalance of the close before, at that close's prices. */
function openingHoldings({ day, breakdown }: Close, pricer: Pricer): ValuedHolding[] {
  const valued = new Map(breakdown.holdings.map((each) => [each.holding, each]));
  return breakdown.closing.map((holding) => valued.get(holding) ?? valueHolding(holding, day, pricer));
}

/** The face that each bond paid in place of a coupon. */
function paidInKind(entries: readonly JournalEntry[]): Map<Bond, number> {
  const faces = new Map<Bond, number>();
  for (const { type, day, security: bond, changes } of entries) {
    if (type !== 'pik-coupon' || !(bond instanceof Bond)) continue;
    const held = changes.find(({ figure }) => figure === faceChange('held', bond, day, 0, 0).figure);
    if (held) faces.set(bond, (faces.get(bond) ?? 0) + held.after - held.before);
  }
  return faces;
}

const cleanValue = ({ holding, price }: ValuedHolding): number => paymentOn(holding.face, price);
const interestIn = ({ holding, accrued, couponAdjustment }: ValuedHolding): number =>
  paymentOn(holding.face, accrued + couponAdjustment);

interface Gain {
  price: number;
  income: number;
  currency: number;
}

/** Price and income are converted at the opening FX rate. The currency gain is on the whole closing value. */
function holdingGain(opening: ValuedHolding, closing: ValuedHolding | undefined, inKind: number): Gain {
  const { rate } = opening.fx;
  const [clean, interest] = closing ? [cleanValue(closing), interestIn(closing)] : [0, 0];
  return {
    price: (clean - cleanValue(opening) - inKind) * rate,
    income: (interest - interestIn(opening) + inKind) * rate,
    currency: closing ? (clean + interest) * (closing.fx.rate - rate) : 0,
  };
}

/** Each bond's rebalancing cost in the index's currency: its entry-price premium plus its trading cost. */
function costsAt(
  before: Close,
  opening: readonly ValuedHolding[],
  { base }: BondBreakdown,
  run: Run,
): Map<Security, number> {
  const costs = new Map<Security, number>();
  if (base.day !== before.day || before.day === run.start) return costs;
  const { level } = versionOn(run.definition as BondIndex, run.rulebook, before.day);
  if (!base.added && !level.trading_cost_bp) return costs;
  const paid = new Map<Bond, number>();
  for (const { holding, value } of opening) {
    const { bond } = holding;
    const entry = base.added?.has(bond)
      ? valueHolding(holding, before.day, run.pricer, level.entry_price).value
      : value;
    paid.set(bond, entry);
    costs.set(bond, entry - value);
  }
  const held = new Map(before.breakdown.holdings.map(({ holding, value }) => [holding.bond, value]));
  for (const [bond, share] of tradingCosts(level.trading_cost_bp ?? 0, held, before.breakdown.value, paid))
    costs.set(bond, (costs.get(bond) ?? 0) + share * base.value);
  return costs;
}

function paymentGain({ currency, amount, principal }: Payment, from: Day, to: Day, pricer: Pricer): Gain {
  const { rate } = pricer.fx(currency, from);
  return {
    price: principal * rate,
    income: (amount - principal) * rate,
    currency: amount * (pricer.fx(currency, to).rate - rate),
  };
}

export function bondContributions(
  before: Close,
  after: Close,
  run: Run,
  entries: readonly JournalEntry[],
): Contribution[] {
  const { pricer } = run;
  const { holdings, payments, base, pointsPerValue } = after.breakdown;
  const opening = openingHoldings(before, pricer);
  const waiting = new Set(base.day === before.day ? [] : before.breakdown.payments);
  const openingValue = base.day === before.day ? base.value : before.breakdown.value;
  const found: Contribution[] = [];
  const add = (source: Contribution['source'], value: number, gain: Partial<Gain>, cost = 0): void => {
    const { price = 0, income = 0, currency = 0 } = gain;
    const points = {
      price: price * pointsPerValue,
      income: income * pointsPerValue,
      currency: currency * pointsPerValue,
      cost: -cost * pointsPerValue,
    };
    found.push({ source, weight: value / openingValue, points });
  };

  const closing = new Map(holdings.map((each) => [each.holding.bond, each]));
  const inKind = paidInKind(entries);
  for (const each of opening) {
    const { bond } = each.holding;
    add(bond, each.value, holdingGain(each, closing.get(bond), inKind.get(bond) ?? 0));
  }
  for (const [bond, cost] of costsAt(before, opening, after.breakdown, run)) if (cost !== 0) add(bond, 0, {}, cost);

  const kept: Payment[] = [];
  for (const payment of payments) {
    if (waiting.delete(payment)) kept.push(payment);
    else add(payment.bond, 0, paymentGain(payment, before.day, after.day, pricer));
  }
  // A payment that has left the cash is a coupon that was reversed because the issuer missed it.
  for (const { bond, currency, amount } of waiting) {
    const value = amount * pricer.fx(currency, before.day).rate;
    add(bond, value, { income: -value });
  }
  for (const { currency, amount, fx, value } of valueCash(kept, before.day, pricer))
    add({ kind: 'cash', currency }, value, { currency: amount * (pricer.fx(currency, after.day).rate - fx.rate) });
  return [...found, ...hedgeContributions(before, after.breakdown)];
}
