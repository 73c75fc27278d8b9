// When a bond would age in or out: later selections, on a market that stays as it was on one day.
import { priceAtYield } from '../bonds/yield.ts';
import { addYears, type Day } from '../dates/day.ts';
import { rebalancesBetween, type ScheduledDays } from '../dates/schedule.ts';
import type { Quote } from '../market/bond-prices.ts';
import type { Bond } from '../market/bond.ts';
import type { FxRate } from '../market/fx.ts';
import type { Market } from '../market/market.ts';
import { Pricer } from '../market/pricer.ts';
import type { Security } from '../market/security.ts';
import { memoize } from '../memoize.ts';
import type { Screen } from '../rules/rule.ts';
import type { Run } from '../run/run.ts';
import type { Selection } from '../selection/select.ts';
import type { Occasion, Replay } from './replay.ts';
import { revisedMarket } from './revised-market.ts';
import { withFacts } from './shifted.ts';

/** Every selection is made this far ahead. Beyond it, a ranking without new issues means little. */
export const YEARS_AHEAD = 2;
const LONGEST_YEARS = 60;

/** Yields and FX rates stay those of one day, and each price stays as fresh or as stale as it was. */
class StillPricer extends Pricer {
  readonly #day: Day;

  constructor(market: Market, { pricer, calendar }: Run, day: Day) {
    super(market, pricer.currency, pricer.pricing, calendar);
    this.#day = day;
  }

  override lastQuote(bond: Bond, day: Day): Quote | undefined {
    const quote = super.lastQuote(bond, Math.min(day, this.#day));
    if (!quote || day <= this.#day) return quote;
    const pulled = (price: number): number => {
      const figures = bond.yieldFigures(this.#day, price, this.settlement(bond, this.#day));
      return (figures && priceAtYield(bond.flows(day), this.settlement(bond, day), figures.yield)) ?? price;
    };
    // Most rules ask only for the date.
    return {
      ...quote,
      date: quote.date + day - this.#day,
      get bid() {
        return pulled(quote.bid);
      },
      get ask() {
        return pulled(quote.ask);
      },
    };
  }

  override fx(currency: string, day: Day): FxRate {
    return super.fx(currency, Math.min(day, this.#day));
  }
}

/** Null for a bond that nobody knew of yet. */
function asKnownOn(day: Day, bond: Bond, pricer: Pricer): Bond | null {
  const { rows, events, amounts, ratings } = bond.facts;
  if (bond.knownFrom > day || ((bond.terms(day).issue_date ?? day) > day && !pricer.lastQuote(bond, day))) return null;
  const known = {
    rows: rows.filter(({ valid_from: from }) => (from ?? day) <= day),
    events: events.filter(({ date, announced }) => Math.min(date, announced ?? date) <= day),
    amounts: () => amounts().filter(({ date }) => date <= day),
    ratings: () => ratings().filter(({ date }) => date <= day),
  };
  return withFacts(bond, known, pricer.market);
}

/** The parent's later lists are not known. It is taken to drop a bond that ages out of its proxy universe. */
function withAgeingParent(screen: Screen<Security>): Screen<Security> {
  const ageing = screen.parts?.filter(({ agesWith }) => agesWith) ?? [];
  if (ageing.length === 0) return screen;
  const prepare: Screen<Security>['prepare'] = (context, pool) => {
    const [listed, ...judges] = [screen, ...ageing].map((each) => each.prepare(context, pool));
    return (security) => {
      const finding = listed(security);
      const at = finding.passed ? judges.findIndex((judge) => !judge(security).passed) : -1;
      if (at < 0) return finding;
      const aged = judges[at](security);
      return { ...aged, limit: () => `${aged.limit?.() ?? ageing[at].needs}, in the parent's proxy universe` };
    };
  };
  return { ...screen, prepare };
}

function stillMarket({ real: { pricer, securities }, run, day }: Replay): Occasion & { bonds: Bond[] } {
  const { market } = pricer;
  const bonds = securities
    .flatMap(({ id }) => market.bonds().get(id) ?? [])
    .flatMap((bond) => asKnownOn(day, bond, pricer) ?? []);
  const known = revisedMarket(market, { bonds, listed: (rows) => rows.filter(({ date }) => (date ?? day) <= day) });
  return {
    pricer: new StillPricer(known, run, day),
    bonds,
    securities: bonds,
    amend: memoize((sleeve) => ({
      ...sleeve,
      universe: sleeve.universe.map(withAgeingParent),
      screens: sleeve.screens.map(withAgeingParent),
    })),
  };
}

/** The selections after the replay's, with its own if that is preliminary, until the bond has gone. */
function selectionsAfter({ run: { rulebook, calendar }, selection, day }: Replay, bond: Bond): ScheduledDays[] {
  const gone = addYears(bond.terms(day).maturity_date ?? addYears(day, LONGEST_YEARS), 1);
  const last = Math.min(gone, addYears(day, LONGEST_YEARS), calendar.last);
  if (last < selection.rebalanceDay) return [];
  return rebalancesBetween(rulebook.schedule, calendar, selection.rebalanceDay, last)
    .map((days) =>
      rulebook.schedule.rule === 'daily' ? { ...days, selectionDay: calendar.step(days.rebalanceDay, -1) } : days,
    )
    .filter(({ selectionDay, rebalanceDay }) => selectionDay > day || rebalanceDay > selection.rebalanceDay);
}

export interface Aged {
  selection: Selection;
  /** False if selections before it were skipped, in which a rival might have taken the bond's place. */
  isFirst: boolean;
}

/** The first later selection with the other verdict, if time alone brings one. */
export function agedFlip(replay: Replay): Aged | null {
  const { candidate, selection: now, day, run } = replay;
  const still = stillMarket(replay);
  const bond = still.bonds.find(({ id }) => id === candidate.security.id);
  if (!bond) return null;
  const idsIn = ({ targets }: Selection): Set<string> => new Set(targets.map(({ security }) => security.id));
  // An index that selects every day holds a bond only until the next one takes over, however long that takes.
  const horizon = candidate.selected && run.rulebook.schedule.rule === 'daily' ? Infinity : addYears(day, YEARS_AHEAD);
  const isRanked = now.sleeves.some(({ name, breakdown }) => name === candidate.sleeve && breakdown.rule !== 'all');
  let [held, wasEligible] = [idsIn(now), replay.passesAlone(bond, still)];
  for (const days of selectionsAfter(replay, bond)) {
    const occasion = { ...still, days, held: days.rebalanceDay === now.rebalanceDay ? now.held : held };
    const [isNear, isEligible] = [days.rebalanceDay <= horizon, replay.passesAlone(bond, occasion)];
    const matters = isEligible !== wasEligible || (isNear && isEligible);
    wasEligible = isEligible;
    const selection = matters ? replay.select(occasion) : null;
    if (selection) held = idsIn(selection);
    if (selection && replay.flips(selection)) return { selection, isFirst: isNear || !isRanked || !candidate.selected };
  }
  return null;
}
