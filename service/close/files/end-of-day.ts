import { createHash } from 'node:crypto';
import { type Day, iso } from '../../../core/dates/day.ts';
import { Failure } from '../../../core/failure.ts';
import { decisionsTo } from '../../../core/run/decisions/decision.ts';
import { isUnscaled, type Run } from '../../../core/run/run.ts';
import { packageVersion } from '../../../data/package-root.ts';
import { ARBITRARY_SCALE } from '../../runs/calculate-index.ts';
import { resultCsv } from '../../runs/run-files.ts';
import type { Session } from '../../session.ts';
import { BYTE_ORDER_MARK } from '../../../data/csv.ts';
import { closingTable, openingTable } from './constituents.ts';
import { forecastTable } from './forecast.ts';
import { levelTables } from './level.ts';
import { proFormaTable } from './pro-forma.ts';
import type { Table } from './table.ts';
import { workbookOf } from './workbook.ts';

type Files = Record<string, string | Uint8Array>;

function positionOf({ days, definition, missing }: Run, day: Day): number {
  const position = days.indexOf(day);
  if (position >= 0) return position;
  const cause = missing.find((each) => each.day === day)?.cause.message ?? '';
  throw new Failure(
    'missing-data',
    `${definition.id} has no level on ${iso(day)}, so it has no end-of-day files. ${cause}`.trim(),
    'Choose a day that has a level.',
  );
}

function manifestOf(session: Session, { definition }: Run, day: Day, files: Files, notes: readonly string[]): string {
  const manifest = {
    index: definition.id,
    name: definition.name,
    date: iso(day),
    revision: session.revision,
    product: 'Index Workbench',
    product_version: packageVersion(),
    statement:
      "These are not the index administrator's official levels. Index Workbench is not affiliated with Solactive.",
    simulated: session.workspace.simulated,
    notes,
    files: Object.entries(files).map(([name, content]) => ({
      name,
      bytes: Buffer.byteLength(content),
      sha256: createHash('sha256').update(content).digest('hex'),
    })),
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** One index's files for one day, by name. They hold what was known at that close, however far the run goes on. */
export async function endOfDayFiles(session: Session, run: Run, day: Day): Promise<Files> {
  const position = positionOf(run, day);
  const { id } = run.definition;
  const { simulated } = session.workspace;
  const days = { day, next: run.calendar.step(day, 1) };
  const lines = run.formula.constituents(run.breakdown(position), days, run);
  const goesOn = !decisionsTo('end', run.decisions).some(({ date }) => date < days.next);
  const opening = goesOn ? lines.opening : [];
  // A stock that leaves overnight is not among the opening lines, but its event belongs in the forecast.
  const held = new Set([
    ...(goesOn ? run.positions(position).after : []).map(({ security }) => security),
    ...opening.flatMap(({ of }) => (typeof of === 'string' ? [] : [of])),
  ]);
  const level = levelTables(run, position);
  const proForma = proFormaTable(run, day);
  const tables: Record<string, Table> = {
    level: level.text,
    closing: closingTable(id, run.levels[position], lines.closing),
    opening: openingTable(id, run.levels[position], days.next, opening),
    proforma: proForma.table,
    forecast: forecastTable(run, days, held),
  };
  const files: Files = {};
  for (const [name, { header, rows }] of Object.entries(tables))
    files[`${name}.csv`] = BYTE_ORDER_MARK + resultCsv(header, rows, simulated);
  files['end-of-day.xlsx'] = await workbookOf({ ...tables, level: level.values }, simulated);
  const whyEmpty = goesOn ? `No holdings could be chosen for ${iso(days.next)} at this close.` : 'The index has ended.';
  const notes = [
    ...(opening.length === 0 ? [`opening.csv has no rows. ${whyEmpty}`] : []),
    ...proForma.notes,
    ...(isUnscaled(run) ? [ARBITRARY_SCALE] : []),
  ];
  return { ...files, 'manifest.json': manifestOf(session, run, day, files, notes) };
}
