import { Failure, orFailure } from '../failure.ts';
import type { Definition } from '../formulas/registry.ts';
import type { Market } from '../market/market.ts';
import type { Security } from '../market/security.ts';
import { lazy, memoizeWeakly } from '../memoize.ts';
import { causeOf } from '../rules/cause.ts';
import type {
  Choice,
  Context,
  Finding,
  MissingInput,
  Outcome,
  Pool,
  RuleText,
  Screen,
  SelectionRule,
  WeightingRule,
} from '../rules/rule.ts';
import { FAILED, type KnownVerdicts, PASSED, UNKNOWN, VARIES } from './known-verdicts.ts';
import { type Candidate, inASentence, type Measure, type Verdict } from './verdict.ts';

/** A part of an index that is selected and weighted on its own. Most indices have one. */
export interface Sleeve<Item> {
  name: string;
  /** The screens that make the universe, whose market value the weights may follow. */
  universe: readonly Screen<Item>[];
  screens: readonly Screen<Item>[];
  selection: SelectionRule<Item>;
  weighting: WeightingRule<Item>;
}

export interface Step extends RuleText {
  /** How many securities are left after it. */
  left: number;
}

export interface Screened<Item> {
  screens: readonly Screen<Item>[];
  judges: readonly ((security: Item) => Finding)[];
  steps: readonly Step[];
  /** The position of the screen that rejected a security, or the number of screens if none did. */
  stoppedAt: (security: Item) => number;
  lacking: ReadonlyMap<Item, MissingInput>;
  universe: readonly Item[];
  eligible: readonly Item[];
}

/** The cast is safe because the schema gives each formula the rules for the kind of security that it holds. */
export function sleevesIn<Item extends Security = Security>({ sleeves }: Definition): readonly Sleeve<Item>[] {
  return sleeves as unknown as readonly Sleeve<Item>[];
}

export function screensOf<Item>(sleeve: Sleeve<Item>): Screen<Item>[] {
  return [...sleeve.universe, ...sleeve.screens];
}

/** Whether a new issue cannot join this sleeve between rebalances. */
export function waitsForRebalance<Item>({ selection, weighting }: Sleeve<Item>): boolean {
  return selection.waitsForRebalance ?? weighting.waitsForRebalance ?? false;
}

export function couldPassAll<Item>(screens: readonly Screen<Item>[], security: Item, market: Market): boolean {
  return screens.every(({ couldPass }) => couldPass?.(security, market) ?? true);
}

const placesIn = memoizeWeakly((list: readonly unknown[]) => new Map(list.map((item, place) => [item, place])));

/** Applies the screens in order, each to the securities that passed the previous one. */
export function applyScreens<Item>(
  sleeve: Sleeve<Item>,
  securities: readonly Item[],
  context: Context,
  knownVerdicts?: KnownVerdicts<Item>,
): Screened<Item> {
  const screens = screensOf(sleeve);
  const stops = new Uint16Array(securities.length).fill(screens.length);
  const lacking = new Map<Item, MissingInput>();
  const steps: Step[] = [];
  let left = securities;
  let universe = securities;
  // The place in `securities` of each of those that are left.
  const places = securities.map((_security, place) => place);
  const judges = screens.map((screen, position) => {
    const judge = screen.prepare(context, left);
    const known = knownVerdicts?.(screen, context);
    const passing: Item[] = [];
    for (let at = 0; at < left.length; at += 1) {
      const security = left[at];
      let verdict = known ? known[places[at]] : VARIES;
      if (verdict === UNKNOWN || verdict === VARIES) {
        const { passed, lacks } = judge(security);
        const lasts = verdict === UNKNOWN && !lacks;
        verdict = passed ? PASSED : FAILED;
        if (lacks && couldPassAll(screens, security, context.pricer.market)) lacking.set(security, lacks);
        if (known && lasts) known[places[at]] = verdict;
      }
      if (verdict === FAILED) stops[places[at]] = position;
      else places[passing.push(security) - 1] = places[at];
    }
    left = passing;
    if (position < sleeve.universe.length) universe = left;
    steps.push({ rule: screen.rule, title: screen.title, section: screen.section, left: left.length });
    return judge;
  });
  const stoppedAt = (security: Item): number => stops[placesIn(securities).get(security) ?? -1] ?? screens.length;
  return { screens, judges, steps, stoppedAt, lacking, universe, eligible: left };
}

/** One sleeve on one selection day: screened, chosen and weighted. */
export class SleeveResult<Item extends Security> {
  readonly sleeve: Sleeve<Item>;
  readonly screened: Screened<Item>;
  readonly pool: Pool<Item>;
  readonly choice: Choice<Item>;
  /** Weights inside the sleeve. */
  readonly weights: ReadonlyMap<Item, number>;
  /** What the weighting says of each security. */
  readonly #remarks = new Map<Item, (() => string)[]>();

  constructor(
    sleeve: Sleeve<Item>,
    securities: readonly Item[],
    context: Context,
    marketValue: (security: Item) => number,
    knownVerdicts?: KnownVerdicts<Item>,
  ) {
    this.sleeve = sleeve;
    this.screened = applyScreens(sleeve, securities, context, knownVerdicts);
    this.pool = { universe: this.screened.universe, eligible: this.screened.eligible, marketValue };
    this.choice = sleeve.selection.choose(this.pool, context);
    const selected = this.choice.outcomes.filter((outcome) => outcome.selected).map(({ security }) => security);
    const explain = (security: Item, words: () => string): void =>
      void this.#remarks.set(security, [...(this.#remarks.get(security) ?? []), words]);
    const weights =
      selected.length > 0 ? sleeve.weighting.weigh(selected, this.pool, this.choice, context, explain) : [];
    this.weights = new Map(selected.map((security, index) => [security, weights[index]]));
  }

  /** The securities that a screen or the selection rule left out for want of data. */
  get lacking(): [Item, MissingInput][] {
    const unranked = this.choice.outcomes.filter(({ lacks }) => lacks) as Required<Outcome<Item>>[];
    return [
      ...this.screened.lacking,
      ...unranked.map(({ security, lacks }): [Item, MissingInput] => [security, lacks]),
    ];
  }

  get steps(): Step[] {
    const { rule, title, section } = this.sleeve.selection;
    return [...this.screened.steps, { rule, title, section, left: this.weights.size }];
  }

  /** How near a security came to being selected here, to compare with other sleeves. */
  nearness(security: Item): number {
    if (this.weights.has(security)) return Infinity;
    const { stoppedAt, judges } = this.screened;
    const position = stoppedAt(security);
    if (position >= this.sleeve.universe.length) return 1e6 + position;
    return 1e3 * position + (judges[position](security).nearness ?? 0);
  }

  candidate(security: Item, weight: number): Candidate<Item> {
    const { screens, judges, stoppedAt } = this.screened;
    const { title, section } = this.sleeve.selection;
    const outcome = this.#outcomes().get(security);
    const selected = outcome?.selected ?? false;
    const last = stoppedAt(security);
    const verdictAt = (position: number): Verdict => {
      if (position === screens.length)
        return {
          title,
          section,
          passed: selected,
          cause: outcome?.lacks ? 'data' : 'scores',
          seen: outcome?.reason() ?? '',
          limit: null,
        };
      const screen = screens[position];
      const finding = judges[position](security);
      const { passed, seen, limit, measure } = finding;
      return {
        title: screen.title,
        section: screen.section,
        passed,
        cause: causeOf(screen, finding),
        seen: seen(),
        limit: limit?.() ?? screen.needs,
        measure,
      };
    };
    return {
      security,
      sleeve: this.sleeve.name,
      selected,
      weight,
      stepsPassed: last + Number(selected),
      group: last >= this.sleeve.universe.length ? this.choice.groupOf(security) : null,
      score: outcome?.score ?? null,
      rank: outcome?.rank ?? null,
      verdicts: () => Array.from({ length: last + 1 }, (_unused, position) => verdictAt(position)),
      reason: () =>
        [inASentence(verdictAt(last)), ...(this.#remarks.get(security) ?? []).map((words) => words())].join('; '),
      measures: () => this.#measures(security),
    };
  }

  /** The security's value on each screen that has a gauge, including those after the screen that rejected it. */
  #measures(security: Item): (Measure | null)[] {
    const { screens, judges } = this.screened;
    // A security that no longer trades has only an old price, and a measure from that would mislead.
    const trades = screens.every(({ showsTrading }, at) => !showsTrading || judges[at](security).passed);
    return screens.flatMap(({ gauge }, at) => {
      if (!gauge) return [];
      // A security outside the universe may trade in a currency for which the workspace has no rate.
      const finding = trades ? orFailure(() => judges[at](security)) : null;
      if (!finding || finding instanceof Failure || !finding.measure) return [null];
      const { measure, passed, seen } = finding;
      return {
        ...measure,
        passed,
        seen: seen(),
        headroom: measure.limit > 0 ? measure.value / measure.limit - 1 : null,
      };
    });
  }

  readonly #outcomes = lazy(() => new Map(this.choice.outcomes.map((outcome) => [outcome.security, outcome])));
}
