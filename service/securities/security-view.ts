import { type Day, iso, isoOrNull } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { Bond } from '../../core/market/bond.ts';
import type { Equity } from '../../core/market/equity.ts';
import { indexKey } from '../../core/market/index-part.ts';
import type { Market } from '../../core/market/market.ts';
import type { Security } from '../../core/market/security.ts';
import { lowest } from '../../core/order.ts';
import { securitiesOf } from '../../core/run/priced-days.ts';
import { figure } from '../../core/words.ts';
import { readableDefinition } from '../backtests/saved.ts';
import { typeInWords } from '../indices/journal.ts';
import { sourceInWords } from '../runs/provenance.ts';
import { indicesOf } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { today } from '../today.ts';
import { withAttributes } from './attributes.ts';
import { bondPage } from './bond-page.ts';
import type { CashFlowLine, PriceLine, SecurityPage } from './page.ts';
import { stockPage } from './stock-page.ts';

export interface Term {
  label: string;
  value: string;
  /** The row leaves it blank, and the market's convention fills it. */
  isDefault: boolean;
}

export interface SecurityView extends Pick<SecurityPage, 'kind' | 'labels'> {
  id: string;
  name: string;
  currency: string;
  /** The day that the terms are given for. */
  day: string;
  terms: Term[];
  source: string;
  /** The market whose conventions a bond follows, and where they come from. */
  conventions: { of: string; source: string } | null;
  cashFlows: CashFlowLine[];
  /** The latest first. */
  prices: PriceLine[];
  /** Amounts, ratings, free floats and events, the latest first. */
  history: { date: string; what: string; detail: string; source: string }[];
  /** The indices, and then the saved backtests, that it could belong to, given its terms. */
  indices: { id: string; name: string; isBacktest: boolean }[];
}

export function securityIn(market: Market, id: string): Bond | Equity {
  const security = market.security(id);
  if (security) return security;
  if (market.data.rows('published').some(({ index }) => indexKey(index) === indexKey(id)))
    throw new Failure(
      'not-found',
      `${id} is a published series, and not a security.`,
      'Its levels are in the published table, on the Data screen.',
    );
  throw new Failure(
    'not-found',
    `${id} is in neither the bonds nor the equities table.`,
    'Import its terms on the Data screen.',
  );
}

export function pageOf(security: Bond | Equity, market: Market): SecurityPage {
  switch (security.kind) {
    case 'bond':
      return bondPage(security, market);
    case 'stock':
      return stockPage(security);
  }
}

function eventsOf({ events }: Security): SecurityPage['history'] {
  return events.rows.map((event) => {
    const { price, share, ratio, amount, currency, new_id: into } = event;
    const announced = isoOrNull(event.announced);
    const details = Object.entries({ price, share, ratio, amount, currency, 'new id': into, announced }).flatMap(
      ([name, value]) => (value === null ? [] : `${name} ${typeof value === 'number' ? figure(value) : value}`),
    );
    return { ...event, what: typeInWords(event.type), detail: details.join(', ') };
  });
}

/** As of the day asked for, or else of the security's last price. */
export function securityView(
  session: Session,
  { id, day: asked }: { id: string; day?: Day | undefined },
): SecurityView {
  const market = session.market();
  const security = securityIn(market, id);
  const latestFirst = lowest(({ date }: { date: Day }) => -date);
  const page = withAttributes(pageOf(security, market), security, market);
  const prices = page.prices.sort(latestFirst);
  const history = [...eventsOf(security), ...page.history].sort(latestFirst);
  const day = asked ?? prices.at(0)?.date ?? history.at(0)?.date ?? today();
  const conventions = page.conventions?.(day);
  const backtests = session.workspace.backtests.all().flatMap((saved) => readableDefinition(session, saved.id) ?? []);
  return {
    id,
    name: security.name(day),
    kind: page.kind,
    labels: page.labels,
    currency: security.terms(day).currency,
    day: iso(day),
    terms: page
      .terms(day)
      .flatMap(([label, value, isDefault = false]) => (value ? { label, value: String(value), isDefault } : [])),
    source: sourceInWords(session, security.terms(day)),
    conventions: conventions ? { of: conventions.of, source: conventions.source } : null,
    cashFlows: page.cashFlows?.(day, prices.at(-1)?.date ?? day) ?? [],
    prices: prices.map((row) => ({
      date: iso(row.date),
      fixing: row.fixing,
      price: row.price,
      ask: row.ask,
      source: sourceInWords(session, row),
    })),
    history: history.map((row) => ({
      date: iso(row.date),
      what: row.what,
      detail: row.detail,
      source: sourceInWords(session, row),
    })),
    indices: [...indicesOf(session), ...backtests]
      .filter((definition) => securitiesOf(definition, market).includes(security))
      .map((definition) => ({ id: definition.id, name: definition.name, isBacktest: backtests.includes(definition) })),
  };
}
