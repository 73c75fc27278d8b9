import { type Day, iso, lastOnOrBefore } from '../../core/dates/day.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { asInTheLevel, PRICED_FIELDS } from '../../core/fields/analytics.ts';
import { type FieldContext, INDEX_CURRENCY, type SecurityField, valueOf } from '../../core/fields/field.ts';
import { fieldsOf } from '../../core/fields/registry.ts';
import { formulaOf } from '../../core/formulas/registry.ts';
import type { Market } from '../../core/market/market.ts';
import { Pricer } from '../../core/market/pricer.ts';
import { firstBy, highest } from '../../core/order.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { jobFor } from '../../core/run/run.ts';
import { capitalised } from '../../core/words.ts';
import { decisionsOf } from '../runs/decisions.ts';
import { definitionOf } from '../runs/definition-of.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';
import { pageOf, securityIn } from './security-view.ts';

export interface Figure extends Pick<SecurityField, 'help' | 'decimals'> {
  name: string;
  label: string;
  unit: string | undefined;
  /** One for each of the days. */
  values: (number | null)[];
}

export interface SecurityFigures {
  /** The earliest first. Empty if the security has no price by then. */
  days: string[];
  figures: Figure[];
  /** The day of the price behind the last figures. */
  pricedOn: string | null;
  /** The prices and the settlement day that the figures rest on, as a sentence. */
  basis: string;
}

export interface FiguresRequest extends Partial<Pick<RunRequest, 'set'>> {
  id: string;
  /** The index whose prices, conventions and decisions apply. Without one, those of the security's own market do. */
  index?: string | undefined;
  /** By default, the day of its last price. */
  day?: Day | undefined;
}

/** Mid prices of the fixing that has the most rows, in the security's currency, settling as its market does. */
function ownMarket(security: Parameters<typeof pageOf>[0], market: Market): FieldContext {
  const byFixing = Map.groupBy(pageOf(security, market).prices, ({ fixing }) => fixing);
  const fixing =
    firstBy(
      [...byFixing],
      highest(([, rows]) => rows.length),
    )?.[0] ?? undefined;
  const pricing = {
    price: 'mid',
    price_fixing: fixing,
    amounts: 'gross',
    return: 'total',
    settlement: 'market',
  } as const;
  return { definition: { sleeves: [] }, pricer: new Pricer(market, security.terms(Infinity).currency, pricing) };
}

function ofIndex(session: Session, request: Pick<RunRequest, 'index' | 'set'>): FieldContext {
  const { definition } = definitionOf(session, request);
  const market = session.market();
  // Only the job's view of the market is wanted, which does not depend on its days.
  const { first } = market.calendars.join(definition.calendar);
  const { pricer } = jobFor(definition, market, first, first + 31, silent, decisionsOf(session, definition));
  return { definition, pricer, formula: formulaOf(definition) };
}

function basisOf(hasYields: boolean, { pricer: { pricing, analyticsSide }, formula }: FieldContext): string {
  if (!hasYields) return 'At the close.';
  const fixing = pricing.price_fixing === undefined ? '' : `, at the ${pricing.price_fixing} fixing`;
  const sides =
    analyticsSide === pricing.price
      ? `At ${analyticsSide}`
      : `Priced at ${pricing.price}, with yields at ${analyticsSide}`;
  const settles = pricing.settlement === 'market' || formula?.yieldOf ? 'as its market does' : 'on the day';
  return `${sides}${fixing}, settling ${settles}.`;
}

function figuresOn(
  session: Session,
  { id, index, set }: FiguresRequest,
  choose: (priced: Day[]) => Day[],
  progress: Progress,
): SecurityFigures {
  const market = session.market();
  const context = index === undefined ? ownMarket(securityIn(market, id), market) : ofIndex(session, { index, set });
  const { pricer } = context;
  const security = securityIn(pricer.market, id);
  const series = security.priceDays(pricer.pricing.price_fixing ?? null);
  const priced = [...new Set(series.flatMap((each) => Array.from(each)))].sort((a, b) => a - b);
  const days = choose(priced);
  const fields = [...fieldsOf(market, security.kind)].filter(([name]) => name in PRICED_FIELDS);
  const figures = fields.map(([name, listed], at): Figure => {
    const field = asInTheLevel(listed);
    progress('Calculating analytics', at, fields.length);
    const values = days.map((day) => {
      // A value in the index's currency lacks a rate on some days.
      const value = orFailure(() => valueOf(field, security, day, context));
      return value instanceof Failure || typeof value !== 'number' ? null : value;
    });
    const { label, help, decimals, unit } = field;
    return {
      name,
      label: capitalised(label),
      help,
      decimals,
      values,
      unit: unit === INDEX_CURRENCY ? pricer.currency : unit,
    };
  });
  const isSame = (one: Figure, other: Figure): boolean => one.values.every((value, at) => value === other.values[at]);
  return {
    days: days.map(iso),
    // A figure to worst says nothing new of a bond that cannot be called.
    figures: figures.filter(
      (each) => !figures.some((other) => each.name === `${other.name}_to_worst` && isSame(each, other)),
    ),
    pricedOn: days.length === 0 ? null : iso(priced[lastOnOrBefore(priced, days[days.length - 1])]),
    basis: basisOf(
      figures.some(({ name }) => name === 'yield'),
      context,
    ),
  };
}

/** A security's analytics on one day. */
export function securityFigures(session: Session, request: FiguresRequest, progress: Progress): SecurityFigures {
  const { day } = request;
  const choose = (priced: Day[]): Day[] => (day === undefined ? priced.slice(-1) : priced[0] <= day ? [day] : []);
  return figuresOn(session, request, choose, progress);
}

/** The same, on every day on which it has a price. */
export function securityFigureHistory(session: Session, request: FiguresRequest, progress: Progress): SecurityFigures {
  return figuresOn(session, request, (priced) => priced, progress);
}
