import { fromIso } from '../../core/dates/day.ts';
import { lazy, memoize } from '../../core/memoize.ts';
import { issuanceKey } from '../../data/import/merge/issuance.ts';
import type { Stored } from '../../data/import/merge/known-facts.ts';
import type { Issuance } from '../../data/import/sheet-load.ts';
import { lastOfEach } from '../../data/import/sources/source.ts';
import type { Workspace } from '../../data/store/workspace.ts';
import type { FindingGroup } from '../checks/findings.ts';

/** The report that is stored with an import's revision, for the history and for later imports. */
export interface ImportRecord {
  sheets: { label: string; source: string | null; notes: string[]; warnings: string[] }[];
  notes: string[];
  /** What the data checks found before it was stored. Imports of format 1 have none. */
  findings?: FindingGroup[];
  /** ISO dates, by the bond's id. */
  issueDates: Record<string, string>;
  /** Imports of format 1 have none. */
  issuance?: Issuance[];
}

export function latestOf(entries: readonly Issuance[]): Issuance[] {
  return lastOfEach(entries, issuanceKey);
}

export function storedIn(workspace: Workspace): Stored & { revision: number } {
  const { log, revision } = workspace;
  const recordOf = (number: number): Partial<ImportRecord> => log.report(number) ?? {};
  const sourceOf = memoize((id: number): string | null => {
    const source = workspace.source(id);
    return recordOf(source.revision).sheets?.find(({ label }) => label === source.name)?.source ?? null;
  });
  const standing = lazy(() =>
    log
      .revisions()
      .filter(({ kind, undoneBy }) => kind === 'import' && undoneBy === null)
      .map(({ number }) => recordOf(number)),
  );
  return {
    revision,
    market: workspace.tables.marketData(revision),
    ids: (table) => workspace.tables.connection.tuples<[string]>(`SELECT DISTINCT id FROM ${table}`).flat(),
    sourceOf: ({ source }) => sourceOf(source),
    issueDates: lazy(() => {
      const dates = standing().flatMap(({ issueDates }) => Object.entries(issueDates ?? {}));
      return new Map(dates.map(([id, date]) => [id, fromIso(date)]));
    }),
    issuance: lazy(() => latestOf(standing().flatMap(({ issuance }) => issuance ?? []))),
  };
}
