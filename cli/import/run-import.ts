import { readFileSync, writeFileSync } from 'node:fs';
import { Failure } from '../../core/failure.ts';
import {
  ANY_HEADER,
  type Choices,
  combine,
  IGNORE,
  KEEP,
  type Mapping,
  type Unit,
  UNITS,
} from '../../data/import/choices.ts';
import { readableColumns } from '../../data/import/headers/synonyms.ts';
import { WIDE_VALUES } from '../../data/import/layout/wide-layout.ts';
import { fingerprint } from '../../data/import/mapping/mappings.ts';
import { Workspace } from '../../data/store/workspace.ts';
import { TABLE_NAMES } from '../../data/tables.ts';
import { importFiles, previewImport } from '../../service/import/import-files.ts';
import { type ImportReport, blockingFailure } from '../../service/import/report.ts';
import { saveMapping } from '../../service/import/saved-mappings.ts';
import { Session } from '../../service/session.ts';
import { withProgress } from '../progress.ts';
import { filesAt } from './input-files.ts';
import { printReport } from './print-report.ts';

export interface ImportOptions extends Omit<Choices, 'columns' | 'constants' | 'units' | 'words'> {
  workspace: string;
  dryRun?: boolean;
  skipBadRows?: boolean;
  column?: Record<string, string>;
  keep?: string[];
  constant?: Record<string, string>;
  unit?: Record<string, Unit>;
  map?: Record<string, string>;
  strict?: boolean;
  sheet?: string[];
  mapping?: string[];
  saveMapping?: string;
}

function requireAmong(option: string, given: readonly string[], allowed: readonly string[]): void {
  const unknown = given.find((name) => !allowed.includes(name));
  if (unknown !== undefined)
    throw new Failure('bad-usage', `${option} does not take ${unknown}.`, `Use one of: ${allowed.join(', ')}.`);
}

/** "Cpn Typ:VARIABLE" maps a value under one header or column. "VARIABLE" maps it under any. */
function wordsIn(map: Record<string, string>): Choices['words'] {
  return combine(
    ...Object.entries(map).map(([written, meaning]) => {
      const at = written.indexOf(':');
      return {
        words: { [at < 0 ? ANY_HEADER : written.slice(0, at).trim()]: { [written.slice(at + 1).trim()]: meaning } },
      };
    }),
  ).words;
}

function choicesIn(options: ImportOptions): Choices {
  const { table, column, keep, constant: constants, unit: units, values } = options;
  const columns = keep ? { ...column, ...Object.fromEntries(keep.map((header) => [header, KEEP])) } : column;
  const { dateOrder, decimal, encoding, separator, headerLine, timeZone, prices, direction, convert } = options;
  const known = [...new Set((table ? [table] : TABLE_NAMES).flatMap(readableColumns))];
  requireAmong('--column', Object.values(columns ?? {}), [...known, IGNORE, KEEP]);
  const storable = known.filter((name) => name !== 'pair');
  requireAmong('--constant', Object.keys(constants ?? {}), storable);
  requireAmong('--unit', Object.keys(units ?? {}), known);
  requireAmong('--unit', Object.values(units ?? {}), Object.keys(UNITS));
  requireAmong('--values', values === undefined ? [] : [values], Object.keys(WIDE_VALUES));
  return {
    ...{ table, columns, constants, units, values, words: options.map && wordsIn(options.map) },
    ...{ dateOrder, decimal, encoding, separator, headerLine, timeZone, prices, direction, convert },
  };
}

async function mappingsIn(paths: readonly string[]): Promise<Mapping[]> {
  if (paths.length === 0) return [];
  const { parseMappings } = await import('../../data/import/mapping/mapping-file.ts');
  return paths.flatMap((path) => parseMappings(path, readFileSync(path, 'utf8')));
}

function unusedOptions({ sheets }: ImportReport, { mapping, sheet }: ImportOptions, mappings: Mapping[]): string[] {
  const isMapped = sheets.some(({ proposal }) => mappings.some(({ name }) => name === proposal.mapping));
  const unusedTabs = (sheet ?? []).filter(
    (name) => !sheets.some(({ label }) => label.toLowerCase().endsWith(` [${name.toLowerCase()}]`)),
  );
  return [
    ...(mapping && !isMapped ? ['--mapping had no effect: no file has the headers that it was saved for.'] : []),
    ...unusedTabs.map((name) => `--sheet ${name} had no effect: no file is a workbook with that sheet.`),
  ];
}

function save(session: Session, { sheets }: ImportReport, path: string, remembers: boolean): void {
  const mappings = [
    ...new Map(sheets.flatMap(({ mapping }) => (mapping ? [[fingerprint(mapping.headers), mapping]] : []))).values(),
  ];
  writeFileSync(path, `${JSON.stringify(mappings, null, 2)}\n`);
  if (remembers) for (const mapping of mappings) saveMapping(session, mapping);
  console.error(`Saved the mapping to ${path}.`);
}

export async function runImport(paths: readonly string[], options: ImportOptions): Promise<void> {
  const { dryRun = false, skipBadRows = false, strict = false } = options;
  const mappings = await mappingsIn(options.mapping ?? []);
  const choices = choicesIn(options);
  const request = { choices, files: filesAt(paths), tabs: options.sheet, mappings, skipBadRows, strict };
  const session = new Session(Workspace.openOrCreate(options.workspace));
  try {
    const report = await withProgress((progress) => (dryRun ? previewImport : importFiles)(session, request, progress));
    printReport(report, { dryRun, skipBadRows });
    for (const warning of unusedOptions(report, options, mappings)) console.error(`warning: ${warning}`);
    const failure = blockingFailure(report, request);
    if (failure) throw failure;
    if (options.saveMapping !== undefined) save(session, report, options.saveMapping, !dryRun);
  } finally {
    session.close();
  }
}
