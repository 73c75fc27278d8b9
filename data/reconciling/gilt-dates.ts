import { homeSovereign, withConventions } from '../../core/bonds/conventions.ts';
import { marketSettlement } from '../../core/bonds/settlement.ts';
import { Calendars, WEEKDAYS } from '../../core/dates/calendars.ts';
import { type Day, iso } from '../../core/dates/day.ts';
import type { BondRow } from '../../core/market/rows.ts';
import { TABLES } from '../tables.ts';
import { batchOf, type DraftRow } from '../reading/batches.ts';
import type { Reading } from '../reading/reading.ts';
import { type DatedTerms, issueDateIn, longFirstCoupon, type Published } from './first-coupon.ts';
import { byLabel, incoming, merged, type Stored } from './known-facts.ts';

type Quote = Pick<DraftRow<'prices'>, 'date' | 'price' | 'accrued' | 'yield'>;

const BLANK_BOND = Object.fromEntries(Object.keys(TABLES.bonds.columns).map((column) => [column, null]));

function termsOf(bond: DraftRow<'bonds'>): DatedTerms | null {
  const terms = withConventions({ ...BLANK_BOND, ...bond, flags: null, call_dates: null, put_dates: null } as BondRow);
  return homeSovereign(terms) === 'GB' && terms.coupon_type === 'fixed' && terms.maturity_date !== null
    ? (terms as DatedTerms)
    : null;
}

function storedQuotes({ market }: Stored, id: string): Quote[] {
  return market.prices(id).flatMap((prices) =>
    Array.from(prices.date, (date, at) => ({
      date,
      price: prices.price?.[at],
      accrued: prices.accrued?.[at],
      yield: prices.yield?.[at],
    })),
  );
}

function publishedIn(quotes: readonly Quote[], terms: DatedTerms, calendars: Calendars): Published[] {
  const byDate = new Map(quotes.map((quote) => [quote.date ?? NaN, quote]));
  return [...byDate]
    .filter(([date]) => date > WEEKDAYS.first && date < WEEKDAYS.last - 400)
    .sort(([a], [b]) => a - b)
    .map(([date, quote]) => ({
      settlement: marketSettlement(terms, date, calendars),
      price: quote.price ?? NaN,
      accrued: quote.accrued ?? NaN,
      yield: quote.yield ?? NaN,
    }));
}

interface Found {
  issue_date?: Day;
  first_coupon_date?: Day;
}

function datesShownBy(published: Published[], terms: DatedTerms, reading: Reading, calendars: Calendars): Found {
  const name = terms.name ?? terms.id;
  const issue = terms.issue_date ?? issueDateIn(terms, published, calendars);
  if (issue === null) return {};
  if (terms.issue_date === null)
    reading.notes.add(`${name} was issued on ${iso(issue)}, as its accrued interest shows.`);
  const first = longFirstCoupon(terms, issue, published, calendars);
  if (typeof first === 'number')
    reading.notes.add(
      `${name} has a long first coupon, on ${iso(first)}, as its published accrued interest or yield shows.`,
    );
  if (first === null && published.some(({ settlement }) => settlement >= issue && settlement < issue + 180))
    reading.notes.add(
      `The prices do not yet tell whether ${name} has a long first coupon. It is taken as short until later ones do.`,
    );
  return { issue_date: issue, ...(typeof first === 'number' && { first_coupon_date: first }) };
}

/** Completes each bond that a known source touches with the issue date and first coupon date that all the files together give. */
export function completeGiltDates(all: readonly Reading[], stored: Stored): void {
  const readings = all.toSorted(byLabel);
  const sources = readings.filter(({ proposal }) => proposal.source !== null);
  const prices = Map.groupBy(incoming(sources, 'prices'), ({ id }) => id);
  const described = [...incoming(sources, 'bonds'), ...incoming(sources, 'amounts'), ...incoming(readings, 'bonds')];
  const mentions = new Map(described.toReversed().map((row) => [row.id, row]));
  if (mentions.size === 0) return;
  const issueDates = new Map([...stored.issueDates(), ...sources.flatMap((reading) => [...reading.issueDates])]);
  const calendars = new Calendars(stored.market.rows('holidays'));
  const found = new Map<Reading, DraftRow<'bonds'>[]>();
  for (const [id, bond] of merged(readings, stored, 'bonds')) {
    const { reading, line } = mentions.get(id) ?? {};
    if (!reading || line === undefined) continue;
    const dates: Found = { issue_date: bond.issue_date ?? issueDates.get(id) };
    const terms =
      reading.proposal.source === null || bond.first_coupon_date
        ? null
        : termsOf({ ...bond, issue_date: dates.issue_date ?? null });
    if (terms)
      Object.assign(
        dates,
        datesShownBy(
          publishedIn([...storedQuotes(stored, id), ...(prices.get(id) ?? [])], terms, calendars),
          terms,
          reading,
          calendars,
        ),
      );
    if (dates.issue_date === bond.issue_date && dates.first_coupon_date === undefined) continue;
    found.set(reading, [...(found.get(reading) ?? []), { line, id, valid_from: bond.valid_from, ...dates }]);
  }
  for (const [reading, rows] of found) reading.batches.push(batchOf('bonds', 'fill', rows));
}
