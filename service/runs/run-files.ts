import { dailyFigures } from '../../core/analysis/level-figures.ts';
import { iso } from '../../core/dates/day.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import { versionOn } from '../../core/formulas/rulebook.ts';
import type { Note } from '../../core/formulas/common-keys.ts';
import type { Progress } from '../../core/progress.ts';
import { backtestedOn } from '../../core/run/caveats.ts';
import { type Run, selectionInForce } from '../../core/run/run.ts';
import { csvCell, csvText, type CsvValue } from '../../data/csv.ts';
import type { Session } from '../session.ts';
import type { Calculated } from './calculate.ts';

/** Results from simulated data carry a last column that says so. */
export function resultCsv(header: readonly string[], rows: Iterable<readonly CsvValue[]>, simulated: boolean): string {
  return simulated
    ? csvText(
        [...header, 'data'],
        Iterator.from(rows).map((row) => [...row, 'simulated']),
      )
    : csvText(header, rows);
}

/** Adds a column to a result that has none for caveats, if something is known against the run's rules. */
export function withCaveatColumn(csv: string, { caveats }: Run): string {
  if (!caveats) return csv;
  let rows = 0;
  // A line break inside quotes is part of a cell.
  return csv.replace(/"[^"]*"|\n/g, (text) =>
    text === '\n' ? `,${(rows += 1) === 1 ? 'caveat' : csvCell(caveats.join('; '))}\n` : text,
  );
}

const LEVEL_COLUMNS = [
  'date',
  'level',
  'unrounded',
  'yield',
  'modified_duration',
  'convexity',
  'coupon',
  'market_value',
  'cash',
  'count',
  'divisor',
  'stale',
  'yield_to_worst',
  'duration_to_worst',
  'caveat',
];

export function levelsCsv(run: Run, simulated: boolean, progress: Progress): string {
  const stale = Map.groupBy(run.stale, ({ day }) => day);
  const daily = dailyFigures(run, progress);
  const rows = run.levels.map(({ day, published, unrounded }, position) => {
    const figures = daily[position];
    const { modifiedDuration, convexity, coupon, marketValue, cash, count, divisor } = figures;
    const level = published.toFixed(run.definition.decimals);
    return [
      iso(day),
      level,
      unrounded,
      figures.yield,
      modifiedDuration,
      convexity,
      coupon,
      marketValue,
      cash,
      count,
      divisor,
      stale.get(day)?.length ?? 0,
      figures.yieldToWorst,
      figures.durationToWorst,
      [...(run.caveats ?? []), ...selectionInForce(run, day).caveats, ...backtestedOn(run.definition, day)].join('; '),
    ];
  });
  return resultCsv(LEVEL_COLUMNS, rows, simulated);
}

function* weightRows({ rebalances, definition, caveats: ofRules = [] }: Run): Generator<CsvValue[]> {
  for (const { rebalanceDay, selectionDay, targets, caveats } of rebalances) {
    for (const { security, weight } of targets)
      yield [
        iso(rebalanceDay),
        iso(selectionDay),
        security.id,
        weight,
        security.name(selectionDay),
        [...ofRules, ...caveats, ...backtestedOn(definition, rebalanceDay)].join('; '),
      ];
  }
}

function* selectionRows({ rebalances }: Run): Generator<CsvValue[]> {
  for (const { rebalanceDay, selectionDay, candidates } of rebalances) {
    for (const { security, selected, reason, group, score, sleeve } of candidates()) {
      yield [
        iso(selectionDay),
        security.id,
        selected,
        reason(),
        group,
        score,
        iso(rebalanceDay),
        sleeve,
        security.name(selectionDay),
      ];
    }
  }
}

function* journalRows({ journal }: Run): Generator<CsvValue[]> {
  for (const { day, type, security, note, changes } of journal) {
    const entry = [iso(day), type, security?.id, security?.name(day)];
    if (changes.length === 0) yield [...entry, null, null, null, note];
    for (const { figure, before, after } of changes) yield [...entry, figure, before, after, note];
  }
}

function noteLines(kind: string, notes: readonly Note[], { parameters }: Definition): string[] {
  return notes.map(({ text, section, parameter }) => {
    const inForce = parameter === undefined ? '' : ` In force: ${parameter}=${String(parameters[parameter])}.`;
    return `${kind}${section === undefined ? '' : ` (${section})`}: ${text}${inForce}`;
  });
}

export const SIMULATED_NOTE = 'note: These figures come from simulated data.';

/** The warnings and notes of a run. */
export function noticeLines({ notices }: Calculated, simulated: boolean): string[] {
  return [...(simulated ? [SIMULATED_NOTE] : []), ...notices.map(({ kind, text }) => `${kind}: ${text}`)];
}

/** The interpretations and assumptions of the version in force on a run's last day. */
export function readingLines(run: Run): string[] {
  const definition = versionOn(run.definition, run.rulebook, run.end);
  return [
    ...noteLines('reading', definition.readings, definition),
    ...noteLines('assumed', definition.assumptions, definition),
  ];
}

/** The files of `iwb run --out`, by name. */
export function runFiles(session: Session, calculated: Calculated, progress: Progress): Record<string, string> {
  const { run } = calculated;
  const { simulated } = session.workspace;
  const heading = [
    `${run.definition.id}, ${run.definition.name}, from ${iso(run.start)} to ${iso(run.end)}, on revision ${session.revision} of the workspace.`,
    'These are not official levels. Index Workbench is not affiliated with Solactive.',
  ];
  return {
    'levels.csv': levelsCsv(run, simulated, progress),
    'weights.csv': resultCsv(
      ['rebalance_day', 'selection_day', 'id', 'weight', 'name', 'caveat'],
      weightRows(run),
      simulated,
    ),
    'selection.csv': resultCsv(
      ['selection_day', 'id', 'selected', 'reason', 'group', 'score', 'rebalance_day', 'sleeve', 'name'],
      selectionRows(run),
      simulated,
    ),
    'journal.csv': resultCsv(
      ['date', 'type', 'id', 'name', 'figure', 'before', 'after', 'note'],
      journalRows(run),
      simulated,
    ),
    'stale.csv': resultCsv(
      ['date', 'kind', 'id', 'since'],
      run.stale.map(({ day, kind, id, since }) => [iso(day), kind, id, iso(since)]),
      simulated,
    ),
    'notes.txt': [...heading, ...noticeLines(calculated, simulated), ...readingLines(run), ''].join('\n'),
  };
}
