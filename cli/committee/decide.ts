import { Argument } from 'commander';
import { type Choice, CHOICES } from '../../core/committee/tally.ts';
import { allOf } from '../../core/words.ts';
import { majorityInWords } from '../../display/roster.ts';
import type { IwbCommand } from '../command.ts';
import { byOption, numberArgument, workspaceOption } from '../options.ts';
import { printCsv } from '../output.ts';
import { runInWorkspace, withWorkspace } from '../with-run.ts';

interface Options {
  workspace: string;
  by?: string;
}

type VoteOptions = Options & { member: string; comment?: string };

const proposalNumber = (): Argument => numberArgument('as iwb proposals lists it');

export function addRoster(program: IwbCommand): void {
  program
    .command('roster')
    .description("print the committee's members, or replace the whole list")
    .argument('[members...]', 'names or roles')
    .addOption(workspaceOption())
    .option('--reason <text>', 'the reason, for the log')
    .addOption(byOption())
    .addExamples('iwb roster -w bonds.iwb Chair "Head of Research" "Head of Risk"')
    .action(async (members: string[], { workspace, ...more }: Options & { reason?: string }) => {
      const { setRoster } = await import('../../service/committee/voting.ts');
      const { rosterWarnings } = await import('../../service/committee/attendance.ts');
      const roster = await withWorkspace(workspace, (session) => {
        const { proposals } = session.workspace;
        if (members.length > 0) setRoster(session, { members, ...more });
        for (const warning of proposals.all().flatMap((proposal) => rosterWarnings(proposal, proposals.roster)))
          console.error(`warning: ${warning}`);
        return proposals.roster;
      });
      printCsv(['member'], roster, (member) => [member]);
      if (roster.length > 0) console.error(`${majorityInWords(roster.length)}.`);
    });
}

export function addSubmit(program: IwbCommand): void {
  program
    .command('submit')
    .description('submit a proposal to the committee, or resubmit it after its data has changed or a voter has left')
    .addArgument(proposalNumber())
    .addOptions(workspaceOption(), byOption())
    .addExamples('iwb submit 3 -w bonds.iwb')
    .action(async (number: number, { workspace, by }: Options) => {
      const { submitProposal } = await import('../../service/committee/drafting.ts');
      const { revision, submissions } = await runInWorkspace(workspace, (session, progress) =>
        submitProposal(session, { number, by }, progress),
      );
      console.log(
        `Proposal ${number} is submitted, on revision ${revision}, to ${allOf(submissions[submissions.length - 1].committee)}.`,
      );
    });
}

export function addWithdraw(program: IwbCommand): void {
  program
    .command('withdraw')
    .description('withdraw a proposal that is not yet decided')
    .addArgument(proposalNumber())
    .addOption(workspaceOption())
    .requiredOption('--reason <text>', 'the reason, for the log')
    .addOption(byOption())
    .addExamples('iwb withdraw 3 -w bonds.iwb --reason "The bond is quoted again"')
    .action(async (number: number, { workspace, ...more }: Options & { reason: string }) => {
      const { withdrawProposal } = await import('../../service/committee/drafting.ts');
      await withWorkspace(workspace, (session) => withdrawProposal(session, { number, ...more }));
      console.log(`Proposal ${number} is withdrawn.`);
    });
}

export function addVote(program: IwbCommand): void {
  program
    .command('vote')
    .description("record a member's vote; the member's identity is not checked")
    .addArgument(proposalNumber())
    .addArgument(new Argument('<choice>').choices(CHOICES))
    .addOption(workspaceOption())
    .requiredOption('--member <name>', 'as on the roster')
    .option('--comment <text>', 'kept with the vote')
    .addExamples('iwb vote 3 for -w bonds.iwb --member Chair --comment "As the guideline asks"')
    .action(async (number: number, choice: Choice, { workspace, ...more }: VoteOptions) => {
      const { castVote } = await import('../../service/committee/voting.ts');
      const { proposalView, statusInWords } = await import('../../service/committee/views.ts');
      const view = await runInWorkspace(workspace, (session, progress) =>
        proposalView(session, castVote(session, { number, choice, ...more }, progress).number, progress),
      );
      console.log(`${statusInWords(view)}.`);
      if (view.lateVoters.length > 0) {
        console.error('The vote came after the decision, and is kept on record.');
        return;
      }
      for (const warning of view.ending ? [] : view.warnings) console.error(`warning: ${warning}`);
      if (view.ending) console.error(`The decision is revision ${view.ending.revision ?? ''}.`);
      if (view.notice)
        console.error(`Its public notice is drafted: iwb proposal ${number} --notice --out FILE.pdf writes it.`);
      for (const warning of view.notice?.warnings ?? []) console.error(`warning: ${warning}`);
    });
}
