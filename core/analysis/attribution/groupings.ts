import type { Day } from '../../dates/day.ts';
import { groupNameOf } from '../../fields/field.ts';
import { requireField } from '../../fields/lookup.ts';
import { builtInField, fieldNamed, fieldsOf, fieldsShownIn } from '../../fields/registry.ts';
import type { Contribution, OtherSource } from '../../formulas/contribution.ts';
import { Security } from '../../market/security.ts';
import type { Run } from '../../run/run.ts';
import { fieldsUsed } from '../../selection/fields-used.ts';

/** `security`, or the name of a field that charts group by. */
export type Grouping = string;

/** The attributes that hold text, among those that the index's rules read. */
export function ownGroupingsOf({ definition, formula, pricer }: Run): Grouping[] {
  const fields = fieldsOf(pricer.market, formula.holds.name);
  return fieldsUsed(definition).filter((name) => fields.get(name)?.attribute?.type === 'category');
}

export function groupingsOf(run: Run): readonly Grouping[] {
  const { attribution, holds } = run.formula;
  return [
    'security',
    ...(attribution.isGrouped ? [...fieldsShownIn('breakdowns', holds.name), ...ownGroupingsOf(run)] : []),
  ];
}

/** Group names with a fixed display order, such as rating categories and term bands. */
export const GROUP_ORDER: readonly string[] = fieldsShownIn('breakdowns').flatMap(
  (name) => fieldNamed(name).order ?? [],
);

/** In a multi-currency index, Canada's sectors take the general names so that they group with other countries'. */
const SECTORS_ABROAD: Partial<Record<string, string>> = { Federal: 'Sovereign', Provincial: 'Regional' };

export const sectorAbroad = (name: string): string => SECTORS_ABROAD[name] ?? name;

export function isOfOneMarket({ rebalances: [{ targets, selectionDay }] }: Run): boolean {
  return new Set(targets.map(({ security }) => security.terms(selectionDay).currency)).size <= 1;
}

function nameOfOther({ kind, currency }: OtherSource, by: Grouping): string {
  if (kind === 'rounding') return 'Divisor rounding';
  if (kind === 'decrement') return 'Decrement';
  if (by === 'currency') return currency;
  if (by === 'security') return kind === 'cash' ? `Cash in ${currency}` : `Forward sale of ${currency}`;
  return kind === 'cash' ? 'Cash' : 'Currency hedge';
}

/** Returns a function that maps a contribution's source to its group's name, or to the security itself. */
export function groupsOn(run: Run, by: Grouping, day: Day): (source: Contribution['source']) => string | Security {
  const isAbroad = by === 'sector' && !isOfOneMarket(run);
  return (source) => {
    if (!(source instanceof Security)) return nameOfOther(source, by);
    if (by === 'security') return source;
    const field = builtInField(by) ?? requireField(run.pricer.market, source.kind, by);
    const name = groupNameOf(field, source, day, run);
    return isAbroad ? sectorAbroad(name) : name;
  };
}
