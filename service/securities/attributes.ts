import { fieldsOf } from '../../core/fields/registry.ts';
import type { Market } from '../../core/market/market.ts';
import type { Security } from '../../core/market/security.ts';
import { capitalised } from '../../core/words.ts';
import type { SecurityPage } from './page.ts';

/** Adds the user's own attributes: the values of a day to the terms, and the dated rows to the history. */
export function withAttributes(page: SecurityPage, { id, kind }: Security, market: Market): SecurityPage {
  const own = [...fieldsOf(market, kind).values()].flatMap(({ label, attribute }) =>
    attribute ? { what: capitalised(label), attribute } : [],
  );
  const history = own.flatMap(({ what, attribute }) =>
    attribute
      .rowsOf(id)
      .flatMap(({ date, value, source, line }) => (date === null ? [] : { date, what, detail: value, source, line })),
  );
  return {
    ...page,
    history: [...page.history, ...history],
    terms: (day) => [
      ...page.terms(day),
      ...own.map(({ what, attribute }): [string, string | null] => [what, attribute.rowOn(id, day)?.value ?? null]),
    ],
  };
}
