import type { Day } from '../dates/day.ts';
import type { ScheduledDays } from '../dates/schedule.ts';
import { Failure, orFailure } from '../failure.ts';
import type { Definition } from '../formulas/registry.ts';
import { versionOn } from '../formulas/rulebook.ts';
import type { Market } from '../market/market.ts';
import { Pricer } from '../market/pricer.ts';
import type { Security } from '../market/security.ts';
import { memoize } from '../memoize.ts';
import { type Context, type Finding, NO_WARNINGS, type Screen, type WeightingRule } from '../rules/rule.ts';
import type { Run } from '../run/run.ts';
import { select, type Selection, type Selector, selectorOf } from '../selection/select.ts';
import { applyScreens, couldPassAll, screensOf, type Sleeve } from '../selection/sleeve.ts';
import type { Candidate } from '../selection/verdict.ts';

/** What to select on. All that is left out is as it was in the real selection. */
export interface Occasion {
  pricer: Pricer;
  securities: readonly Security[];
  days?: ScheduledDays;
  held?: ReadonlySet<string>;
  /** Stands in for each sleeve. */
  amend?: (sleeve: Sleeve<Security>) => Sleeve<Security>;
}

const UNNAMED = { rule: 'none', section: null, title: '' };
const UNWEIGHTED: WeightingRule<Security> = { ...UNNAMED, text: '', weigh: (selected) => selected.map(() => 0) };
const REFUSED: Finding = { passed: false, seen: () => 'not of this sleeve' };
const SHUT: Screen<Security> = { ...UNNAMED, needs: '', couldPass: () => false, prepare: () => () => REFUSED };

export function pricerOn(market: Market, { pricer, calendar }: Run): Pricer {
  return new Pricer(market, pricer.currency, pricer.pricing, calendar);
}

/**
 * Makes one selection again and again, by the index's own rules, to see what becomes of one candidate. For speed it
 * leaves out the weights and caps, which decide nobody's verdict, and the sleeves that could never take the candidate.
 */
export class Replay {
  readonly run: Run;
  readonly selection: Selection;
  readonly candidate: Candidate;
  readonly day: Day;
  /** The real market, with the securities that could be in one of those sleeves. */
  readonly real: Occasion;

  constructor(run: Run, selection: Selection, candidate: Candidate) {
    this.run = run;
    this.selection = selection;
    this.candidate = candidate;
    this.day = selection.selectionDay;
    const { market } = run.pricer;
    const { sleeves } = this.selectorOn(selection.rebalanceDay);
    const matters = (security: Security): boolean =>
      security === candidate.security || sleeves.some(({ universe }) => couldPassAll(universe, security, market));
    this.real = { pricer: pricerOn(market, run), securities: selection.lookedAt.filter(matters) };
    // Otherwise the least change of any kind would seem to flip the verdict.
    if (this.flips(this.select(this.real)))
      throw new Error(`A replay of the selection gives ${candidate.security.id} another verdict`);
  }

  selectorOn(rebalanceDay: Day): Selector<Security> {
    return this.#selector(versionOn(this.run.definition, this.run.rulebook, rebalanceDay));
  }

  /** The occasion with some securities changed, in the market that has them. */
  changed(market: Market, touched: readonly Security[]): Occasion {
    const byId = new Map(touched.map((security) => [security.id, security]));
    const securities = this.real.securities.map((security) => byId.get(security.id) ?? security);
    return { pricer: pricerOn(market, this.run), securities };
  }

  /** Null if the rules cannot be applied, as when a change lets in a bond that lacks a price. */
  select(occasion: Occasion): Selection | null {
    const { pricer, securities, days = this.selection, held = this.selection.held } = occasion;
    const selector = { ...this.selectorOn(days.rebalanceDay), sleeves: this.#sleeves(occasion), pricer, securities };
    const found = orFailure(() => select(selector, days, held));
    return found instanceof Failure ? null : found;
  }

  flips(selection: Selection | null): selection is Selection {
    const { security, selected } = this.candidate;
    return selection !== null && selection.targets.some((each) => each.security.id === security.id) !== selected;
  }

  context({ pricer, days = this.selection, held = this.selection.held }: Occasion): Context {
    const { selectionDay, rebalanceDay } = days;
    const { sleeves } = this.selectorOn(rebalanceDay);
    return { ...NO_WARNINGS, selectionDay, rebalanceDay, issuedBy: selectionDay, pricer, held, sleeves };
  }

  /** Whether a security passes a sleeve's screens when it has no rival. It is far quicker than a selection. */
  passesAlone(security: Security, occasion: Occasion): boolean {
    const context = this.context(occasion);
    return this.#sleeves(occasion).some(
      (sleeve) => orFailure(() => applyScreens(sleeve, [security], context).eligible.length) === 1,
    );
  }

  #sleeves({ days = this.selection, amend }: Occasion): readonly Sleeve<Security>[] {
    const { sleeves } = this.selectorOn(days.rebalanceDay);
    return amend ? sleeves.map(amend) : sleeves;
  }

  readonly #selector = memoize((version: Definition): Selector<Security> => {
    const { formula, pricer, rulebook } = this.run;
    const { security, sleeve: nearest } = this.candidate;
    const whole = selectorOf(formula.holds, version, pricer, rulebook.kept);
    // The other sleeves stay, shut, because a field may follow their rules, as the rating does.
    const sleeves = whole.sleeves.map((sleeve) => ({
      ...sleeve,
      weighting: UNWEIGHTED,
      ...(sleeve.name !== nearest && !couldPassAll(screensOf(sleeve), security, pricer.market) && { universe: [SHUT] }),
    }));
    const marketValue = (each: Security, _day: Day, reader: Pricer): number => this.#marketValue(each, reader);
    return { ...whole, sleeves, caps: [], kind: { ...whole.kind, marketValue } };
  });

  readonly #values = new WeakMap<Security, number>();

  /** A changed security is a new object, so the value of all others is worked out once. Later days keep this day's. */
  #marketValue(security: Security, pricer: Pricer): number {
    const value = this.#values.get(security) ?? this.run.formula.holds.marketValue(security, this.day, pricer);
    this.#values.set(security, value);
    return value;
  }
}
