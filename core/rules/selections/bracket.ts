import { z } from 'zod';
import { marketSettlement } from '../../bonds/settlement.ts';
import { addYears, type Day, iso } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import { firstBy, highest, inTurn, lowest } from '../../order.ts';
import { counted } from '../../words.ts';
import { years } from '../options.ts';
import { type Choice, type Context, defineRule, type SelectionLogic } from '../rule.ts';

export interface BracketBreakdown {
  rule: 'bracket';
  target: Day;
  /** The last to mature on or before the target date. */
  shorter: Bond | undefined;
  /** The first to mature after it. */
  longer: Bond | undefined;
  /** The bonds selected, with weights linear in days: two, one that matures on the target date, or none. */
  weights: ReadonlyMap<Bond, number>;
}

const options = { years, target_from: z.enum(['effective-day', 'settlement']) };

function choose(
  { years: term, target_from: from }: z.output<z.ZodObject<typeof options>>,
  eligible: readonly Bond[],
  { pricer, selectionDay: day, rebalanceDay }: Context,
): Choice<Bond> {
  const sample = eligible.at(0);
  const start =
    from === 'settlement' && sample
      ? marketSettlement(sample.terms(day), rebalanceDay, pricer.market.calendars)
      : rebalanceDay;
  const target = addYears(start, term);
  const maturity = (bond: Bond): Day => bond.terms(day).maturity_date ?? Infinity;
  const nearest = inTurn<Bond>(
    lowest((bond) => Math.abs(maturity(bond) - target)),
    highest((bond) => pricer.amount(bond, day)),
    highest((bond) => bond.terms(day).issue_date ?? -Infinity),
    lowest(({ id }) => id),
  );
  const nearestWith = (fits: (date: Day) => boolean): Bond | undefined =>
    firstBy(
      eligible.filter((bond) => fits(maturity(bond))),
      nearest,
    );
  const shorter = nearestWith((date) => date <= target);
  const longer = nearestWith((date) => date > target && date < Infinity);

  const weights = new Map<Bond, number>();
  if (shorter && maturity(shorter) === target) weights.set(shorter, 1);
  else if (shorter && longer) {
    const toLonger = (target - maturity(shorter)) / (maturity(longer) - maturity(shorter));
    weights.set(shorter, 1 - toLonger).set(longer, toLonger);
  }

  const reason = (bond: Bond): string => {
    if (maturity(bond) === Infinity) return 'a perpetual has no maturity to interpolate';
    const [side, best] = maturity(bond) <= target ? ['on or before', shorter] : ['after', longer];
    const where = `${side} the target date, ${iso(target)}`;
    if (weights.has(bond)) return `matures on ${iso(maturity(bond))}, the nearest ${where}`;
    if (!best || best === bond)
      return weights.size > 0
        ? 'another bond matures on the target date, and stands alone'
        : `the nearest ${where}, but no bond is on the other side`;
    if (maturity(best) === maturity(bond))
      return `${best.nameAndId(day)} matures on the same day and comes first by amount, issue date and id`;
    return `${best.nameAndId(day)} matures nearer, ${where}`;
  };
  const outcomes = eligible.map((security) => ({
    security,
    selected: weights.has(security),
    reason: () => reason(security),
  }));
  return { outcomes, groupOf: () => null, breakdown: { rule: 'bracket', target, shorter, longer, weights } };
}

export const bracket = defineRule('bracket', options, (settings): SelectionLogic<Bond> => ({
  title: 'Nearest the target',
  text:
    `The target date is ${counted(settings.years, 'year')} after the ${settings.target_from === 'settlement' ? 'market settlement day' : 'effective day'}. ` +
    'The last bond to mature on or before it and the first to mature after it are selected. Ties go to the larger amount, ' +
    'the latest issue, the lower id. A bond that matures on the target date stands alone.',
  choose: ({ eligible }, context) => choose(settings, eligible, context),
}));
