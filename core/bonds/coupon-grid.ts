import { addMonths, type Day, endOfMonth } from '../dates/day.ts';

/** The regular coupon dates, real or notional, that step from an anchor. If it is a month's last day, all are. */
export class CouponGrid {
  readonly #anchor: Day;
  readonly #months: number;
  readonly #monthEnds: boolean;

  constructor(anchor: Day, frequency: number) {
    this.#anchor = anchor;
    this.#months = 12 / frequency;
    this.#monthEnds = endOfMonth(anchor) === anchor;
  }

  /** The anchor is step 0. */
  date(step: number): Day {
    const day = addMonths(this.#anchor, step * this.#months);
    return this.#monthEnds ? endOfMonth(day) : day;
  }

  stepOnOrBefore(day: Day): number {
    let step = Math.round((day - this.#anchor) / (30.436875 * this.#months));
    while (this.date(step) > day) step -= 1;
    return step;
  }

  /** ICMA time: whole periods from the anchor, plus the actual days' share of the period that `day` is in. */
  position(day: Day): number {
    const step = this.stepOnOrBefore(day);
    const start = this.date(step);
    return start === day ? step : step + (day - start) / (this.date(step + 1) - start);
  }
}
