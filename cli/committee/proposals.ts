import { Option } from 'commander';
import { Failure } from '../../core/failure.ts';
import { csvText } from '../../data/csv.ts';
import { writeWhole } from '../../data/whole-files.ts';
import type { ProposalView } from '../../service/committee/views.ts';
import { type Report, REPORT_FORMATS, type ReportFormat } from '../../service/reports/report.ts';
import type { Session } from '../../service/session.ts';
import type { IwbCommand } from '../command.ts';
import { numberArgument, reportOption, type ReportPath, workspaceOption } from '../options.ts';
import { withProgress } from '../progress.ts';
import { runInWorkspace, withWorkspace } from '../with-run.ts';

const HEADER =
  'proposal index kind status title effective revision for against abstain needed members what_if data_moved reason also';

export function addProposals(program: IwbCommand): void {
  program
    .command('proposals')
    .description('list the proposals, with their status and votes')
    .addOption(workspaceOption())
    .addExamples('iwb proposals -w bonds.iwb')
    .action(async ({ workspace }: { workspace: string }) => {
      const { listProposals } = await import('../../service/committee/views.ts');
      const proposals = await runInWorkspace(workspace, (session, progress) =>
        listProposals(session, undefined, progress),
      );
      const rows = proposals.map(
        ({
          number,
          index,
          kind,
          status,
          title,
          effective,
          revision,
          tally,
          whatIf,
          hasMoved,
          overtaken,
          reason,
          also,
        }) => [
          ...[number, index, kind, status, title, effective, revision],
          ...[tally?.for, tally?.against, tally?.abstain, tally?.needed, tally?.members, whatIf],
          ...[hasMoved || overtaken !== null, reason],
          also.join(' '),
        ],
      );
      process.stdout.write(csvText(HEADER.split(' '), rows));
      for (const { number, effective } of proposals.filter(({ overtaken }) => overtaken === 'needs notice'))
        console.error(
          `warning: The rebalance of ${effective} is no longer as proposal ${number} announced it. "iwb proposal ${number}" says why.`,
        );
    });
}

function reportLines({ warnings, summary, unusual, simulated, blocks }: Report): string[] {
  const table = blocks.find(({ title }) => title === 'Consequences');
  const consequences = table?.type === 'table' ? table.rows.map((row) => row.map(String)) : [];
  const isListed = (text: string): boolean =>
    consequences.some(([index, , listed]) => listed.startsWith(text.replace(`${index}: `, '')));
  return [
    ...(simulated ? ['These figures come from simulated data.'] : []),
    ...warnings.map((text) => `Warning: ${text}`),
    ...summary,
    ...(unusual ?? []).filter((text) => !isListed(text)).map((text) => `Unusual: ${text}`),
    ...(consequences.length > 0 ? ['', 'Consequences, if it is approved:'] : []),
    ...consequences.map(([index, topic, text]) => `  ${index}, ${topic.toLowerCase()}: ${text}`),
  ];
}

function recordLines({
  number,
  reason,
  warnings,
  movement,
  amendment,
  submissions,
  lateVoters,
}: ProposalView): string[] {
  return [
    ...(reason === '' ? [] : [`Reason: ${reason}`]),
    ...(amendment?.summary ?? []).map((text) => `Overtaken: ${text}`),
    ...(amendment?.tables ?? []).flatMap(({ rows }) =>
      rows.map((row) => `  ${row.filter((cell) => cell !== null).join(' | ')}`),
    ),
    ...(amendment?.notice ? [`"iwb proposal ${number} --amended --out FILE.pdf" writes the amended notice.`] : []),
    ...warnings.map((text) => `Warning: ${text}`),
    ...(movement?.summary ?? []).map((text) => `Moved: ${text}`),
    ...(movement?.figures ?? []).map(
      ({ label, before, after }) => `  ${label}: ${before?.toFixed(4) ?? 'none'} → ${after?.toFixed(4) ?? 'none'}`,
    ),
    ...(movement?.rows ?? []).map(
      ({ table, row, date, change, source }) => `  ${table} ${row} ${date ?? ''}: ${change} (${source})`,
    ),
    ...(submissions.at(-1)?.votes ?? []).map(
      ({ member, choice, time, comment }) =>
        `Vote: ${member}, ${choice}, ${time}${lateVoters.includes(member) ? ', after the decision' : ''}${comment && `: ${comment}`}`,
    ),
  ];
}

async function writePage(session: Session, number: number, path: string): Promise<void> {
  const { proposalPage, recordPage } = await import('../../service/committee/page/page.ts');
  const page = await withProgress((progress) => proposalPage(session, number, progress));
  recordPage(session, page);
  writeWhole({ [path]: page.html });
  console.error(
    page.submission === null
      ? `warning: The page has no ballot, because proposal ${number} takes no votes as it stands.`
      : 'Send the page to the committee. iwb ballots records what comes back.',
  );
}

async function showProposal(
  number: number,
  {
    workspace,
    out,
    notice,
    amended,
    minutes,
  }: { workspace: string; out?: ReportPath<ReportFormat | 'html'>; notice?: true; amended?: true; minutes?: true },
): Promise<void> {
  const part = amended ? 'amended' : notice ? 'notice' : minutes ? 'minutes' : 'proposal';
  if (part !== 'proposal' && (out?.format ?? 'html') === 'html')
    throw new Failure(
      'bad-usage',
      `--${part} needs --out, with a PDF, xlsx or CSV file.`,
      `Name the file, such as ${part}.pdf.`,
    );
  const { amendmentOf } = await import('../../service/committee/amendment.ts');
  const { proposalFile } = await import('../../service/committee/proposal-file.ts');
  const { proposalReport, proposalView, statusInWords } = await import('../../service/committee/views.ts');
  await withWorkspace(workspace, async (session) => {
    if (out?.format === 'html') return writePage(session, number, out.path);
    if (out) {
      const request = { number, format: out.format, part } as const;
      writeWhole({ [out.path]: await withProgress((progress) => proposalFile(session, request, progress)) });
      const proposal = session.workspace.proposals.numbered(number);
      const amendment = !amended && (await withProgress((progress) => amendmentOf(session, proposal, progress)));
      if (amendment) console.error(`warning: ${amendment.summary.join(' ')}`);
      return;
    }
    const view = await withProgress((progress) => proposalView(session, number, progress));
    const report = await withProgress((progress) => proposalReport(session, number, progress));
    const heading = [statusInWords(view), `${view.index}: ${view.title}`];
    console.log([...heading, ...recordLines(view), '', ...reportLines(report)].join('\n'));
  });
}

export function addProposal(program: IwbCommand): void {
  program
    .command('proposal')
    .description('show a proposal, its votes and the data changes since submission, or write it to a file')
    .addArgument(numberArgument('as iwb proposals lists it'))
    .addOption(workspaceOption())
    .addOption(reportOption('write the full proposal; as .html, with a ballot', [...REPORT_FORMATS, 'html']))
    .option('--notice', 'write the public notice that was drafted on approval instead')
    .option('--amended', 'write the amended notice of a rebalance that later data has overtaken instead')
    .addOption(new Option('--minutes', 'write draft minutes of the vote instead').conflicts(['notice', 'amended']))
    .addExamples(
      'iwb proposal 3 -w bonds.iwb',
      'iwb proposal 3 -w bonds.iwb --out proposal.html',
      'iwb proposal 3 -w bonds.iwb --notice --out notice.pdf',
    )
    .action(showProposal);
}
