import type { ScheduledDays } from '../dates/schedule.ts';
import type { Definition } from '../formulas/registry.ts';
import type { SecurityKind } from '../market/kinds.ts';
import type { Pricer } from '../market/pricer.ts';
import type { Security } from '../market/security.ts';
import { memoize, memoizeWeakly } from '../memoize.ts';
import { sum } from '../numbers/sums.ts';
import { lowest } from '../order.ts';
import type { Context, MissingInput } from '../rules/rule.ts';
import type { SelectionBreakdown } from '../rules/selections/breakdown.ts';
import { applyCaps, type Cap, type Capping } from './caps.ts';
import { shadowWarnings } from './fields-used.ts';
import { type Kept, withKeptSecurities } from './keeping.ts';
import { knownVerdicts } from './known-verdicts.ts';
import { couldPassAll, type Sleeve, SleeveResult, sleevesIn, type Step } from './sleeve.ts';
import type { Candidate } from './verdict.ts';

export interface Target<Item extends Security = Security> {
  security: Item;
  weight: number;
}

export interface SleeveSummary<Item extends Security = Security> {
  name: string;
  /** Its weight in the index. */
  share: number;
  steps: readonly Step[];
  breakdown: SelectionBreakdown;
  /** Every security, as this sleeve judged it. */
  candidates: () => Candidate<Item>[];
}

/** What an index chose on one selection day, and why. */
export interface Selection<Item extends Security = Security> extends ScheduledDays {
  lookedAt: readonly Item[];
  /** The ids that the index held on the selection day. */
  held: ReadonlySet<string>;
  /** Sorted by id. Empty if nothing qualified. */
  targets: readonly Target<Item>[];
  sleeves: readonly SleeveSummary<Item>[];
  capping: Capping;
  /** Each security once, as judged by the sleeve that came closest to selecting it. */
  candidates: () => Candidate<Item>[];
  candidate: (id: string) => Candidate<Item> | undefined;
  /** The securities whose terms would qualify, but that were left out because data is missing. */
  lacking: ReadonlyMap<Item, MissingInput>;
  proxiedParents: readonly string[];
  warnings: readonly string[];
  /** Short caveats to show beside any figure that comes from this selection. */
  caveats: readonly string[];
}

/** An index's rules, with the securities to apply them to. */
export interface Selector<Item extends Security> {
  sleeves: readonly Sleeve<Item>[];
  caps: readonly Cap[];
  securities: readonly Item[];
  pricer: Pricer;
  kind: SecurityKind<Item>;
}

const listOf = memoizeWeakly((all: ReadonlyMap<string, Security>) => [...all.values()]) as <Item>(
  all: ReadonlyMap<string, Item>,
) => readonly Item[];

/** An index that selects every day looks only at the securities whose terms could put them in its universe. */
export function selectorOf<Item extends Security>(
  kind: SecurityKind<Item>,
  definition: Definition,
  pricer: Pricer,
  kept: readonly Kept[] = [],
): Selector<Item> {
  const { market } = pricer;
  const sleeves = sleevesIn<Item>(definition);
  const all = listOf(kind.all(market));
  const couldJoin = (security: Item): boolean =>
    sleeves.some(({ universe }) => couldPassAll(universe, security, market));
  const securities = definition.schedule.rule === 'daily' ? all.filter(couldJoin) : all;
  return { kind, sleeves: withKeptSecurities(sleeves, kept), caps: definition.caps, pricer, securities };
}

/** Each sleeve that selects anything gets its universe's share of the market value. */
function sharesOf<Item extends Security>(results: readonly SleeveResult<Item>[], warn: Context['warn']): number[] {
  if (results.length === 1) return [1];
  const values = results.map(({ weights, pool }) => (weights.size > 0 ? sum(pool.universe, pool.marketValue) : 0));
  const total = sum(values, (value) => value);
  for (const { weights, sleeve } of results) {
    if (weights.size === 0)
      warn(`Nothing was selected for the sleeve "${sleeve.name}", so the other sleeves carry all the weight.`);
  }
  return values.map((value) => (total > 0 ? value / total : 0));
}

export const APPROXIMATION = 'Approximation';
export const APPROXIMATION_WARNING =
  'This is an approximation: a selected bond has no amount, and is assumed to be large enough. Price files do not mark green bonds either, so one that the rules leave out may have been selected.';

function coverageCaveats<Item extends Security>(results: readonly SleeveResult<Item>[], context: Context): string[] {
  const filled = results.filter(({ weights }) => weights.size > 0);
  return [
    ...(filled.length > 0 && filled.length < results.length ? [`${filled.length} of ${results.length} sleeves`] : []),
    ...filled.flatMap(({ sleeve, weights }) => {
      const caveat = sleeve.weighting.coverageCaveat?.([...weights.keys()], context) ?? null;
      return caveat === null ? [] : results.length > 1 ? `${caveat} in ${sleeve.name}` : caveat;
    }),
  ];
}

/** Caps come last, and so can undo a weighting's fixed shares or its target. */
function warnOfMissedAims<Item extends Security>(
  results: readonly SleeveResult<Item>[],
  { factorOf }: Capping,
  context: Context,
): void {
  for (const { sleeve, weights } of results) {
    if (!sleeve.weighting.missedAim || weights.size === 0) continue;
    const total = sum(weights, ([security, weight]) => weight * factorOf(security));
    const capped = new Map([...weights].map(([security, weight]) => [security, (weight * factorOf(security)) / total]));
    const missed = sleeve.weighting.missedAim(capped, context);
    const where = results.length > 1 ? ` in the sleeve "${sleeve.name}"` : '';
    if (missed !== null)
      context.warn(`After the caps and floors, ${missed}${where}. Loosen them to keep to the weighting.`);
  }
}

export function select<Item extends Security>(
  selector: Selector<Item>,
  days: ScheduledDays,
  held: ReadonlySet<string> = new Set(),
): Selection<Item> {
  const { securities, pricer, kind } = selector;
  const warnings = shadowWarnings(selector, pricer.market, kind.name);
  const proxiedParents: string[] = [];
  const context: Context = {
    selectionDay: days.selectionDay,
    rebalanceDay: days.rebalanceDay,
    pricer,
    held,
    sleeves: selector.sleeves,
    issuedBy: days.selectionDay,
    warn: (text) => warnings.push(text),
    noteProxy: (name) => proxiedParents.push(name),
  };
  const marketValue = memoize((security: Item) => kind.marketValue(security, days.selectionDay, pricer));
  const within = ({ name }: Sleeve<Item>): Context =>
    selector.sleeves.length > 1 ? { ...context, sleeve: name } : context;
  const looksAtAll = securities === listOf(kind.all(pricer.market));
  if (looksAtAll) for (const day of [days.selectionDay, days.rebalanceDay]) pricer.keptQuotes.keepOn(day);
  const known = knownVerdicts(securities, looksAtAll);
  const results = selector.sleeves.map(
    (sleeve) => new SleeveResult(sleeve, securities, within(sleeve), marketValue, known),
  );
  const shares = sharesOf(results, context.warn);

  const weights = new Map<Item, number>();
  for (const [index, result] of results.entries()) {
    for (const [security, weight] of result.weights)
      weights.set(security, (weights.get(security) ?? 0) + shares[index] * weight);
  }
  const capping = applyCaps(weights, selector.caps, kind, context);
  for (const [security, weight] of weights) weights.set(security, weight * capping.factorOf(security));
  if (capping.binding.length > 0) warnOfMissedAims(results, capping, context);
  const assumed = [...weights.keys()].filter((one) => kind.hasAssumedSize(one, days.selectionDay, pricer));
  if (assumed.length > 0) warnings.unshift(APPROXIMATION_WARNING);
  const candidateOf = (security: Item): Candidate<Item> =>
    results
      .reduce((best, result) => (result.nearness(security) > best.nearness(security) ? result : best))
      .candidate(security, weights.get(security) ?? 0);

  return {
    selectionDay: days.selectionDay,
    rebalanceDay: days.rebalanceDay,
    capping,
    lookedAt: securities,
    held,
    targets: [...weights]
      .map(([security, weight]) => ({ security, weight }))
      .sort(lowest(({ security }) => security.id)),
    sleeves: results.map((result, index) => ({
      name: result.sleeve.name,
      share: shares[index],
      steps: result.steps,
      breakdown: result.choice.breakdown,
      candidates: () =>
        securities.map((security) =>
          result.candidate(security, result.weights.has(security) ? (weights.get(security) ?? 0) : 0),
        ),
    })),
    candidates: () => securities.map(candidateOf),
    candidate: (id) => {
      const security = securities.find((each) => each.id === id);
      return security && candidateOf(security);
    },
    lacking: new Map(results.flatMap(({ lacking }) => lacking.filter(([security]) => !weights.has(security)))),
    proxiedParents,
    warnings: [...new Set(warnings)],
    caveats: [...(assumed.length > 0 ? [APPROXIMATION] : []), ...coverageCaveats(results, context)],
  };
}
