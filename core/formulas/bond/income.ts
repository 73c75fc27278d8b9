import { type Day, iso } from '../../dates/day.ts';
import { type Bond, endsTheBond, TAKE_UP_THRESHOLD } from '../../market/bond.ts';
import type { SecurityEvent } from '../../market/security.ts';
import { paymentOn } from '../../market/valuation.ts';
import { sum } from '../../numbers/sums.ts';
import { figure } from '../../words.ts';
import type { Change } from '../calculation.ts';
import type { Close } from './book.ts';
import { creditCoupon, interestOnRepayment, returnEarlyCoupon, reviseEarlyCoupons } from './coupons.ts';

interface Effect {
  note: string;
  changes: Change[];
}

export function isSwap({ type }: SecurityEvent): boolean {
  return type === 'exchange' || type === 'funge';
}

/**
 * Credits a bond's coupons, events and maturity in the order of their dates. Exchanges wait for the close. A coupon or a
 * maturity is credited once a trade would settle on its date or later; an event, never before its own date.
 */
export function creditIncome(bond: Bond, close: Close): void {
  const { book, previous, day } = close;
  let creditedThrough = book.pricer.settlement(bond, previous);
  const creditThrough = (date: Day): void => {
    const flows = bond.flows(day);
    for (
      let period = flows.periodOn(creditedThrough);
      period && period.end <= date && book.has(bond);
      period = flows.periodOn(period.end)
    ) {
      creditCoupon(bond, period, close);
    }
    creditedThrough = Math.max(creditedThrough, date);
    const maturity = flows.terms.maturity_date;
    if (maturity !== null && maturity <= date && book.has(bond)) mature(bond, maturity, close);
  };
  reviseEarlyCoupons(bond, close);
  for (const event of bond.events.between(previous, day)) {
    creditThrough(event.date);
    if (!book.has(bond)) return;
    // The first event that ends the bond is the one that counts.
    if (event === bond.ending ? isSwap(event) : endsTheBond(event)) continue;
    const { note, changes } = applyEvent(bond, event, close);
    book.journal.push({
      day,
      type: event.type,
      security: bond,
      note: event.date < day ? `Dated ${iso(event.date)}. ${note}` : note,
      changes,
      origin: event,
    });
  }
  creditThrough(book.pricer.settlement(bond, day));
}

function maturityWarning(bond: Bond, maturity: Day, { book, day }: Close): string | undefined {
  const { id, ending } = bond;
  if (!book.held.has(bond)) return undefined;
  if (ending && ending.date > day && ending.date <= maturity)
    return `${id} was repaid at 100 on ${iso(day)}, when trades settled on its maturity, so its ${ending.type} of ${iso(ending.date)} came too late. If that was known, import its announced date.`;
  return bond.isFlat(maturity)
    ? `${id} was flat or in default when it matured on ${iso(maturity)}, yet the rules repay it at 100. If it paid less, import a redemption with that date and price.`
    : undefined;
}

/** Whether to defer repayment to the maturity date itself, because the bond is flat or a known event ends it first. */
function waitsForMaturity(bond: Bond, maturity: Day, day: Day): boolean {
  const { ending } = bond;
  const endsOtherwise = ending !== undefined && ending.date <= maturity && (ending.announced ?? ending.date) <= day;
  return maturity > day && (bond.isFlat(day) || endsOtherwise);
}

function mature(bond: Bond, maturity: Day, close: Close): void {
  const { book, day } = close;
  const { ending } = bond;
  // A redemption dated on the maturity day says what was really paid.
  if (ending?.date === maturity && maturity <= day && !isSwap(ending)) return;
  if (waitsForMaturity(bond, maturity, day)) return;
  const warning = maturityWarning(bond, maturity, close);
  const { note, changes } = redeem(bond, 1, 100, maturity, close);
  book.journal.push({
    day,
    type: 'maturity',
    security: bond,
    note: `${maturity > day ? 'Matures' : 'Matured'} on ${iso(maturity)}. ${note}`,
    changes,
    warning,
  });
}

/** Turns `share` of the holding into cash, at `price` plus the interest to `date`. */
function redeem(bond: Bond, share: number, price: number, date: Day, close: Close): Effect {
  const { book, day } = close;
  const holding = book.held.get(bond);
  const changes = book.resizeBoth(bond, day, ({ face }) => face * (1 - share));
  if (!holding) return { note: 'It was selected, and not yet held.', changes };
  const interest = interestOnRepayment(holding, date, close);
  const amount = paymentOn(holding.face * share, price + interest);
  changes.push(
    book.receive({
      bond,
      currency: bond.terms(day).currency,
      amount,
      principal: paymentOn(holding.face * share, price),
      couponDate: null,
    }),
    ...returnEarlyCoupon({ ...holding, face: holding.face * share }, date, close),
  );
  return { note: `Paid at ${figure(price)}${interest === 0 ? '' : ` plus interest of ${figure(interest)}`}.`, changes };
}

function takeBackCoupon(bond: Bond, { date }: SecurityEvent, { book, day }: Close): Effect {
  const flows = bond.flows(day);
  const lastCouponDate = flows.periods.findLast(({ end }) => end <= date)?.end;
  const missed = book.cash.filter((payment) => payment.bond === bond && payment.couponDate === lastCouponDate);
  const flat = goFlat(bond, date);
  // A coupon that was credited ahead of its date may have been taken back already.
  if (sum(missed, ({ amount }) => amount) === 0) return flat;
  const change = book.setCash(
    book.cash.filter((payment) => !missed.includes(payment)),
    missed[0].currency,
  );
  return { note: `${flat.note} Its last coupon is taken out of cash.`, changes: [...flat.changes, change] };
}

const ACCRUED = 'Accrued (per 100)';

function goFlat(bond: Bond, date: Day): Effect {
  const before = bond.isFlat(date - 1) ? 0 : bond.flows(date).accrued(date);
  return { note: 'Accrued interest and coupons are 0 from now on.', changes: [{ figure: ACCRUED, before, after: 0 }] };
}

function applyEvent(bond: Bond, event: SecurityEvent, close: Close): Effect {
  const { type, date, price } = event;
  const share = event.share ?? 1;
  if (bond.leavesBy(event)) {
    const atMarket =
      (type === 'distressed-exchange' || (type === 'removal' && price === null)) && close.book.held.has(bond);
    return redeem(bond, 1, atMarket ? close.book.pricer.price(bond, close.day) : (price ?? 100), date, close);
  }
  switch (type) {
    case 'partial-redemption':
      if (close.formula === 'periodic') return redeem(bond, share, price ?? 100, date, close);
      return {
        note: `${figure(100 * share)}% is redeemed. It will show in the amount at a later selection.`,
        changes: [],
      };
    case 'missed-coupon':
      return takeBackCoupon(bond, event, close);
    case 'flat':
    case 'default':
      return goFlat(bond, date);
    case 'resume':
      return { note: 'Interest accrues again.', changes: [{ figure: ACCRUED, before: 0, after: bond.accrued(date) }] };
    case 'coupon-change': {
      const earlier = bond.events.between(-Infinity, date - 1).findLast((each) => each.type === type);
      const before = earlier?.amount ?? bond.terms(date).coupon;
      return {
        note: 'The new rate holds for periods that start from now on.',
        changes: [{ figure: 'Coupon (%)', before, after: event.amount ?? before }],
      };
    }
    default:
      return {
        note: `No change: ${figure(100 * share)}% of the issue accepted the offer, and ${100 * TAKE_UP_THRESHOLD}% is needed.`,
        changes: [],
      };
  }
}
