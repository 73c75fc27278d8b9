import type { Calendar } from '../../dates/calendar.ts';
import { nextRebalance, type ScheduleRule } from '../../dates/schedule.ts';
import { Failure } from '../../failure.ts';
import { isHedged } from '../../formulas/hedge.ts';
import type { Definition } from '../../formulas/registry.ts';
import type { Rulebook } from '../../formulas/rulebook.ts';
import { allOf } from '../../words.ts';
import { type Decision, decisionsTo } from './decision.ts';

/** The settings that a rule change may not alter, because later levels would not continue the earlier ones. */
function fixedSettings(definition: Definition): Record<string, unknown> {
  const { id, formula, currency, calendar, decimals, pricing } = definition;
  const hedge = isHedged(definition);
  return {
    id,
    formula,
    currency,
    calendar,
    decimals,
    hedge,
    'weighting by price': definition.sleeves[0].weighting.rule === 'price',
    base: 'base' in definition ? definition.base : null,
    pricing: Object.entries({ ...pricing, section: null }).sort(),
  };
}

export function requireSameSeries(before: Definition, after: Definition): void {
  const [old, changed] = [fixedSettings(before), fixedSettings(after)];
  const differing = Object.keys(old).filter((key) => JSON.stringify(old[key]) !== JSON.stringify(changed[key]));
  if (differing.length === 0) return;
  throw new Failure(
    'bad-definition',
    `A new version of ${before.id} cannot change its ${allOf(differing)}: its levels would not continue the earlier ones.`,
    'Leave that as it is, or backtest the definition as an index of its own.',
  );
}

/** `decisions` are in the order in which they were taken. */
export function rulebookOf(definition: Definition, calendar: Calendar, decisions: readonly Decision[]): Rulebook {
  const versions = decisionsTo('change-rules', decisions)
    .map(({ date, definition: changed }) => ({ from: date, definition: changed }))
    .sort((a, b) => a.from - b.from);
  for (const version of versions) requireSameSeries(definition, version.definition);
  const usual = versions.reduce<ScheduleRule>(
    (before, { from, definition: { schedule: after } }) =>
      after.rule === 'daily' ? after : { rule: 'changed', before, from, after },
    definition.schedule,
  );
  const schedule = decisionsTo('postpone', decisions).reduce<ScheduleRule>(
    (rule, { date, to }) => ({ rule: 'postponed', usual: rule, date, to }),
    usual,
  );
  const kept = decisionsTo('keep', decisions).map(({ id, date, name }) => ({
    id,
    name,
    from: date,
    rebalanceDay: nextRebalance(schedule, calendar, date - 1)?.rebalanceDay ?? date,
  }));
  return { schedule, versions, kept };
}
