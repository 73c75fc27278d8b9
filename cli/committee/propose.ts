import { Argument, InvalidArgumentError, Option } from 'commander';
import { type Day, iso } from '../../core/dates/day.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import { Failure } from '../../core/failure.ts';
import { oneOf } from '../../core/words.ts';
import type { IwbCommand } from '../command.ts';
import { byOption, dayOption, repeated, settingsOption, workspaceOption } from '../options.ts';
import { runInWorkspace } from '../with-run.ts';

const ACTIONS = ['remove', 'reinstate', 'keep', 'set-price', 'apply-event', 'postpone', 'disrupt', 'end'];

const INDEX: [string, string] = ['<index>', "an index's id, such as SOLCBEW"];

interface Common {
  workspace: string;
  reason?: string;
  by?: string;
  edit?: number;
  also?: string[];
}

type EventOptions = Common & { on: Day; until?: Day; to?: Day; newId?: string } & Record<string, unknown>;
type RuleOptions = Common & { effective: Day; set?: Settings; definition?: string; backtest?: string };

function parseNumber(text: string): number {
  if (/^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Write a number, with a point for decimals.');
}

const isoIf = (day: Day | undefined): string | undefined => (day === undefined ? undefined : iso(day));

async function draft({ workspace, reason, by, edit }: Common, asked: object): Promise<void> {
  const { proposalRequest } = await import('../../service/committee/request.ts');
  const { saveDraft, whatIfWarning } = await import('../../service/committee/drafting.ts');
  const parsed = proposalRequest.safeParse({ ...asked, reason, by }, { reportInput: true });
  if (!parsed.success) {
    const flag = (key: PropertyKey | undefined): string => `--${String(key).replace('_', '-')}`;
    const faults = parsed.error.issues.map((issue) => {
      if (issue.code === 'unrecognized_keys') return `This action takes no ${issue.keys.map(flag).join(' or ')}.`;
      const option = flag(issue.path.at(-1));
      if (issue.input === undefined) return `This action needs ${option}.`;
      return issue.code === 'invalid_value'
        ? `${option} must be ${oneOf(issue.values.map(String))}.`
        : `${option}: ${issue.message}.`;
    });
    throw new Failure('bad-usage', faults.join(' '), 'Add --help for the options and examples.');
  }
  const { idleWarnings } = await import('../../service/committee/idle-actions.ts');
  const { supersededLaunch } = await import('../../service/committee/launch.ts');
  const { today } = await import('../../service/today.ts');
  const { proposal, warnings } = await runInWorkspace(workspace, (session, progress) => {
    const saved = saveDraft(session, { request: parsed.data, number: edit }, progress);
    return {
      proposal: saved,
      warnings: [...idleWarnings(session, saved, progress), ...supersededLaunch(session, saved, today())],
    };
  });
  console.log(proposal.number);
  console.error(`Proposal ${proposal.number} is a draft, on revision ${proposal.revision}: ${proposal.title}.`);
  if (proposal.whatIf) console.error(`warning: ${whatIfWarning(proposal)}`);
  for (const text of warnings) console.error(`warning: ${text}`);
}

function kind(propose: IwbCommand, name: string, description: string, subject = INDEX): IwbCommand {
  return propose
    .command(name)
    .description(description)
    .argument(...subject)
    .addOption(workspaceOption())
    .option('--reason <text>', 'the reason, for the committee and the log')
    .addOption(byOption())
    .option('--edit <number>', 'replace the draft with this number', parseNumber);
}

function addRebalance(propose: IwbCommand): void {
  kind(propose, 'rebalance', 'the rebalance on a day, or a pro forma of the next one as of that day')
    .addOption(dayOption('on', 'by default the last day with data'))
    .option('--keep <id>', 'force this security in; may be repeated', repeated)
    .option('--remove <id>', 'force this security out, for good without --until; may be repeated', repeated)
    .addOption(dayOption('until', 'the last day on which those removed are kept out'))
    .addExamples('iwb propose rebalance SOLSOVG7 -w bonds.iwb --on 2026-11-30')
    .action((index: string, options: Common & { on?: Day; until?: Day; keep?: string[]; remove?: string[] }) =>
      draft(options, {
        kind: 'rebalance',
        index,
        day: isoIf(options.on),
        keep: options.keep,
        remove: options.remove,
        until: isoIf(options.until),
      }),
    );
}

function addEvent(propose: IwbCommand): void {
  kind(propose, 'event', 'the treatment of an extraordinary event')
    .addArgument(new Argument('<action>').choices(ACTIONS))
    .addOption(dayOption('on', 'the day on which it takes effect').makeOptionMandatory())
    .option('--id <id>', 'remove, reinstate, keep, set-price, apply-event: the security')
    .option('--price <number>', 'remove, set-price, apply-event: the price', parseNumber)
    .addOption(dayOption('until', 'remove, set-price: its last day; without it, a removal is for good'))
    .addOption(dayOption('to', "postpone: the rebalance's new day"))
    .option('--type <type>', 'apply-event: as in the events table, like the options below')
    .option('--share <fraction>', 'the fraction of the issue', parseNumber)
    .option('--ratio <number>', 'shares for each share', parseNumber)
    .option('--amount <number>', 'a dividend, or a coupon rate', parseNumber)
    .option('--currency <code>', "a dividend's currency")
    .option('--new-id <id>', 'the security that it becomes')
    .option('--also <index>', 'decide the same for this index too; may be repeated', repeated)
    .addExamples(
      'iwb propose event SOLCAUTR remove -w bonds.iwb --id CA0001 --on 2026-03-02 --price 40 --reason "No longer quoted"',
      'iwb propose event SOLCAUTR remove -w bonds.iwb --id CA0001 --on 2026-03-02 --until 2026-06-30 --also SOLCASTR',
      'iwb propose event SOLCBEW postpone -w banks.iwb --on 2026-03-20 --to 2026-03-23 --reason "Exchange outage"',
    )
    .action((index: string, action: string, options: EventOptions) => {
      const { on, until, to, id, price, type, share, ratio, amount, currency, newId } = options;
      const event = { type, share, ratio, amount, currency, new_id: newId };
      const given = { until: isoIf(until), to: isoIf(to), id, price, ...event };
      const terms = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
      return draft(options, {
        kind: 'event',
        index,
        actions: [{ action, date: iso(on), ...terms }],
        also: options.also,
      });
    });
}

async function textOf(path: string): Promise<string> {
  const { definitionInFile } = await import('../../data/definitions.ts');
  const parsed = definitionInFile(path);
  if (parsed) return parsed.yaml();
  throw new Failure('bad-usage', `There is no definition file ${path}.`, 'Check the path.');
}

function addRuleChange(propose: IwbCommand): void {
  kind(propose, 'rule-change', 'a new version of the rules, from a day on')
    .addOption(dayOption('effective', 'its first day').makeOptionMandatory())
    .addOption(settingsOption().conflicts(['definition', 'backtest']))
    .addOption(new Option('--definition <file>', 'take the rules from a definition file').conflicts('backtest'))
    .option('--backtest <id>', 'take the rules from a saved backtest')
    .option('--also <index>', 'with --set: change this index too; may be repeated', repeated)
    .addExamples('iwb propose rule-change SOLSOVG7 -w bonds.iwb --effective 2026-12-01 --set pick=large-and-new')
    .action(async (index: string, options: RuleOptions) => {
      const { effective, set, definition, backtest, also } = options;
      const yaml = definition === undefined ? undefined : await textOf(definition);
      await draft(options, { kind: 'rule-change', index, effective: iso(effective), set, yaml, backtest, also });
    });
}

function addLaunch(propose: IwbCommand): void {
  kind(propose, 'launch', 'a saved backtest as an index of this workspace', ['<backtest>', 'as iwb backtests lists it'])
    .addOption(dayOption('live', 'its live date; earlier levels are backtested').makeOptionMandatory())
    .option('--id <id>', "the index's id, if not the backtest's")
    .option('--name <name>', "the index's name, if not the backtest's")
    .addExamples('iwb propose launch MY-INDEX -w bonds.iwb --live 2026-12-01 --reason "A fund is to track it"')
    .action((backtest: string, options: Common & { live: Day; id?: string; name?: string }) =>
      draft(options, {
        kind: 'launch',
        index: options.id ?? backtest,
        backtest,
        name: options.name,
        live: iso(options.live),
      }),
    );
}

export function addPropose(program: IwbCommand): void {
  const propose = program
    .command('propose')
    .description('draft a proposal for the committee, and print its number')
    .addExamples('iwb propose rebalance SOLCBEW -w banks.iwb', 'iwb propose event --help');
  for (const add of [addRebalance, addEvent, addRuleChange, addLaunch]) add(propose);
}
