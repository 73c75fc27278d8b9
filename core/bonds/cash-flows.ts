import type { Calendar } from '../dates/calendar.ts';
import type { Calendars } from '../dates/calendars.ts';
import { type Day, dayOf, lastOnOrBefore } from '../dates/day.ts';
import { Failure } from '../failure.ts';
import type { BondTerms } from './conventions.ts';
import { type CouponGrid, couponGridOf } from './coupon-grid.ts';
import { days360, daysNoLeap, isThirty360 } from './day-count.ts';

/** The rate for periods that start on or after the date. */
export interface CouponChange {
  date: Day;
  rate: number;
}

/** `share` of what is then outstanding is repaid at `price`. */
export interface Repayment {
  date: Day;
  share: number;
  price: number;
}

export interface CouponPeriod {
  start: Day;
  /** The coupon date. */
  end: Day;
  regular: boolean;
  rate: number;
  coupon: number;
  /** The coupon date in periods, on the scale of `CashFlows.time`. */
  time: number;
}

// A bond without an issue date or a maturity still needs a first and a last period.
const BEFORE_ANY_PRICE = dayOf(1990, 1, 1);
const AFTER_ANY_CALL = dayOf(2130, 1, 1);

/** A bond's coupons and accrued interest, per 100 face. */
export class CashFlows {
  readonly terms: BondTerms;
  readonly periods: readonly CouponPeriod[];
  /** The partial redemptions, the earliest first. */
  readonly repayments: readonly Repayment[];
  readonly #ends: readonly Day[];
  readonly #grid: CouponGrid;
  readonly #calendars: Calendars;
  // The last look-up, and the days for which it holds. A run asks about consecutive days.
  #index = 0;
  #from = 1;
  #until = 0;
  #exDividendDates: Map<CouponPeriod, Day> | undefined;

  constructor(
    terms: BondTerms,
    calendars: Calendars,
    changes: readonly CouponChange[] = [],
    repayments: readonly Repayment[] = [],
  ) {
    this.terms = terms;
    this.repayments = repayments;
    this.#calendars = calendars;
    this.#grid = couponGridOf(terms);
    this.periods = this.#buildPeriods(changes);
    this.#ends = this.periods.map(({ end }) => end);
  }

  /** The position in `periods` of the first coupon after `day`. */
  nextIndex(day: Day): number {
    if (day < this.#from || day >= this.#until) this.#lookUp(day);
    return this.#index;
  }

  #lookUp(day: Day): void {
    const index = (this.#index = lastOnOrBefore(this.#ends, day) + 1);
    this.#from = index > 0 ? this.#ends[index - 1] : day;
    this.#until = this.#ends.at(index) ?? day + 1;
  }

  /** The period whose coupon is the first after `day`. */
  periodOn(day: Day): CouponPeriod | undefined {
    return this.periods[this.nextIndex(day)];
  }

  /** The last settlement day that still receives the period's coupon. */
  exDividendDate(period: CouponPeriod): Day {
    const days = this.terms.ex_dividend_days;
    if (days === 0 || this.terms.exDividendUnit === 'calendar day') return period.end - days - 1;
    this.#exDividendDates ??= new Map();
    let date = this.#exDividendDates.get(period);
    if (date === undefined)
      this.#exDividendDates.set(period, (date = this.#exDividendCalendar().step(period.end, -days)));
    return date;
  }

  #exDividendCalendar(): Calendar {
    const { id, calendar } = this.terms;
    const { codes } = this.#calendars;
    if (codes.includes(calendar)) return this.#calendars.get(calendar);
    throw new Failure(
      'bad-input',
      `${id} counts its ex-dividend days on the calendar ${calendar}, which is not known.`,
      `Use one of ${codes.join(', ')} in the bonds table, or import its closures as a holidays table.`,
    );
  }

  isExDividend(period: CouponPeriod, settlement: Day): boolean {
    const days = this.terms.ex_dividend_days;
    // The calendar is consulted only near the coupon date, so a distant coupon may lie outside its range.
    return days > 0 && period.end - settlement <= 2 * days + 14 && settlement > this.exDividendDate(period);
  }

  /** Negative while the bond is ex-dividend. */
  accrued(settlement: Day): number {
    const period = this.periodOn(settlement);
    if (!period || settlement <= period.start) return 0;
    const earned = this.earned(period, settlement);
    return this.isExDividend(period, settlement) ? earned - period.coupon : earned;
  }

  /** The interest from the period's start to `day`. */
  earned(period: CouponPeriod, day: Day): number {
    const { day_count: dayCount, frequency } = this.terms;
    const { start, end, rate, regular, coupon } = period;
    if (regular && dayCount === 'ACT/ACT') return (coupon * (day - start)) / (end - start);
    if (regular && dayCount === 'ACT/365-CA' && day - start >= 365 / frequency)
      return coupon - (rate * (end - day)) / 365;
    const earned = rate * this.#yearFraction(start, day);
    return dayCount === 'ACT/365' || dayCount === 'NL/365' ? Math.min(earned, coupon) : earned;
  }

  /** `day` in coupon periods, for discounting: ICMA periods, or 30/360 periods for such bonds. */
  time(period: CouponPeriod, day: Day): number {
    const { day_count: dayCount, frequency } = this.terms;
    const { start, end, regular, time } = period;
    if (isThirty360(dayCount))
      return time - ((this.#length360(start, end, regular) - days360(dayCount, start, day)) * frequency) / 360;
    return regular && day >= start ? time - (end - day) / (end - start) : this.#grid.position(day);
  }

  /** A regular period pays a full coupon, so it counts as a full period even if February shortens it. */
  #length360(start: Day, end: Day, regular: boolean): number {
    return regular ? 360 / this.terms.frequency : days360(this.terms.day_count, start, end);
  }

  #yearFraction(from: Day, to: Day): number {
    const { day_count: dayCount, frequency } = this.terms;
    if (dayCount === 'ACT/ACT') return (this.#grid.position(to) - this.#grid.position(from)) / frequency;
    if (isThirty360(dayCount)) return days360(dayCount, from, to) / 360;
    if (dayCount === 'NL/365') return daysNoLeap(from, to) / 365;
    return (to - from) / (dayCount === 'ACT/360' ? 360 : 365);
  }

  #rateFrom(start: Day, changes: readonly CouponChange[]): number {
    const { coupon, coupon_type: type } = this.terms;
    if (type === 'zero') return 0;
    return changes.length === 0 ? coupon : (changes.findLast(({ date }) => date <= start)?.rate ?? coupon);
  }

  #buildPeriods(changes: readonly CouponChange[]): CouponPeriod[] {
    const { first_coupon_date: firstCoupon, maturity_date, frequency, day_count: dayCount } = this.terms;
    const accruesFrom = this.terms.dated_date ?? this.terms.issue_date;
    const grid = this.#grid;
    const periods: CouponPeriod[] = [];
    const last = maturity_date ?? AFTER_ANY_CALL;
    let start = accruesFrom ?? grid.date(grid.stepOnOrBefore(Math.min(BEFORE_ANY_PRICE, last - 1)));
    let step = grid.stepOnOrBefore(start);
    let onGrid = grid.date(step) === start;
    let time = 0;
    while (start < last) {
      const next = grid.date(step + 1);
      const isStated = start === accruesFrom && firstCoupon !== null && firstCoupon > start;
      const end = Math.min(isStated ? firstCoupon : next, maturity_date ?? Infinity);
      const regular = onGrid && end === next;
      const rate = this.#rateFrom(start, changes);
      const coupon = regular && dayCount !== 'ACT/360' ? rate / frequency : rate * this.#yearFraction(start, end);
      step = end === next ? step + 1 : grid.stepOnOrBefore(end);
      onGrid = end === next || grid.date(step) === end;
      if (isThirty360(dayCount)) time += (this.#length360(start, end, regular) * frequency) / 360;
      else time = onGrid ? step : grid.position(end);
      periods.push({ start, end, regular, rate, coupon, time });
      start = end;
    }
    return periods;
  }
}
