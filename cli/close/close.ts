import { InvalidArgumentError } from 'commander';
import { type Day, fromIso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import { counted } from '../../core/words.ts';
import type { TodayException } from '../../service/close/today.ts';
import type { IwbCommand } from '../command.ts';
import { byOption, dayOption, repeated, workspaceOption } from '../options.ts';
import { printCsv } from '../output.ts';
import { runInWorkspace, withWorkspace } from '../with-run.ts';

interface Options {
  workspace: string;
  on?: Day;
  index?: string[];
  by?: string;
}

const CAUSES_PRINTED = 10;
const HEADER = 'index date status level change priced_weight exceptions reason'.split(' ');

async function close({
  workspace,
  index: indices,
  out,
  ...request
}: Options & { accept?: string; out?: string }): Promise<void> {
  const { closeDay } = await import('../../service/close/close.ts');
  const { correctionNote } = await import('../../service/close/corrections.ts');
  const { resultCsv } = await import('../../service/runs/run-files.ts');
  const { noticesToAmend } = await import('../../service/close/notices.ts');
  const { rows, corrections, notices, simulated } = await runInWorkspace(workspace, async (session, progress) => {
    const closed = await closeDay(session, { ...request, indices }, out, progress);
    const ids = [...new Set(closed.map(({ index }) => index))];
    const pinned = session.at(session.workspace.revision);
    return {
      rows: closed,
      corrections: ids.flatMap((id) => correctionNote(pinned, id, progress) ?? []),
      notices: noticesToAmend(pinned, ids, progress),
      simulated: session.workspace.simulated,
    };
  });
  const cells = rows.map((row) => [
    row.index,
    row.date,
    row.status,
    row.level?.toFixed(row.decimals),
    row.change,
    row.pricedWeight,
    row.exceptions,
    row.reasons.join(' '),
  ]);
  process.stdout.write(resultCsv(HEADER, cells, simulated));
  for (const text of corrections) console.error(`warning: ${text} "iwb closed --due" shows it.`);
  for (const { index, proposal, text } of notices)
    console.error(
      `warning: ${index}: ${text} "iwb proposal ${proposal} --amended --out FILE.pdf" writes the amended notice.`,
    );
  const held = rows.filter(({ status }) => status === 'held');
  for (const { index, date, reasons } of held)
    console.error(`error: ${index} is held on ${date}. ${reasons.join(' ')}`);
  if (held.length > 0)
    console.error(
      'Import or correct the data and close again, or close with --accept REASON. "iwb exceptions" lists the exceptions.',
    );
  const stalled = rows.filter(({ isStalled }) => isStalled);
  for (const { index, date, reasons } of stalled)
    console.error(`error: ${index} has no level on ${date}. ${reasons.join(' ')}`);
  if (stalled.length > 0) process.exitCode = 1;
  const isClosed = rows.some(({ status }) => status === 'closed');
  if (!isClosed && held.length + stalled.length === 0)
    console.error('warning: No index has a level on that day, so nothing was closed.');
  if (isClosed && !rows.some(({ isNew }) => isNew))
    console.error('note: That day was closed already, so nothing new was recorded.');
  if (held.length > 0) process.exitCode = 1;
}

export function addClose(program: IwbCommand): void {
  program
    .command('close')
    .description("record the day's levels as official, catching up on missed days; exits 1 if an index is held")
    .addOptions(workspaceOption(), dayOption('on', 'the day; by default the last with prices'))
    .option('--index <id>', 'close only this index; may be repeated', repeated)
    .option('--accept <reason>', 'close the held indices too, and keep this reason')
    .option('--out <folder>', 'write the end-of-day files to FOLDER/DAY/INDEX')
    .addOption(byOption())
    .addExamples(
      'iwb close -w bonds.iwb --out published',
      'iwb close -w bonds.iwb --index SOLSOVG7 --accept "Confirmed with the vendor"',
    )
    .action(close);
}

async function exceptions({
  workspace,
  on,
  accept,
  reason,
  by,
}: Options & { accept?: string[]; reason?: string }): Promise<void> {
  if ((accept === undefined) !== (reason === undefined))
    throw new Failure('bad-usage', '--accept and --reason go together.', 'Give both.');
  const { todayView } = await import('../../service/close/today.ts');
  const { acceptException } = await import('../../service/close/decisions.ts');
  const { resultCsv } = await import('../../service/runs/run-files.ts');
  const text = await runInWorkspace(workspace, (session, progress) => {
    const listed = (): TodayException[] => todayView(session, { on }, progress)?.exceptions ?? [];
    const open = listed();
    const unknown = accept?.find((id) => !open.some((each) => each.id === id));
    if (unknown !== undefined)
      throw new Failure(
        'not-found',
        `${unknown} has no exception on that day.`,
        'Give an id that "iwb exceptions" lists.',
      );
    for (const { key, day } of open.filter(({ id }) => accept?.includes(id)))
      acceptException(session, { on: fromIso(day), key, reason: reason ?? '', by });
    const rows = (accept ? listed() : open).flatMap((each) =>
      (each.effects.length > 0 ? each.effects : [null]).map((effect) => [
        ...[each.day, each.id, each.name, each.fixing, each.value, each.expected, effect?.index, effect?.basisPoints],
        ...[each.accepted ? 'accepted' : 'open', each.accepted?.reason, each.message, each.source],
      ]),
    );
    return resultCsv(
      'date id name fixing value expected index effect_bp status reason message source'.split(' '),
      rows,
      session.workspace.simulated,
    );
  });
  process.stdout.write(text);
}

export function addExceptions(program: IwbCommand): void {
  program
    .command('exceptions')
    .description("list the day's prices and rates that are out of line with their peers, by their effect on each index")
    .addOptions(workspaceOption(), dayOption('on', 'the day; by default the last with prices'))
    .option('--accept <id>', 'accept the exception of this security or pair; may be repeated', repeated)
    .option('--reason <text>', 'with --accept: the reason, for the log')
    .addOption(byOption())
    .addExamples(
      'iwb exceptions -w bonds.iwb',
      'iwb exceptions -w bonds.iwb --accept GB00B16NNR78 --reason "Confirmed with the vendor"',
    )
    .action(exceptions);
}

async function closed({
  workspace,
  index,
  due,
  correct,
  out,
  by,
}: Options & { due?: true; correct?: string; out?: string }): Promise<void> {
  if (out !== undefined && correct === undefined)
    throw new Failure(
      'bad-usage',
      '--out needs --correct.',
      'To write the files of a closed day again, repeat "iwb close --on DAY --out FOLDER".',
    );
  const { correctClosedDays, dueCorrection } = await import('../../service/close/corrections.ts');
  const { definitionsToClose } = await import('../../service/close/plan.ts');
  const { resultCsv } = await import('../../service/runs/run-files.ts');
  const notes: string[] = [];
  const text = await runInWorkspace(workspace, async (session, progress) => {
    const { closedDays, simulated } = session.workspace;
    const decimals = new Map(
      definitionsToClose(session, index).map((definition) => [definition.id, definition.decimals]),
    );
    if (!due && correct === undefined) {
      const all = closedDays.all().filter((row) => decimals.has(row.index));
      const standing = new Map(all.map((row) => [`${row.index} ${row.date}`, row]));
      const rows = all.map((row) => [
        ...[row.index, row.date, row.level?.toFixed(decimals.get(row.index)), row.unrounded],
        ...[
          standing.get(`${row.index} ${row.date}`) !== row
            ? 'corrected'
            : row.level === null
              ? 'withdrawn'
              : 'official',
          row.revision,
          row.time,
          row.who,
          row.reason,
        ],
      ]);
      return resultCsv('index date level unrounded status revision time who reason'.split(' '), rows, simulated);
    }
    const corrections = [...decimals.keys()].flatMap((id) => dueCorrection(session, id, progress) ?? []);
    for (const { index: id, summary, rows, rowCount, decisions, warnings, revision, days } of corrections) {
      if (correct !== undefined)
        await correctClosedDays(session, { index: id, reason: correct, by, revision }, out, progress);
      notes.push(
        correct === undefined
          ? `A correction of ${id} is due. ${summary}`
          : `Corrected ${counted(days.length, 'closed day')} of ${id}.`,
      );
      notes.push(
        ...rows
          .slice(0, CAUSES_PRINTED)
          .map(
            ({ table, row, date, change, source }) =>
              `  ${[table, row, date, change, source].filter(Boolean).join(' | ')}`,
          ),
      );
      if (rowCount > CAUSES_PRINTED) notes.push(`  And ${counted(rowCount - CAUSES_PRINTED, 'more row')}.`);
      notes.push(...decisions.map(({ title }) => `  ${title}`), ...warnings.map((each) => `warning: ${each}`));
    }
    if (corrections.length === 0) notes.push('No correction is due.');
    const rows = corrections.flatMap((each) =>
      each.days.map(({ date, before, after, basisPoints }) => [each.index, date, before, after, basisPoints]),
    );
    return resultCsv('index date closed_level corrected_level change_bp'.split(' '), rows, simulated);
  });
  process.stdout.write(text);
  for (const note of notes) console.error(note);
}

export function addClosed(program: IwbCommand): void {
  program
    .command('closed')
    .description('list the closed levels, or those that later data changes, and correct them')
    .addOption(workspaceOption())
    .option('--index <id>', 'only this index; may be repeated', repeated)
    .option('--due', 'list the corrections that are due, with their causes')
    .option('--correct <reason>', 'record those corrections; the first levels are kept too')
    .option('--out <folder>', 'with --correct: write the corrected end-of-day files there')
    .addOption(byOption())
    .addExamples(
      'iwb closed -w bonds.iwb --index SOLSOVG7',
      'iwb closed -w bonds.iwb --correct "The vendor restated a price" --out published',
    )
    .action(closed);
}

function limit(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Write a plain number, such as 2.5.');
}

export function addCloseLimits(program: IwbCommand): void {
  program
    .command('close-limits')
    .description('print or change the limits beyond which an index is held')
    .addOption(workspaceOption())
    .option('--priced <percent>', "the least share of an index's weight that must be priced", limit)
    .option('--exception <bp>', 'the most by which one open exception may move a level', limit)
    .addOption(byOption())
    .addExamples('iwb close-limits -w bonds.iwb --priced 98 --exception 0.5')
    .action(async ({ workspace, priced, exception, by }: Options & { priced?: number; exception?: number }) => {
      const { setCloseLimits } = await import('../../service/close/decisions.ts');
      const changed = { minPricedWeight: priced && priced / 100, maxExceptionBp: exception, by };
      const limits = await withWorkspace(workspace, (session) => setCloseLimits(session, changed));
      printCsv(['priced_percent', 'exception_bp'], [limits], (each) => [
        Number((100 * each.minPricedWeight).toPrecision(12)),
        each.maxExceptionBp,
      ]);
    });
}
