import type { BondTerms } from '../../bonds/conventions.ts';
import type { Day } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import { memoizeWeakly } from '../../memoize.ts';
import { highest, inTurn, lowest, type Order } from '../../order.ts';
import { type Context, defineRule, type ScreenLogic } from '../rule.ts';

const identityBy = memoizeWeakly(({ id, issuer, coupon, maturity_date: maturity }: BondTerms) =>
  issuer === null ? id : `${issuer}\n${coupon}\n${maturity ?? ''}`,
);

/** A key shared by bonds with the same issuer, coupon and maturity. A bond with no issuer matches no other. */
export function identityOf(bond: Bond, day: Day): string {
  return identityBy(bond.terms(day));
}

function preferences({ pricer, selectionDay: day }: Context): [because: string, order: Order<Bond>][] {
  const prefer = (test: (bond: Bond) => boolean): Order<Bond> => highest((bond) => Number(test(bond)));
  return [
    ['is not a private placement', prefer((bond) => !bond.terms(day).flags.includes('private-placement'))],
    ['is not a 144A issue', prefer((bond) => !bond.terms(day).flags.includes('144a'))],
    ['is a RegS issue', prefer((bond) => bond.terms(day).flags.includes('regs'))],
    ['is of series 1A', prefer((bond) => bond.terms(day).series?.toUpperCase() === '1A')],
    ['has a series', prefer((bond) => bond.terms(day).series !== null)],
    ['is larger', highest((bond) => pricer.amount(bond, day))],
    ['has the lower id', lowest((bond) => bond.id)],
  ];
}

export const identical = defineRule('one-of-identical', {}, (): ScreenLogic<Bond> => ({
  title: 'No identical bond',
  needs: 'one bond only for each issuer, coupon and maturity',
  prepare: (context, pool) => {
    const turns = preferences(context);
    const preferred = inTurn(...turns.map(([, order]) => order));
    const kept = new Map<Bond, Bond>();
    for (const twins of Map.groupBy(pool, (bond) => identityOf(bond, context.selectionDay)).values()) {
      if (twins.length > 1) for (const bond of twins.sort(preferred)) kept.set(bond, twins[0]);
    }
    return (bond) => {
      const other = kept.get(bond);
      if (!other) return { passed: true, seen: () => 'no identical bond' };
      if (other === bond) return { passed: true, seen: () => 'preferred among identical bonds' };
      return {
        passed: false,
        seen: () =>
          `identical to ${other.nameAndId(context.selectionDay)}, which ${turns.find(([, order]) => order(other, bond) !== 0)?.[0] ?? ''}`,
      };
    };
  },
}));
