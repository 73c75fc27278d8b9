import { type BondTerms, withConventions } from '../../core/bonds/conventions.ts';
import { Bond } from '../../core/market/bond.ts';
import type { MarketData } from '../../core/market/market-data.ts';
import { Market } from '../../core/market/market.ts';
import type { BondRow, Stored } from '../../core/market/rows.ts';
import { lazy } from '../../core/memoize.ts';
import type { Batch } from '../batch.ts';
import { TABLES } from '../tables.ts';
import { type DraftRow, rowsOf } from './columns/batches.ts';
import { parseTicker } from './values/tickers.ts';

export type SecurityKind = 'bond' | 'equity';

type Facts = DraftRow<'bonds'> & { kind: SecurityKind };

const BLANK_BOND = Object.fromEntries(Object.keys(TABLES.bonds.columns).map((column) => [column, null]));

/** Builds a bond's terms from an incoming row and its market's conventions. Lists are dropped, as accrual ignores them. */
export function termsOfDraft(bond: DraftRow<'bonds'>): BondTerms {
  return withConventions(rowOfDraft(bond));
}

function rowOfDraft(bond: DraftRow<'bonds'>): BondRow {
  return { ...BLANK_BOND, ...bond, flags: null, call_dates: null, put_dates: null } as BondRow;
}

/** The securities of the workspace and of the sheets read so far. They help to identify an unlabelled table. */
export class Securities {
  /** The workspace as it is before the import. */
  readonly stored: () => Market;
  readonly #byTicker = new Map<string, Facts>();
  readonly #data: MarketData;
  readonly #descriptions = new Set<string>();
  readonly #learnt = new WeakSet<Batch>();
  readonly #byId = lazy(() => {
    const all = new Map<string, Facts>();
    for (const row of this.#data.rows('bonds')) this.#add(all, 'bond', row, true);
    for (const row of this.#data.rows('equities')) this.#add(all, 'equity', row, true);
    return all;
  });

  constructor(data: MarketData) {
    this.#data = data;
    this.stored = lazy(() => new Market(data));
  }

  learn(batches: readonly Batch[]): void {
    for (const batch of batches) {
      const { table, mode } = batch;
      if ((table !== 'bonds' && table !== 'equities') || this.#learnt.has(batch)) continue;
      this.#learnt.add(batch);
      for (const row of rowsOf(table, batch))
        this.#add(this.#byId(), table === 'bonds' ? 'bond' : 'equity', row, mode !== 'fill');
    }
  }

  #add(all: Map<string, Facts>, kind: SecurityKind, row: { id?: string | null }, overrides: boolean): void {
    const id = row.id ?? '';
    const known: Record<string, unknown> = { ...all.get(id) };
    for (const name in row) {
      const value = (row as Record<string, unknown>)[name];
      if (value !== null && (overrides || !(name in known))) known[name] = value;
    }
    const facts = Object.assign(known, { kind }) as Facts;
    all.set(id, facts);
    if (kind === 'equity') this.#byTicker.set(parseTicker(id).root, facts);
  }

  /** True the first time that the import sees exactly this description of a bond. */
  isNewDescription(bond: DraftRow<'bonds'>): boolean {
    return this.#descriptions.size < this.#descriptions.add(JSON.stringify({ ...bond, line: 0 })).size;
  }

  /** The latest terms of the security with this id, if it is known. */
  termsOf(id: string): Facts | undefined {
    return this.#byId().get(id) ?? this.#byId().get(id.toUpperCase());
  }

  /** Builds the bond, with the events that the workspace holds for it. */
  bond(id: string): Bond | undefined {
    const facts = this.termsOf(id);
    if (facts?.kind !== 'bond' || !facts.currency) return undefined;
    const market = this.stored();
    const rows = [rowOfDraft(facts) as Stored<'bonds'>];
    const events = market.bonds().get(id)?.events.rows ?? [];
    return new Bond(id, { rows, events, amounts: () => [], ratings: () => [], prices: () => [] }, market.calendars);
  }

  currencyOf(id: string): string | undefined {
    const { root, listing } = parseTicker(id);
    return this.termsOf(id)?.currency ?? listing?.currency ?? this.#byTicker.get(root)?.currency ?? undefined;
  }

  kindOf(id: string): SecurityKind | null {
    const known = this.termsOf(id)?.kind;
    if (known) return known;
    if (/ (?:Govt|Corp)$/i.test(id)) return 'bond';
    return / Equity$/i.test(id) || this.#byTicker.has(parseTicker(id).root) ? 'equity' : null;
  }

  /** The kind of those ids that are known, if they agree. */
  commonKind(ids: readonly string[]): SecurityKind | null {
    const kinds = new Set(ids.flatMap((id) => this.kindOf(id) ?? []));
    return kinds.size === 1 ? [...kinds][0] : null;
  }
}
