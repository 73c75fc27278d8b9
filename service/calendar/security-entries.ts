import { type Day, iso } from '../../core/dates/day.ts';
import type { Market } from '../../core/market/market.ts';
import type { Origin } from '../../core/market/rows.ts';
import type { Security, SecurityEvent } from '../../core/market/security.ts';
import { allOf, capitalised, figure, inShort } from '../../core/words.ts';
import type { CalendarEntry, Scope } from './entry.ts';

function securityOf(id: string, market: Market): Security | undefined {
  return market.equities().get(id) ?? market.security(id);
}

function named(id: string, day: Day, market: Market): string {
  const name = securityOf(id, market)?.name(day) ?? id;
  return name === id ? id : `${name} (${id})`;
}

function fromRow(
  id: string,
  day: Day,
  row: Origin & Partial<Pick<SecurityEvent, 'type'>>,
  detail: string,
  scope: Scope,
): Omit<CalendarEntry, 'key' | 'kind' | 'title'> {
  const { name, simulated } = scope.sourceOf(row.source);
  const known = securityOf(id, scope.market) ? { security: id } : {};
  const { holding, selecting } = scope.holdersOf(id, day);
  // A dividend goes to the holder alone. Any other event also changes what is about to be bought.
  const waiting = row.type?.endsWith('dividend') ? [] : selecting;
  return {
    date: iso(day),
    detail: waiting.length > 0 ? `${detail} Selected for ${allOf(waiting)}, and not yet held.`.trim() : detail,
    indices: [...holding, ...waiting],
    source: `${name}, line ${row.line}`,
    simulated,
    ...known,
  };
}

function eventTerms(event: SecurityEvent, market: Market): string {
  const { id, date, type, amount, ratio, price, share, new_id: newId, announced } = event;
  const security = securityOf(id, market);
  const currency = event.currency ?? security?.terms(date).currency ?? '';
  const terms = [
    amount !== null &&
      (type === 'coupon-change' ? `new rate ${figure(amount)}%` : `${currency} ${figure(amount)} a share`.trim()),
    ratio !== null && (type === 'split' ? `each share becomes ${figure(ratio)}` : `${figure(ratio)} for each share`),
    price !== null && `at ${figure(price)}`,
    share !== null && `${figure(100 * share)}% of the issue`,
    newId !== null && `new security ${named(newId, date, market)}`,
    announced !== null && `announced ${iso(announced)}`,
    !security && `${id} is in neither the bonds nor the equities table`,
  ].filter(Boolean);
  return terms.length === 0 ? '' : `${capitalised(terms.join(', '))}.`;
}

export function eventEntries(scope: Scope): CalendarEntry[] {
  const { market, from, to } = scope;
  const events = market.data.rows('events').filter(({ date }) => date >= from && date <= to);
  const alike = Map.groupBy(events, ({ id, type, date }) => `event/${id}/${type}/${iso(date)}`);
  return [...alike].flatMap(([key, rows]) =>
    rows.map((event, position) => ({
      ...fromRow(event.id, event.date, event, eventTerms(event, market), scope),
      // A regular and a special dividend may share their ex-date.
      key: position === 0 ? key : `${key}/${position + 1}`,
      kind: 'event' as const,
      title: `${capitalised(event.type.replace(/(?<!spin)-/, ' '))}: ${named(event.id, event.date, market)}`,
    })),
  );
}

/** By the latest terms, since a maturity may be extended. A bond redeemed or exchanged earlier never matures. */
export function maturityEntries(scope: Scope): CalendarEntry[] {
  const { market, from, to } = scope;
  return [...market.bonds().values()].flatMap((bond): CalendarEntry[] => {
    const terms = bond.terms(Infinity);
    const day = terms.maturity_date;
    if (day === null || day < from || day > to || (bond.ending && bond.ending.date < day)) return [];
    const amount = bond.grossAmount(day - 1);
    const detail = amount === null ? '' : `${terms.currency} ${inShort(amount)} outstanding.`;
    const title = `Maturity: ${named(bond.id, day, market)}`;
    return [{ ...fromRow(bond.id, day, terms, detail, scope), key: `maturity/${bond.id}`, kind: 'maturity', title }];
  });
}
