import { fromIso, iso } from '../../core/dates/day.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import { parseDefinition } from '../../core/definition/parse.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import { noticesOf } from '../../core/run/notices.ts';
import { runIndex } from '../../core/run/run.ts';
import { builtInDefinition } from '../../data/definitions.ts';
import type { MarketBuilder } from './market-builder.ts';

const MONTHLY =
  '{ rule: last-business-day, months: [jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec], selection_days_before: 2 }';

function definitionOf(keys: Record<string, string>) {
  const common = { id: 'TEST', name: 'Test', base: '{ level: 1000 }', decimals: '2', calendar: '[EUBANK]' };
  const lines = Object.entries({ ...common, schedule: MONTHLY, ...keys }).map(([key, value]) => `${key}: ${value}`);
  return parseDefinition({ name: 'test.yaml', text: lines.join('\n') }, () => undefined).definition;
}

/** Every bond at market value, in EUR, monthly. In March 2025 it selects on Thursday 27 and rebalances on Monday 31. */
export function bondIndex(formula: string, keys: Record<string, string> = {}) {
  const universe = '[{ rule: outstanding }, { rule: performing }, { rule: priced, max_age_days: 999 }]';
  const sleeves = `[{ name: All, universe: ${universe}, screens: [{ rule: one-of-identical }], selection: { rule: all }, weighting: { rule: market-value } }]`;
  return definitionOf({ formula, currency: 'EUR', sleeves, ...keys });
}

/** Every major bank in equal weights, in CAD, on the schedule of `bondIndex`. */
export function stockIndex(fixSharesOn = 'selection', keys: Record<string, string> = {}) {
  const universe =
    '[{ rule: listed }, { rule: field, field: industry, in: [Major Banks] }, { rule: priced, max_age_days: 999 }]';
  return definitionOf({
    formula: 'divisor',
    currency: 'CAD',
    sleeves: `[{ name: All, universe: ${universe}, selection: { rule: all }, weighting: { rule: equal } }]`,
    level: `{ fix_shares_on: ${fixSharesOn}, first_divisor: 1000000, divisor_decimals: 6 }`,
    ...keys,
  });
}

export const builtIn = (id: string, settings: Settings = {}) => builtInDefinition(id, settings).definition;

/** A run, with its results by ISO date and by id. */
export function runOf(definition: Definition, market: MarketBuilder, from: string, to = from) {
  const run = runIndex(definition, market.build(), fromIso(from), fromIso(to));
  const [first] = run.rebalances;
  const notices = (kind: string) => noticesOf(run).flatMap((notice) => (notice.kind === kind ? notice.text : []));
  const position = (date: string) => run.days.indexOf(fromIso(date));
  return {
    ...run,
    last: run.levels[run.levels.length - 1].unrounded,
    on: (date: string) => run.levels[position(date)].unrounded,
    weights: Object.fromEntries(first.targets.map(({ security, weight }) => [security.id, weight])),
    reason: (id: string) => first.candidate(id)?.reason(),
    /** The actual weights after that day's close. */
    heldAfter: (date: string) =>
      Object.fromEntries(run.positions(position(date)).after.map(({ security, weight }) => [security.id, weight])),
    entries: (type: string) =>
      run.journal.flatMap((entry) =>
        entry.type === type ? `${iso(entry.day)} ${entry.security?.id ?? ''}`.trim() : [],
      ),
    warnings: () => notices('warning').join('\n'),
    notes: () => notices('note').join('\n'),
  };
}
