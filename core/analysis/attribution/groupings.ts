import type { Day } from '../../dates/day.ts';
import { groupNameOf } from '../../fields/field.ts';
import { type FieldName, fieldNamed, fieldsShownIn } from '../../fields/registry.ts';
import type { Contribution, OtherSource } from '../../formulas/contribution.ts';
import { type Definition, formulaOf } from '../../formulas/registry.ts';
import { Security } from '../../market/security.ts';
import type { Run } from '../../run/run.ts';

/** `security`, or a field that charts group by. */
export type Grouping = 'security' | FieldName;

export const GROUPINGS: readonly Grouping[] = ['security', ...fieldsShownIn('breakdowns')];

export function groupingsOf(definition: Definition): readonly Grouping[] {
  const { attribution, holds } = formulaOf(definition);
  return ['security', ...(attribution.isGrouped ? fieldsShownIn('breakdowns', holds.name) : [])];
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
    const name = groupNameOf(fieldNamed(by), source, day, run);
    return isAbroad ? sectorAbroad(name) : name;
  };
}
