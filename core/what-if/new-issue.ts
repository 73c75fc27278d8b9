import { WEEKDAYS } from '../dates/calendars.ts';
import { type Day, iso } from '../dates/day.ts';
import { Bond } from '../market/bond.ts';
import type { Market } from '../market/market.ts';
import { priceColumns } from '../market/price-columns.ts';
import { AGENCIES, type Stored } from '../market/rows.ts';
import type { NewIssue } from './change.ts';
import type { Revised } from './revised-market.ts';

/** A pro forma is never further than this from the day on which its bonds were selected. */
const DAYS_PRICED = 370;

function freeId(market: Market): string {
  let number = 1;
  while (market.security(`NEW-${number}`)) number += 1;
  return `NEW-${number}`;
}

/** A bond issued on `day` at a price that stays put. It has its model's attributes, and is on its member lists. */
export function newIssue(change: NewIssue, model: Bond, market: Market, day: Day): Revised & { bonds: [Bond] } {
  const { coupon, maturity, amount, price } = change;
  const id = freeId(market);
  const terms = model.terms(day);
  // The imported row, so that what it leaves blank follows the market's conventions here too.
  const imported = model.facts.rows.find(({ valid_from: from }) => from === terms.valid_from) ?? model.facts.rows[0];
  const row: Stored<'bonds'> = {
    ...imported,
    ...{ id, isin: null, valid_from: day, coupon, amount, issue_date: day, maturity_date: maturity },
    name: `Hypothetical ${terms.issuer ?? terms.country ?? terms.currency} ${coupon}% ${iso(maturity)}`,
    coupon_type: coupon > 0 ? 'fixed' : 'zero',
    market: terms.market,
    ...{ first_coupon_date: null, dated_date: null, end_of_month: null, float_date: null, series: null, flags: null },
    ...{ call_dates: null, call_prices: null, put_dates: null },
  };
  const ratings = AGENCIES.flatMap((agency) => model.rating(agency, day) ?? []).map((each) => ({ ...each, id }));
  const days = [day, ...WEEKDAYS.businessDays(day + 1, Math.min(day + DAYS_PRICED, WEEKDAYS.last))];
  const prices = [...new Set([null, ...model.prices().map(({ fixing }) => fixing)])].map((fixing) =>
    priceColumns(
      fixing,
      (column) => (column === 'date' ? Int32Array.from(days) : new Int32Array(days.length)),
      (column) => (column === 'price' ? new Float64Array(days.length).fill(price) : null),
    ),
  );
  const facts = { rows: [row], events: [], amounts: () => [], ratings: () => ratings, prices: () => prices };
  return {
    bonds: [new Bond(id, { ...model.facts, ...facts }, market.calendars)],
    listed: (rows) => [...rows, ...rows.flatMap((each) => (each.id === model.id ? { ...each, id } : []))],
  };
}
