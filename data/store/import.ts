import type { PendingChange } from '../../core/checks/pending.ts';
import type { MarketData } from '../../core/market/market-data.ts';
import type { TableName } from '../../core/market/rows.ts';
import { inTurn, lowest } from '../../core/order.ts';
import { type Progress, silent } from '../../core/progress.ts';
import { someOf } from '../../core/words.ts';
import type { Batch } from '../batch.ts';
import { TABLE_NAMES } from '../tables.ts';
import { Draft, type Input, type Sample } from './draft.ts';
import type { Store } from './edit.ts';
import { importPlain } from './import-plain.ts';
import { importPrices } from './import-prices.ts';
import { type Change, changesRows, noChange, type SkippedRow } from './log.ts';
import { type FirstRows, importedPrices, pendingChange } from './pending.ts';
import { type IncomingPrices, incomingPrices, seriesIn } from './price-series.ts';

/** One file, or one sheet of a workbook, as it was read. */
export interface ImportedFile {
  name: string;
  sha256: string | null;
  simulated?: boolean | undefined;
  batches: readonly Batch[];
}

export interface DraftView {
  /** Null where the import changes nothing. */
  change: PendingChange | null;
  fileOf: (source: number) => string;
  problems: readonly SkippedRow[];
}

export interface ImportOptions {
  /** Leave out the rows that have problems, and keep them with their reasons. Otherwise one problem stops all. */
  skipBadRows?: boolean | undefined;
  /** The rows that the importer has already left out. They are stored with their reasons too. */
  skipped?: readonly SkippedRow[] | undefined;
  /** Any JSON, kept with the revision: what was read, inferred and defaulted. */
  report?: unknown;
  /** In a workspace's first import, gets the new data before the prices are written, so that a review can start early. */
  earlyReview?: { rows: (rows: FirstRows) => void; prices: (prices: IncomingPrices) => void } | undefined;
  /** Data that the caller has already read. It serves the review, unless another revision has come since. */
  loaded?: { revision: number; market: MarketData } | undefined;
  /** Called once the prices have been copied, after which their batches' values are not read again. */
  afterCopy?: (() => void) | undefined;
  /** Inspects the data as the import would leave it, before the commit. Returning false stops the import. */
  review?: ((draft: DraftView) => boolean) | undefined;
  /** By default, the names of the files. */
  summary?: string | undefined;
  progress?: Progress | undefined;
}

export interface ImportOutcome {
  /** Null where nothing was written: a preview, an import that changes nothing, or one that `problems` stopped. */
  revision: number | null;
  /** One for each file and table, by the file's name. */
  changes: Change[];
  /** The first rows of each kind of change, for each file and table. */
  samples: Sample[];
  /** Rows that contradict each other, or that are incomplete once merged. */
  problems: SkippedRow[];
}

const BY_NAME = inTurn<ImportedFile>(
  lowest(({ name }) => name),
  lowest(({ sha256 }) => sha256 ?? ''),
);

function inputsOf({ name, batches }: ImportedFile, source: number): Input[] {
  return [...Map.groupBy(batches, ({ table }) => table)].flatMap(([table, ofTable]) => {
    const change = noChange(name, table);
    return ofTable.map((batch) => ({ batch, source, change }));
  });
}

function inTableOrder<Item extends { table: TableName }>(items: readonly Item[]): Item[] {
  return items.toSorted(lowest(({ table }) => TABLE_NAMES.indexOf(table)));
}

/** The blocks of a bond that had no prices hold only what was just written, so they need not be read back. */
function withoutPricesOf(firstPriced: ReadonlySet<string>, data: MarketData): MarketData {
  return { ...data, prices: (id, span) => (firstPriced.has(id) ? [] : data.prices(id, span)) };
}

/** Call it inside a transaction, and commit only if the outcome has a revision. */
export function runImport(
  { tables, log }: Store,
  given: readonly ImportedFile[],
  {
    skipBadRows,
    skipped = [],
    report,
    earlyReview,
    loaded,
    afterCopy,
    review,
    summary,
    progress = silent,
  }: ImportOptions,
  writes: boolean,
): ImportOutcome {
  const files = given.toSorted(BY_NAME);
  const draft = new Draft(log.latest + 1, writes, progress);
  const firstSource = log.nextSource;
  const inputs = files.flatMap((file, at) => inputsOf(file, firstSource + at));
  const inputsFor = (table: TableName): Input[] => inputs.filter(({ batch }) => batch.table === table);
  for (const table of TABLE_NAMES)
    if (table !== 'prices' && inputsFor(table).length > 0) importPlain(draft, tables.plain(table), inputsFor(table));
  const early = draft.revision === 1 ? earlyReview : undefined;
  early?.rows({ versions: draft.versions, files: new Map(files.map(({ name }, at) => [firstSource + at, name])) });
  const prices = incomingPrices(inputsFor('prices'));
  afterCopy?.();
  early?.prices(prices);
  const firstPriced = importPrices(draft, tables.prices, inputsFor('prices'), seriesIn(prices));
  const { revision } = draft;
  const [samples, problems] = [inTableOrder(draft.samples), inTableOrder(draft.problems).map(({ row }) => row)];
  const changes = [...new Set(inputs.map(({ change }) => change))];
  const fileOf = (source: number): string =>
    (source < firstSource ? log.source(source) : files[source - firstSource]).name;
  const newPrices = changes.some((change) => change.table === 'prices' && changesRows(change))
    ? importedPrices(prices)
    : null;
  const before = loaded?.revision === revision - 1 ? loaded.market : tables.marketData(revision - 1);
  const change = changes.some(changesRows)
    ? pendingChange(withoutPricesOf(firstPriced, before), draft.versions, newPrices)
    : null;
  const isWanted = (review?.({ change, fileOf, problems }) ?? true) && change !== null;
  if (!writes || (problems.length > 0 && !skipBadRows) || !isWanted)
    return { revision: null, changes, samples, problems };
  const names = someOf(files.map(({ name }) => name));
  log.addRevision({ number: revision, kind: 'import', summary: summary ?? `Imported ${names}`, changes, report });
  files.forEach(({ name, sha256, simulated = false }, at) =>
    log.addSource({ id: firstSource + at, revision, name, sha256, simulated }),
  );
  for (const row of [...skipped, ...problems]) log.addSkippedRow(revision, row);
  return { revision, changes, samples, problems };
}
