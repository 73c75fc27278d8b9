import type { LevelPair } from '../../../core/committee/effect.ts';
import { changesUntil, dailyMoves, usualTurnover } from '../../../core/committee/history.ts';
import type { Move } from '../../../core/committee/moves.ts';
import type { Day } from '../../../core/dates/day.ts';
import type { Market } from '../../../core/market/market.ts';
import { pricerFor } from '../../../core/run/market-for.ts';
import { median } from '../../../core/numbers/median.ts';
import { sum } from '../../../core/numbers/sums.ts';
import type { Decision } from '../../../core/run/decisions/decision.ts';
import type { Run } from '../../../core/run/run.ts';
import { figure } from '../../../core/words.ts';
import { inPercent } from '../../reports/wording.ts';
import { dataWarnings } from './data-warnings.ts';
import { largeWithoutHistory } from './unusual.ts';

export interface EventEffect {
  without: Run;
  withIt: Run;
  proposed: readonly Decision[];
  /** Without any decision, so that its prices are the market's. */
  market: Market;
  /** The last day with prices. Later levels carry those prices forward. */
  last: Day;
  /** The first day that a decision names. */
  first: Day;
  /** From `first` on. */
  pairs: readonly LevelPair[];
  /** The close at which the weights are compared. */
  weighedOn: Day;
  moves: readonly Move[];
}

/** A set price this far from the market's is worth a second look. */
const FAR_FROM_MARKET = 0.05;

export function differs({ without, with: withIt }: LevelPair): boolean {
  return without?.published !== withIt?.published;
}

function largeEffect({ without, pairs, first }: EventEffect): string[] {
  const sizes = dailyMoves(without, first - 1).map(({ change }) => Math.abs(change * without.formula.unit.basisPoints));
  const largest = Math.max(0, ...pairs.map(({ gap }) => Math.abs(gap ?? 0)));
  if (sizes.length < 20 || largest <= median(sizes)) return [];
  return [
    `The effect reaches ${largest.toFixed(1)} basis points, more than the ${median(sizes).toFixed(1)} that the index moves on a typical day.`,
  ];
}

export function largeShift({ moves, without, first }: Pick<EventEffect, 'moves' | 'without' | 'first'>): string[] {
  const shift = sum(moves, ({ before, after }) => Math.max(0, after - before));
  const usual = usualTurnover(changesUntil(without, first - 1));
  if (usual === null) return largeWithoutHistory(shift);
  if (shift <= usual) return [];
  return [`It moves ${inPercent(shift)} of the index, more than the ${inPercent(usual)} of a usual rebalance.`];
}

export function farPrices({
  withIt: { definition },
  market: undecided,
  proposed,
  last,
}: Pick<EventEffect, 'withIt' | 'market' | 'proposed' | 'last'>): string[] {
  const pricer = pricerFor(definition, undecided);
  return proposed.flatMap((decision) => {
    const isPriced = decision.action === 'set-price' || decision.action === 'remove';
    if (!isPriced || decision.price === null) return [];
    const { id, date, price } = decision;
    const security = pricer.market.security(id);
    const market = security?.quotation(pricer, date)?.bid;
    if (!security || !market || Math.abs(price / market - 1) < FAR_FROM_MARKET) return [];
    return [
      `The price of ${figure(price)} for ${security.name(date)} is ${inPercent(Math.abs(price / market - 1))} ${price < market ? 'below' : 'above'} its ${date > last ? 'last ' : ''}market price of ${figure(market)}.`,
    ];
  });
}

function notHeld({ without, proposed, moves }: EventEffect): string[] {
  return proposed.flatMap((decision) => {
    if (!('id' in decision) || moves.some(({ security }) => security.id === decision.id)) return [];
    const name = without.pricer.market.security(decision.id)?.name(decision.date) ?? decision.id;
    return [`${name} is not in the index then, with or without this decision.`];
  });
}

/** The run's warnings that arise only because of the decisions. */
function newWarnings({ without, withIt }: EventEffect): string[] {
  const known = new Set(without.journal.map(({ warning }) => warning));
  return withIt.journal.flatMap(({ warning }) => (warning === undefined || known.has(warning) ? [] : [warning]));
}

export function unusualInEvent(effect: EventEffect): string[] {
  const found = [largeEffect, largeShift, farPrices, notHeld, newWarnings].flatMap((find) => find(effect));
  const { withIt, without, last } = effect;
  // The summary gives the days that the decisions leave without a level.
  return [...new Set([...found, ...dataWarnings([{ ...withIt, missing: without.missing }, without], last)])];
}
