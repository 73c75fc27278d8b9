import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { Failure } from '../../core/failure.ts';
import { counted } from '../../core/words.ts';
import { isSystemFile } from '../../data/import/formats/file-names.ts';
import type { BallotFile, BallotsReceipt } from '../../service/committee/ballots.ts';
import type { IwbCommand } from '../command.ts';
import { workspaceOption } from '../options.ts';
import { printCsv } from '../output.ts';
import { expanded } from '../wildcards.ts';
import { runInWorkspace } from '../with-run.ts';

function ballotsAt(path: string): BallotFile[] {
  const entry = statSync(path, { throwIfNoEntry: false });
  if (!entry)
    throw new Failure('not-found', `There is no file or folder at ${path}.`, 'Check the path. No ballot was recorded.');
  if (!entry.isDirectory()) return [{ name: path, bytes: readFileSync(path) }];
  const names = readdirSync(path, { withFileTypes: true }).filter((each) => each.isFile() && !isSystemFile(each.name));
  if (names.length === 0)
    throw new Failure('not-found', `The folder ${path} has no files.`, 'Save the replies there first.');
  return names
    .map(({ name }) => join(path, name))
    .sort()
    .flatMap(ballotsAt);
}

interface Options {
  workspace: string;
  dryRun?: true;
  yes?: true;
}

function printReceipt({ results, standings, warnings }: BallotsReceipt): void {
  printCsv(['file', 'proposal', 'member', 'vote', 'status', 'note'], results, (each) => [
    ...[each.file, each.proposal, each.member],
    ...[each.choice, each.status, each.note],
  ]);
  const refused = results.filter(({ status }) => status === 'refused');
  for (const line of standings) console.error(line);
  for (const warning of warnings) console.error(`warning: ${warning}`);
  for (const { file, note } of refused) console.error(`error: ${file}: ${note}`);
  if (refused.length > 0) process.exitCode = 1;
}

async function isConfirmed({ results, standings, warnings }: BallotsReceipt): Promise<boolean> {
  for (const { file, proposal, member, choice, status, note } of results) {
    const vote = status === 'ready' ? `${member ?? ''}: ${choice ?? ''}, proposal ${proposal ?? ''}` : 'Refused';
    console.error(`${vote} (${file}). ${note}`.trim());
  }
  for (const line of [...standings, ...warnings.map((text) => `warning: ${text}`)]) console.error(line);
  console.error("A reply may quote another member's ballot, and a vote cannot be changed.");
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const ready = results.filter(({ status }) => status === 'ready').length;
  // Ctrl+C and Ctrl+D reject the question.
  const answer = await terminal.question(`Record ${counted(ready, 'vote')}? [y/N] `).catch(() => '');
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

async function takeBallots(paths: string[], { workspace, dryRun, yes }: Options): Promise<void> {
  const { previewBallots, recordBallots } = await import('../../service/committee/ballots.ts');
  const files = paths.flatMap(expanded).flatMap(ballotsAt);
  const receiptOf = (take: typeof recordBallots): Promise<BallotsReceipt> =>
    runInWorkspace(workspace, (session, progress) => take(session, { files }, progress));
  const asks = !yes && process.stdin.isTTY && process.stderr.isTTY;
  const preview = dryRun || asks ? await receiptOf(previewBallots) : null;
  if (preview && (dryRun || preview.results.every(({ status }) => status === 'refused'))) {
    printReceipt(preview);
    if (dryRun) console.error('This was a dry run: no ballot was recorded.');
  } else if (preview && !(await isConfirmed(preview))) {
    console.error('No ballot was recorded. To leave one out, use Record ballots on the Reviews screen.');
    process.exitCode = 1;
  } else printReceipt(await receiptOf(recordBallots));
}

export function addBallots(program: IwbCommand): void {
  program
    .command('ballots')
    .description('record the ballots that members sent back; who sent them is not checked')
    .argument('<files...>', 'ballot files, saved replies (.txt, .eml), or folders of them')
    .addOption(workspaceOption())
    .option('--dry-run', 'show whose ballots they are and what they would decide, and record nothing')
    .option('--yes', 'do not ask first, in a terminal')
    .addExamples('iwb ballots replies -w bonds.iwb --dry-run', 'iwb ballots chair.txt reply.eml -w bonds.iwb')
    .action(takeBallots);
}
