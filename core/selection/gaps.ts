import { iso } from '../dates/day.ts';
import type { TableName } from '../market/rows.ts';
import { Shortfall } from '../market/shortfall.ts';
import { allOf, counted, someOf } from '../words.ts';
import type { Selection } from './select.ts';

interface Gap {
  what: string;
  table: TableName;
  ids: string[];
}

/** What the securities lacked, the commonest first. */
export function gapsIn(selections: readonly Selection[]): Gap[] {
  const gaps = new Map<string, Omit<Gap, 'ids'> & { ids: Set<string> }>();
  for (const { lacking } of selections) {
    for (const [{ id }, lack] of lacking)
      gaps.set(lack.what, { ...lack, ids: (gaps.get(lack.what)?.ids ?? new Set<string>()).add(id) });
  }
  return [...gaps.values()]
    .map((gap) => ({ ...gap, ids: [...gap.ids].sort() }))
    .sort((a, b) => b.ids.length - a.ids.length);
}

export function gapInWords({ what, ids }: Gap): string {
  return `${counted(ids.length, 'security', 'securities')} without ${what} (${someOf(ids)})`;
}

/** Why a selection is empty. `terms` is the table that holds this kind of security. */
export function nothingSelected(selection: Selection, terms: 'bonds' | 'equities'): Shortfall {
  const start = `Nothing qualifies on ${iso(selection.selectionDay)}`;
  const gaps = gapsIn([selection]);
  if (gaps.length > 0) {
    const tables = [...new Set(gaps.map(({ table }) => table))];
    const remedy = `Import ${allOf(tables)} for that day, or choose other dates.`;
    return new Shortfall(
      `${start}. Left out: ${gaps.map(gapInWords).join('; ')}.`,
      remedy,
      tables,
      `The securities lack ${allOf(gaps.map(({ what }) => what).sort())}.`,
    );
  }
  const rules = [
    ...new Set(selection.sleeves.map(({ steps }) => `"${steps.find(({ left }) => left === 0)?.title ?? ''}"`)),
  ];
  const cause =
    selection.lookedAt.length === 0
      ? `the ${terms} table has no security for this index`
      : `no security gets past the rule ${allOf(rules)}`;
  return new Shortfall(
    `${start}: ${cause}.`,
    `Import ${terms} that meet the rules, or choose other dates.`,
    [terms],
    `Nothing qualifies: ${cause}.`,
  );
}
