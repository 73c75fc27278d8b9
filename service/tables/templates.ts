import type { TableName } from '../../core/market/rows.ts';
import { allOf, oneOf } from '../../core/words.ts';
import { csvLine } from '../../data/csv.ts';
import { columnsOf, specOf } from '../../data/sqlite/cells.ts';

export const PURPOSES: Record<TableName, string> = {
  bonds: 'The terms of each bond. Coupons are in percent.',
  amounts: "Amounts outstanding from each date, in units of the bond's currency.",
  ratings: "Credit ratings from each date, in the agency's own scale.",
  prices: 'Clean bond prices per 100 face: a bid and an ask, or one price.',
  fx: 'Exchange rates, as units of the quote currency for one of the base.',
  members: "A parent index's members. Each date is a whole list.",
  equities: 'The listing and industry of each stock.',
  closes: 'Closing prices of stocks, not adjusted for splits or dividends.',
  floats: 'Free-float shares from each date.',
  events: 'Dividends, splits, redemptions and other events, on their effective or ex-date.',
  attributes: 'Your own fields of securities, such as a sector or a score. A value holds until the next, or until n/a.',
  published: 'Official index levels, to reconcile a run against.',
  constituents: "An index's official constituents, with weights as fractions. Each date is a whole list.",
  holidays: 'Days on which a calendar is open or closed, overriding its rules.',
};

/** The header alone: an example row could be imported by mistake. */
export function templateOf(table: TableName): string {
  return csvLine(columnsOf(table));
}

/** What someone who fills in the template needs to know. */
export function templateNotes(table: TableName): string[] {
  const columns = Object.entries(specOf(table).columns);
  const required = columns.flatMap(([name, column]) => (column.required ? name : []));
  const notes = columns.flatMap(([name, { kind, choices }]) => {
    if (kind === 'days') return `${name}: dates separated by |.`;
    if (!choices) return [];
    return kind === 'choices' ? `${name}: any of ${allOf(choices)}, separated by |.` : `${name}: ${oneOf(choices)}.`;
  });
  return [PURPOSES[table], `Required: ${allOf(required)}. Write dates as YYYY-MM-DD.`, ...notes];
}
