import { z } from 'zod';
import { iso } from '../../dates/day.ts';
import type { Bond } from '../../market/bond.ts';
import { counted, someOf } from '../../words.ts';
import { causeOf } from '../cause.ts';
import { type Context, defineRule, type Finding, type RuleSchema, type Screen, type ScreenLogic } from '../rule.ts';

/** Returns a test that a bond passes if it passes every screen of the proxy universe. */
function proxyJudge(
  screens: readonly Screen<Bond>[],
  context: Context,
  pool: readonly Bond[],
): (bond: Bond) => Finding {
  const judges = screens.map((screen) => screen.prepare(context, pool));
  return (bond) => {
    for (const [position, judge] of judges.entries()) {
      const finding = judge(bond);
      if (!finding.passed)
        return {
          ...finding,
          cause: causeOf(screens[position], finding),
          limit: () => `${finding.limit?.() ?? screens[position].needs}, in the parent's proxy universe`,
          nearness: position,
        };
    }
    return { passed: true, seen: () => "passes the rules of the parent's proxy universe", nearness: judges.length };
  };
}

/** Passes the bonds on the parent's latest member list or, without a list, in the proxy universe (`stand_in`). */
export function parentRule(screen: z.ZodType<Screen<Bond>>): RuleSchema<ScreenLogic<Bond>> {
  return defineRule(
    'parent',
    { name: z.string().min(1), stand_in: z.array(screen).min(1) },
    ({ name, stand_in: proxyScreens }): ScreenLogic<Bond> => ({
      title: 'Parent index',
      cause: 'parent',
      needs: `membership of the parent ${name}`,
      parts: proxyScreens,
      couldPass: (bond, market) =>
        market.memberLists(name).rows.some(({ ids }) => ids.has(bond.id)) ||
        proxyScreens.every(({ couldPass }) => couldPass?.(bond, market) ?? true),
      prepare: (context, pool) => {
        const { market } = context.pricer;
        const list = market.memberLists(name).on(context.selectionDay);
        const byProxy = proxyJudge(proxyScreens, context, pool);
        if (!list) {
          context.noteProxy(name);
          return byProxy;
        }
        const unknown = [...list.ids].filter((id) => !market.bonds().has(id)).sort();
        if (unknown.length > 0)
          context.warn(
            `The ${name} list of ${iso(list.date)} has ${counted(unknown.length, 'id')} not in the bonds table, left out: ${someOf(unknown)}.`,
          );
        return (bond) =>
          list.ids.has(bond.id)
            ? { passed: true, seen: () => `on the ${name} list of ${iso(list.date)}` }
            : {
                passed: false,
                seen: () => `not on the ${name} list of ${iso(list.date)}`,
                nearness: byProxy(bond).nearness ?? 0,
              };
      },
    }),
  );
}
