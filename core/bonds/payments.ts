import type { Day } from '../dates/day.ts';
import type { CashFlows, CouponPeriod } from './cash-flows.ts';
import type { Workout } from './conventions.ts';
import { PriceCurve, REACH } from './price-curve.ts';

const isOnePeriod = (periods: number): boolean => Math.abs(periods - 1) < 1e-12;

/** The payments that a buyer of 100 face receives up to a workout. They can be reused for most days of a coupon period. */
export class Payments {
  readonly workout: Workout;
  /** The amount of the remaining payment, if only one is left. */
  readonly only: number | null;
  /** The periods from the first payment to the last. */
  readonly span: number;
  readonly #flows: CashFlows;
  readonly #period: CouponPeriod;
  readonly #amounts: number[] = [];
  /** In periods after the first payment. */
  readonly #times: number[];
  /** The time of the first payment, on the scale of `CashFlows.time`. */
  readonly #start: number;
  readonly #gridStep: number;
  readonly #curves: PriceCurve[] = [];

  constructor(flows: CashFlows, settlement: Day, workout: Workout) {
    const periods = flows.periods.slice(flows.nextIndex(settlement));
    this.#flows = flows;
    this.#period = periods[0];
    this.workout = workout;
    const isExDividend = flows.isExDividend(periods[0], settlement);
    const repayments = [
      ...flows.repayments.filter(({ date }) => date > settlement && date <= workout.date),
      { date: Math.min(workout.date, periods[periods.length - 1].end), share: 1, price: workout.price },
    ];
    const [amounts, times] = [this.#amounts, [] as number[]];
    const pay = (time: number, amount: number): void => {
      if (times.at(-1) === time) amounts[amounts.length - 1] += amount;
      else {
        times.push(time);
        amounts.push(amount);
      }
    };
    let face = 1;
    let next = 0;
    for (const period of periods) {
      const withheld = isExDividend && period === periods[0] ? period.coupon : 0;
      // Principal that is repaid during a period, or at its end, earns interest up to that day.
      for (; face > 0 && repayments[next].date <= period.end; next += 1) {
        const { date, share, price } = repayments[next];
        const isAtEnd = date === period.end;
        const interest = (isAtEnd ? period.coupon : flows.earned(period, date)) - withheld;
        pay(isAtEnd ? period.time : flows.time(period, date), face * share * (price + interest));
        face *= 1 - share;
      }
      if (face <= 0) break;
      pay(period.time, face * (period.coupon - withheld));
    }
    this.#start = times[0];
    this.#times = times.map((time) => time - times[0]);
    this.span = this.#times[times.length - 1];
    // Neighbouring curves overlap, so that a rate half way between them is well within the reach of both.
    this.#gridStep = (1.6 * REACH) / Math.max(1, this.span);
    const skipped = isExDividend && amounts[0] === 0 ? 1 : 0;
    this.only = amounts.length - skipped === 1 ? amounts[skipped] : null;
  }

  /** The periods from settlement to the first payment. */
  wait(settlement: Day): number {
    return this.#start - this.#flows.time(this.#period, settlement);
  }

  /** Each payment's value as of the first. `rate` is continuous, per period: ln(1 + y / f). */
  presentValues(rate: number): number[] {
    const times = this.#times;
    const onePeriod = Math.exp(-rate);
    const values = this.#amounts.slice();
    let factor = 1;
    for (let index = 1; index < values.length; index += 1) {
      const time = times[index];
      factor = isOnePeriod(time - times[index - 1]) ? factor * onePeriod : Math.exp(-rate * time);
      values[index] *= factor;
    }
    return values;
  }

  /**
   * The first of one bond's `workouts`, from position `from` on, that is worth less than `dirtyPrice` at `rate`, or -1.
   * Workouts differ only in their last payment, so the value of the others is carried from each workout to the next.
   */
  static firstBelow(
    workouts: readonly Payments[],
    from: number,
    settlement: Day,
    rate: number,
    dirtyPrice: number,
  ): number {
    const onePeriod = Math.exp(-rate);
    let counted = 0;
    let value = 0;
    let time = 0;
    let factor = 1;
    let start = Infinity;
    let limit = 0;
    for (let at = from; at < workouts.length; at += 1) {
      const due = workouts[at];
      const amounts = due.#amounts;
      const last = amounts.length - 1;
      if (due.#start !== start || last < counted) {
        counted = value = time = 0;
        factor = 1;
        start = due.#start;
        limit = dirtyPrice * Math.exp(rate * due.wait(settlement));
      }
      for (; counted < last; counted += 1) {
        const next = due.#times[counted];
        if (counted > 0) factor = isOnePeriod(next - time) ? factor * onePeriod : Math.exp(-rate * next);
        time = next;
        value += factor * amounts[counted];
      }
      const lastFactor = isOnePeriod(due.span - time) ? factor * onePeriod : Math.exp(-rate * due.span);
      if (value + lastFactor * amounts[last] < limit) return at;
    }
    return -1;
  }

  /** A curve that reaches `rate`. The curves' own rates are on a fixed grid, so no yield depends on what was asked before. */
  curveNear(rate: number): PriceCurve {
    const gridRate = Math.round(rate / this.#gridStep) * this.#gridStep;
    const curves = this.#curves;
    for (let at = curves.length - 1; at >= 0; at -= 1) if (curves[at].rate === gridRate) return curves[at];
    const curve = new PriceCurve(this.presentValues(gridRate), this.#times, gridRate);
    curves.push(curve);
    return curve;
  }
}
