import { iso } from '../../../core/dates/day.ts';
import { counted, someOf } from '../../../core/words.ts';
import type { SheetLoad } from '../sheet-load.ts';
import { byLabel, incoming, incomingIds, merged, type Stored } from './known-facts.ts';

function lastDayIn({ batches }: SheetLoad): number {
  const dates = batches.flatMap(({ columns }) => (columns.date ? [columns.date as Float64Array] : []));
  return Math.max(0, ...dates.map((days) => days.reduce((a, b) => Math.max(a, b), 0)));
}

/**
 * Files of different dates may legitimately differ: a floater shows its current coupon, and a double-dated gilt's
 * redemption date moves when it is called. The file with the latest data wins.
 */
export function preferLatestTerms(loads: readonly SheetLoad[]): void {
  const describing = loads.filter(
    ({ proposal, batches }) => proposal.source !== null && batches.some(({ table }) => table === 'bonds'),
  );
  if (describing.length < 2) return;
  const lastDays = new Map(describing.map((load) => [load, lastDayIn(load)]));
  describing.sort((a, b) => (lastDays.get(a) ?? 0) - (lastDays.get(b) ?? 0) || byLabel(a, b));
  const stated = incoming(describing, 'bonds').filter(({ mode }) => mode !== 'fill');
  const latest = new Map(stated.map((bond) => [bond.id, bond]));
  for (const { batches, warnings } of describing)
    for (const { columns } of batches.filter(({ table }) => table === 'bonds'))
      columns.id?.forEach((id, row) => {
        const { coupon, coupon_type: type, maturity_date: maturity, name, load } = latest.get(id as string) ?? {};
        if (type === 'floating' && columns.coupon) columns.coupon[row] = coupon ?? 0;
        const own = columns.maturity_date?.[row] as number | undefined;
        if (!columns.maturity_date || !own || !maturity || own === maturity) return;
        warnings.add(
          `${name} matures on ${iso(own)} here. The later ${load?.label} says ${iso(maturity)}, which was read.`,
        );
        columns.maturity_date[row] = maturity;
      });
}

/** Warns if a file changes a stored bond's fixed coupon or maturity. Either this file or the earlier one is wrong. */
export function warnOfChangedTerms(loads: readonly SheetLoad[], stored: Stored): void {
  if (incomingIds(loads, 'bonds').size === 0 || stored.market.rows('bonds').length === 0) return;
  const stated = incoming(loads, 'bonds').filter(({ mode }) => mode !== 'fill');
  const known = merged([], stored, 'bonds');
  const changes = stated.flatMap(({ id, coupon, maturity_date: maturity, valid_from: from, load }) => {
    const old = known.get(id);
    if (!old || (old.valid_from ?? null) !== (from ?? null)) return [];
    const isFixed = (old.coupon_type ?? 'fixed') === 'fixed';
    if (isFixed && typeof coupon === 'number' && Math.abs(coupon - (old.coupon ?? coupon)) > 1e-9)
      return { load, text: `${old.id} (coupon ${old.coupon} to ${coupon})` };
    return maturity && old.maturity_date && maturity !== old.maturity_date
      ? { load, text: `${old.id} (maturity ${iso(old.maturity_date)} to ${iso(maturity)})` }
      : [];
  });
  for (const [load, own] of Map.groupBy(changes, (change) => change.load))
    load.warnings.add(
      `It changes the terms of ${counted(own.length, 'stored bond')}, for all dates: ${someOf(own.map(({ text }) => text))}. If the file is rounded or wrong, leave it out or undo the import.`,
    );
}
