import { Failure } from '../../core/failure.ts';
import { FREQUENCIES } from '../../core/market/rows.ts';
import { counted, someOf } from '../../core/words.ts';
import type { Problem } from '../../data/batch.ts';
import type { Choices, Mapping, Question } from '../../data/import/choices.ts';
import { distinctHeaders } from '../../data/import/headers/matching.ts';
import { KINDS } from '../../data/import/mapping/bond-kinds.ts';
import type { ImportProposal, SheetLoad, UnknownWord } from '../../data/import/sheet-load.ts';
import { choicesOf } from '../../data/import/values/words.ts';
import { quoted } from '../../data/import/wording.ts';
import type { Sample } from '../../data/store/draft.ts';
import type { ImportOutcome } from '../../data/store/import.ts';
import type { Change } from '../../data/store/log.ts';
import type { FindingGroup } from '../checks/findings.ts';

const BAD_ROWS_REPORTED = 500;
const CAUSES_PRINTED = 12;
const WARNINGS_PRINTED = 3;
const ROWS_PRINTED_FOR_A_CAUSE = 5;

/** How one file, or one tab of a workbook, was read. */
export interface SheetReport {
  label: string;
  /** Whether it is delimited text, and so has a separator. */
  isText: boolean;
  proposal: ImportProposal;
  /** The name of each of the proposal's columns in `Choices.columns`. */
  headers: string[];
  /** The choices of the user or of a saved mapping. */
  choices: Choices;
  /** The choices as a mapping that can be saved, named after the file. Null for a known source. */
  mapping: Mapping | null;
  changes: Change[];
  samples: Sample[];
  notes: string[];
  warnings: string[];
  question: Question | null;
  refusal: Problem | null;
  /** The first bad rows, up to a limit. */
  badRows: Problem[];
  badRowCount: number;
  /** The unknown values that made rows bad, each with what it can be mapped to. No options means any text. */
  unknownWords: (UnknownWord & { options: readonly string[] })[];
  /** Further choices that apply to this sheet. */
  offers: string[];
}

export type { Choices, Mapping, Question };

export interface ImportReport {
  /** The new revision; null where nothing was written. */
  revision: number | null;
  /** What the data checks find in the new rows, against what the workspace holds. */
  findings: FindingGroup[];
  sheets: SheetReport[];
  /** Whether every sheet is marked as simulated data. */
  simulated: boolean;
  /** Notes on the import as a whole. */
  notes: string[];
  /** The options that had no effect. */
  warnings: string[];
  /** What the files lack for an index. */
  gaps: string[];
}

function meaningsOf(column: string): readonly string[] {
  if (column === 'frequency') return FREQUENCIES.map(String);
  if (column === 'kind') return KINDS;
  return column === 'price_type' ? ['clean', 'dirty', 'bid', 'ask', 'mid'] : choicesOf(column);
}

export function sheetReport(load: SheetLoad, outcome: ImportOutcome, mapping: Mapping | null): SheetReport {
  const { label, proposal, given: choices, question, refusal } = load;
  const isOwn = ({ file }: { file: string }): boolean => file === label;
  const badRows = [...load.badRows, ...outcome.problems.filter(isOwn)].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  return {
    ...{ label, proposal, choices, question, refusal },
    mapping,
    isText: load.sheet.format === 'text',
    headers: distinctHeaders(proposal.columns.map(({ header }) => header)),
    changes: outcome.changes.filter(isOwn),
    samples: outcome.samples.filter(isOwn),
    notes: [...load.notes],
    warnings: [...load.warnings],
    badRows: badRows.slice(0, BAD_ROWS_REPORTED),
    badRowCount: badRows.length,
    unknownWords: [...load.unknownWords.values()].map((word) => ({ ...word, options: meaningsOf(word.column) })),
    offers: [...load.offers],
  };
}

function describe({ file, line, column, value, cause }: Problem): string {
  const place = [
    file,
    line !== null && `line ${line}`,
    column !== null && `column ${quoted(column)}`,
    value !== null && `value ${quoted(value)}`,
  ];
  return `${place.filter(Boolean).join(', ')}: ${cause}`;
}

/** Describes the bad rows by cause: a few of each in full, and the line numbers of the rest. */
export function describeBadRows({ label, badRows, badRowCount }: SheetReport): string[] {
  const byCause = Map.groupBy(badRows, ({ column, remedy }) => `${column}\n${remedy}`);
  const groups = [...byCause.values()].slice(0, CAUSES_PRINTED);
  const unlisted = badRowCount - groups.flat().length;
  const lines = groups.flatMap((group) => {
    const rest = group.slice(ROWS_PRINTED_FOR_A_CAUSE).map(({ line }) => line ?? 0);
    return [
      ...group.slice(0, ROWS_PRINTED_FOR_A_CAUSE).map(describe),
      ...(rest.length > 0 ? [`  Likewise on lines ${someOf(rest.map(String), 10)}.`] : []),
      `  ${group[0].remedy}`,
    ];
  });
  return unlisted > 0 ? [...lines, `${label}: ${counted(unlisted, 'more bad row')}.`] : lines;
}

export const hasErrors = (findings: readonly FindingGroup[]): boolean =>
  findings.some(({ severity }) => severity === 'error');

/** The first few findings of a check, then its remedy. */
export function describeFindings({ title, severity, remedy, count, findings }: FindingGroup): string[] {
  const shown = findings.slice(0, severity === 'error' ? ROWS_PRINTED_FOR_A_CAUSE : WARNINGS_PRINTED);
  return [
    `${title}: ${counted(count, 'finding')}${severity === 'error' ? ', almost surely wrong' : ''}.`,
    ...shown.map(({ file, line, id, from, message }) => {
      const place = [file, line !== null && `line ${line}`, id, from].filter(Boolean).join(', ');
      return `  ${place}: ${message}`;
    }),
    ...(count > shown.length
      ? [`  And ${count - shown.length} more, which iwb check lists once the rows are stored.`]
      : []),
    `  ${remedy}`,
  ];
}

/** Maps each distinct message to the labels of the sheets that have it. */
export function labelsOfEach(
  sheets: readonly SheetReport[],
  said: (sheet: SheetReport) => readonly string[],
): Map<string, string[]> {
  const pairs = sheets.flatMap((sheet) => said(sheet).map((text) => ({ text, label: sheet.label })));
  const byText = Map.groupBy(pairs, ({ text }) => text);
  return new Map([...byText].map(([text, same]) => [text, same.map(({ label }) => label)]));
}

/** Why the import cannot go ahead, if it cannot. */
export function blockingFailure(
  { sheets, findings }: ImportReport,
  { skipBadRows = false, strict = false },
): Failure | null {
  const badRows = skipBadRows ? 0 : sheets.reduce((sum, { badRowCount }) => sum + badRowCount, 0);
  const lines = sheets.flatMap((sheet) => [
    ...(sheet.refusal ? [describe(sheet.refusal), `  ${sheet.refusal.remedy}`] : []),
    ...(skipBadRows ? [] : describeBadRows(sheet)),
  ]);
  const questions = labelsOfEach(sheets, ({ question }) =>
    question ? [`${question.text}\n  ${question.remedy}`] : [],
  );
  for (const [question, labels] of questions) lines.push(`${someOf(labels, 3)}: ${question}`);
  const isAllBad =
    sheets.every(({ changes }) => changes.length === 0) && sheets.some(({ badRowCount }) => badRowCount > 0);
  if (lines.length === 0 && isAllBad) lines.push('Every row is bad.', ...sheets.flatMap(describeBadRows));
  if (strict) lines.unshift(...findings.filter(({ severity }) => severity === 'error').flatMap(describeFindings));
  if (lines.length === 0) return null;
  const skip =
    badRows > 0 ? ` Correct the ${counted(badRows, 'bad row')}, or add --skip-bad-rows to import the rest.` : '';
  return new Failure('bad-input', lines.join('\n'), `Nothing was imported: the workspace is as it was.${skip}`);
}
