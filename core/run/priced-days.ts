import type { Calendar } from '../dates/calendar.ts';
import { type Day, iso } from '../dates/day.ts';
import { Failure, orFailure } from '../failure.ts';
import { type Definition, formulaOf } from '../formulas/registry.ts';
import type { Span } from '../market/market-data.ts';
import type { Market } from '../market/market.ts';
import type { Security } from '../market/security.ts';
import { Shortfall } from '../market/shortfall.ts';
import { couldPassAll, screensOf, sleevesIn } from '../selection/sleeve.ts';
import { counted } from '../words.ts';
import { marketFor } from './market-for.ts';

/** The securities whose terms could put them in the index. */
export function securitiesOf(definition: Definition, market: Market): Security[] {
  const screens = sleevesIn(definition).map(screensOf);
  const all = [...formulaOf(definition).holds.all(marketFor(definition, market)).values()];
  return all.filter((security) => screens.some((each) => couldPassAll(each, security, market)));
}

function daysIn({ first, last }: Span, calendar: Calendar): Day[] | Shortfall {
  const [from, to] = [Math.max(first, calendar.first), Math.min(last, calendar.last)];
  const days = from <= to ? calendar.businessDays(from, to) : [];
  const cause = `${calendar.code} has no business day from ${iso(first)} to ${iso(last)}, which the data covers.`;
  return days.length > 0 ? days : new Shortfall(cause, 'Import data for more days.', [], cause);
}

/** The business days from `since` on which any potential member has a price. Returns a `Shortfall` if there are none. */
export function pricedDays(definition: Definition, market: Market, since = -Infinity): Day[] | Shortfall {
  const calendar = market.calendars.join(definition.calendar);
  const formula = formulaOf(definition);
  const covered = orFailure(() => formula.span?.(marketFor(definition, market)));
  if (covered instanceof Shortfall) return covered;
  if (covered instanceof Failure) throw covered;
  if (covered) return daysIn({ ...covered, first: Math.max(covered.first, since) }, calendar);
  const securities = securitiesOf(definition, market);
  const fixing = definition.pricing.price_fixing ?? null;
  const priced = new Uint8Array(calendar.last - calendar.first + 1);
  const { termsTable: terms, priceTable: prices, priceSpan, hasFixings } = formula.holds;
  const span = priceSpan(market) ?? calendar;
  const last = Math.min(span.last, calendar.last);
  let unpriced = Math.max(span.first, calendar.first, since);
  for (const security of securities) {
    for (const days of security.priceDays(fixing))
      for (let index = days.length - 1; index >= 0; index -= 1) priced[days[index] - calendar.first] = 1;
    // A few bonds usually cover every day, and the others' prices need not be read.
    while (unpriced <= last && (priced[unpriced - calendar.first] === 1 || !calendar.isOpen(unpriced))) unpriced += 1;
    if (unpriced > last) break;
  }
  const days: Day[] = [];
  for (let day = Math.max(calendar.first, since); day <= calendar.last; day += 1)
    if (priced[day - calendar.first] === 1 && calendar.isOpen(day)) days.push(day);
  if (days.length > 0) return days;

  if (securities.length === 0) {
    const cause = `The ${terms} table has no security whose terms fit this index.`;
    return new Shortfall(cause, `Import ${terms} and their ${prices}.`, [terms, prices], cause);
  }
  const label = !hasFixings
    ? ''
    : fixing === null
      ? ' with no fixing label'
      : ` labelled ${fixing}, and none without a label,`;
  const cause = `The ${prices} table has no row${label} for the ${counted(securities.length, 'security', 'securities')} whose terms fit this index.`;
  return new Shortfall(cause, `Import their ${prices}.`, [prices], cause);
}
