import { type Calendars, WEEKDAYS } from '../dates/calendars.ts';
import { type Day, fromIso } from '../dates/day.ts';
import { type BondTerms, homeSovereign } from './conventions.ts';

const CANADA_T1 = fromIso('2024-05-27');
const JAPAN_T1 = fromIso('2018-05-01');

/** The day on which a trade settles in the bond's own market. */
export function marketSettlement(terms: BondTerms, trade: Day, calendars: Calendars): Day {
  if (homeSovereign(terms) === 'GB') return calendars.get('XLON').step(trade, 1);
  switch (terms.currency) {
    case 'EUR':
      return calendars.get('TARGET').step(trade, 2);
    case 'USD':
      return calendars.get('SIFMA').step(trade, 1);
    case 'CAD':
      return calendars.get('IIAC').step(trade, trade < CANADA_T1 ? 2 : 1);
    case 'JPY':
      return calendars.get('XTKS').step(trade, trade < JAPAN_T1 ? 2 : 1);
    default:
      return WEEKDAYS.step(trade, 2);
  }
}
