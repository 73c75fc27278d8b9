import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../../core/failure.ts';
import { isSystemFile } from '../../data/import/formats/file-names.ts';
import type { BallotFile } from '../../service/committee/ballots.ts';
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

export function addBallots(program: IwbCommand): void {
  program
    .command('ballots')
    .description('record the ballots that members sent back; who sent them is not checked')
    .argument('<files...>', 'ballot files, saved replies (.txt, .eml), or folders of them')
    .addOption(workspaceOption())
    .addExamples('iwb ballots chair.txt reply.eml -w bonds.iwb', 'iwb ballots replies -w bonds.iwb')
    .action(async (paths: string[], { workspace }: { workspace: string }) => {
      const { recordBallots } = await import('../../service/committee/ballots.ts');
      const files = paths.flatMap(expanded).flatMap(ballotsAt);
      const { results, standings, warnings } = await runInWorkspace(workspace, (session, progress) =>
        recordBallots(session, { files }, progress),
      );
      const header = ['file', 'proposal', 'member', 'vote', 'status', 'note'];
      printCsv(header, results, ({ file, proposal, member, choice, status, note }) => [
        file,
        proposal,
        member,
        choice,
        status,
        note,
      ]);
      const refused = results.filter(({ status }) => status === 'refused');
      for (const line of standings) console.error(line);
      for (const warning of warnings) console.error(`warning: ${warning}`);
      for (const { file, note } of refused) console.error(`error: ${file}: ${note}`);
      if (refused.length > 0) process.exitCode = 1;
    });
}
