const DEGREE = 10;

/** A curve is exact to about fifteen digits while the distance from its rate, times the span of the payments, is under this. */
export const REACH = 0.12;

/**
 * The logarithm of some payments' present value near one rate, as its Taylor polynomial. A yield then takes the same few
 * steps however many coupons are left, and one curve serves a bond for most days of a coupon period.
 */
export class PriceCurve {
  /** Continuous, per period: ln(1 + y / f). */
  readonly rate: number;
  /** The present value at that rate, as of the first payment. */
  readonly value: number;
  /** The coefficient of each power of the distance from that rate. The constant is 0. */
  readonly terms: readonly number[];

  /** `times` are in periods after the first payment. */
  constructor(presentValues: readonly number[], times: readonly number[], rate: number) {
    const moments = new Array<number>(DEGREE + 1).fill(0);
    for (let at = 0; at < times.length; at += 1) {
      let term = presentValues[at];
      for (let power = 0; power <= DEGREE; power += 1, term *= -times[at]) moments[power] += term;
    }
    [this.rate, this.value] = [rate, moments[0]];
    // The moments give the series of the value itself, and the usual recurrence that of its logarithm.
    const terms = [0];
    for (let power = 1, divisor = this.value; power <= DEGREE; power += 1) {
      moments[power] /= divisor *= power;
      let lower = 0;
      for (let other = 1; other < power; other += 1) lower += other * terms[other] * moments[power - other];
      terms.push(moments[power] - lower / power);
    }
    this.terms = terms;
  }
}
