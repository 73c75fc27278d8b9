import { marketSettlement } from '../../bonds/settlement.ts';
import { annualYield, type YieldFigures } from '../../bonds/yield.ts';
import { type Day, iso } from '../../dates/day.ts';
import { priceOf, type Quote } from '../../market/bond-prices.ts';
import type { Bond } from '../../market/bond.ts';
import { BONDS } from '../../market/kinds.ts';
import type { Pricer } from '../../market/pricer.ts';
import { Shortfall } from '../../market/shortfall.ts';
import { memoize } from '../../memoize.ts';
import { sum } from '../../numbers/sums.ts';
import { gapInWords, gapsIn, nothingSelected } from '../../selection/gaps.ts';
import { select, type Selection, type Selector, selectorOf } from '../../selection/select.ts';
import { allOf } from '../../words.ts';
import type { Calculation, Job, JournalEntry, MissingLevel } from '../calculation.ts';
import { versionOn } from '../rulebook.ts';
import { StaleList } from '../stale.ts';
import type { YieldIndex } from './schema.ts';

/** A bond's yield figures, with the yield in the index's compounding convention. */
export interface BondYield extends YieldFigures {
  bond: Bond;
  quote: Quote;
  price: number;
  settlement: Day;
  accrued: number;
}

/** level = Σ weight × yield. */
export interface YieldBreakdown {
  selection: Selection<Bond>;
  bonds: readonly (BondYield & { weight: number })[];
}

/** The yield from the last price on or before `day`, for market settlement. Null if the bond has no yield. */
export function bondYield(bond: Bond, day: Day, definition: YieldIndex, pricer: Pricer): BondYield | null {
  const terms = bond.terms(day);
  const quote = pricer.quote(bond, day);
  const price = priceOf(quote, pricer.pricing.price);
  const settlement = marketSettlement(terms, day, pricer.market.calendars);
  const found = bond.yieldFigures(day, price, settlement);
  if (!found) return null;
  const compounded =
    definition.level.compounding === 'annual' ? annualYield(found.yield, terms.frequency) : found.yield;
  return { ...found, bond, quote, price, settlement, accrued: bond.accrued(day, settlement), yield: compounded };
}

/** Selects a day's bonds on the previous business day or, if that selects nothing, on the day itself. */
function selectFor(day: Day, selector: Selector<Bond>, { calendar }: Job): Selection<Bond> {
  const usual = select(selector, { selectionDay: calendar.step(day, -1), rebalanceDay: day });
  return usual.targets.length > 0 ? usual : select(selector, { selectionDay: day, rebalanceDay: day });
}

function noPair(selection: Selection<Bond>): Shortfall {
  const { breakdown } = selection.sleeves[0];
  if (breakdown.rule !== 'bracket' || !(breakdown.shorter ?? breakdown.longer))
    return nothingSelected(selection, BONDS);
  const side = breakdown.shorter ? 'after' : 'on or before';
  const gaps = gapsIn([selection]);
  const leftOut = gaps.length > 0 ? ` Left out: ${gaps.map(gapInWords).join('; ')}.` : '';
  return new Shortfall(
    `No eligible bond matures ${side} the target date, ${iso(breakdown.target)}, and a yield is never extrapolated.${leftOut}`,
    'Import the terms, amount and prices of such a bond, if there is one.',
    [...new Set(['bonds' as const, ...gaps.map(({ table }) => table)])],
    `No eligible bond matures ${side} the target date.`,
    gaps,
  );
}

function withApproximationHint(cause: Shortfall, { parameters }: YieldIndex): Shortfall {
  const { message, remedy, tables, gist, wants } = cause;
  if (!Object.hasOwn(parameters, 'unknown_amounts') || !tables.includes('amounts')) return cause;
  const offer = 'For an approximation, assume that they are large enough: set unknown_amounts=large-enough.';
  return new Shortfall(message, `${remedy} ${offer}`, tables, gist, wants);
}

function breakdownOf(selection: Selection<Bond>, definition: YieldIndex, pricer: Pricer): YieldBreakdown | Shortfall {
  if (selection.targets.length === 0) return withApproximationHint(noPair(selection), definition);
  const bonds = [];
  for (const { security, weight } of selection.targets) {
    const found = bondYield(security, selection.rebalanceDay, definition, pricer);
    const cause = `${security.id} has no yield: it is flat, or its cash flows are not known.`;
    if (!found) return new Shortfall(cause, 'Check its terms and events.', ['bonds', 'events'], cause);
    bonds.push({ ...found, weight });
  }
  return { selection, bonds };
}

/** Journal entries for each bond that joins or leaves the pair. */
function rolls(breakdowns: readonly YieldBreakdown[]): JournalEntry[] {
  return breakdowns.slice(1).flatMap(({ selection, bonds }, position): JournalEntry[] => {
    const before = breakdowns[position].bonds;
    const weightIn = (list: YieldBreakdown['bonds'], bond: Bond): number =>
      100 * (list.find((each) => each.bond === bond)?.weight ?? 0);
    const left = before.filter(({ bond }) => !bonds.some((each) => each.bond === bond));
    const joined = bonds.filter(({ bond }) => !before.some((each) => each.bond === bond));
    return [...left, ...joined].map(({ bond }) => ({
      day: selection.rebalanceDay,
      type: 'roll',
      security: bond,
      note: `${selection.candidate(bond.id)?.reason() ?? ''}. The yield now comes from ${allOf(bonds.map((each) => each.bond.nameAndId(selection.selectionDay)))}.`,
      changes: [{ figure: 'Weight (%)', before: weightIn(before, bond), after: weightIn(bonds, bond) }],
    }));
  });
}

/** Calculates a yield index. Days are independent, and a day without the bonds that it needs has no level. */
export function calculateYields(definition: YieldIndex, job: Job): Calculation {
  const { pricer, rulebook, days, progress } = job;
  const selectorFor = memoize((version: YieldIndex) => selectorOf(BONDS, version, pricer, rulebook.kept));
  const stale = new StaleList();
  const selections: Selection<Bond>[] = [];
  const breakdowns: YieldBreakdown[] = [];
  const missing: MissingLevel[] = [];
  for (const [position, day] of days.entries()) {
    progress('Calculating', position, days.length);
    const version = versionOn(definition, rulebook, day);
    const selection = selectFor(day, selectorFor(version), job);
    const breakdown = breakdownOf(selection, version, pricer);
    selections.push(selection);
    if (breakdown instanceof Shortfall) missing.push({ day, cause: breakdown });
    else {
      breakdowns.push(breakdown);
      for (const { bond, quote } of breakdown.bonds) stale.price(day, bond.id, quote.date);
    }
  }
  return {
    days: breakdowns.map(({ selection }) => selection.rebalanceDay),
    levels: breakdowns.map(({ bonds }) => sum(bonds, (bond) => bond.weight * bond.yield)),
    missing,
    selections,
    pending: new Map(),
    journal: rolls(breakdowns),
    stale: stale.entries,
    breakdown: (position) => breakdowns[position],
    positions: (position) => ({
      before: breakdowns[Math.max(position - 1, 0)].selection.targets,
      after: breakdowns[position].selection.targets,
    }),
  };
}
