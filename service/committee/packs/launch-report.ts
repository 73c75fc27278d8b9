import { changesBetween } from '../../../core/analysis/rebalance-changes.ts';
import { seriesOf } from '../../../core/analysis/performance.ts';
import { measure, statisticsFor } from '../../../core/analysis/statistics.ts';
import { fromIso, iso } from '../../../core/dates/day.ts';
import type { Definition } from '../../../core/formulas/registry.ts';
import { highest } from '../../../core/order.ts';
import type { Progress } from '../../../core/progress.ts';
import { baseOf, type Run } from '../../../core/run/run.ts';
import { counted } from '../../../core/words.ts';
import type { Proposal } from '../../../data/committee/proposals.ts';
import { frozenDefinition, rerun } from '../../audit/rerun.ts';
import { rulesOf } from '../../../core/definition/rule-differences.ts';
import { blankReport, numeric, percent, SENTENCE, tableOf, TEXT } from '../../reports/blocks.ts';
import type { Report, ReportBlock, ReportTable } from '../../reports/report.ts';
import { headed, longDate, nounOf, withUnit } from '../../reports/wording.ts';
import { calculate } from '../../runs/calculate.ts';
import type { Session } from '../../session.ts';
import { today } from '../../today.ts';
import { readingTables } from './basis.ts';
import { isBacktest, shortHistory } from './both-backtests.ts';
import { comparedSides, levelFormat } from './composition.ts';
import { dataCaveats } from './data-warnings.ts';

function rulesTable(definition: Definition): ReportTable {
  return tableOf('The rules', rulesOf(definition), [
    { header: 'Rule', ...TEXT, value: ([topic]) => topic },
    { header: 'Provision', ...SENTENCE, value: ([, text]) => text },
  ]);
}

function historyBlocks(run: Run): ReportBlock[] {
  const { unit } = run.formula;
  const series = seriesOf(run);
  const measured = measure(run, series, series);
  // The count of holdings is among the key figures, without this table's decimals.
  const statistics = statisticsFor(unit).filter(
    ({ name, isRelative }) => !isRelative && name !== 'holdings' && measured[name] !== null,
  );
  return [
    {
      ...{ type: 'lines', title: 'Backtested history', axis: unit.label, format: levelFormat(run) },
      labels: run.days.map(iso),
      series: [
        { name: `Backtested ${unit.label.toLowerCase()}`, values: run.levels.map(({ published }) => published) },
      ],
    },
    tableOf('Backtested statistics', statistics, [
      { header: 'Measure', ...TEXT, value: (each) => headed(each.label, each.unit ?? undefined) },
      { header: 'Value', ...numeric(unit.compared.decimals), value: ({ name }) => measured[name] },
    ]),
  ];
}

function baseInWords({ definition, days }: Run): string {
  const base = baseOf(definition);
  const start = `Its history starts on ${longDate(days[0])}, the first day that the data allows`;
  return base?.date === undefined ? `${start}.` : `${start}, and is scaled to ${base.level} on ${longDate(base.date)}.`;
}

export function launchReport(session: Session, proposal: Proposal, progress: Progress): Report {
  const definition = frozenDefinition(proposal);
  const { id, name } = definition;
  const [live, drafted] = [fromIso(proposal.effective), proposal.time.slice(0, 10)];
  const { run, notices } = calculate(definition, session.market(), { to: fromIso(proposal.to) }, progress, []);
  const last = run.levels[run.levels.length - 1];
  const held = [...run.positions(run.days.length - 1).after].sort(highest(({ weight }) => weight));
  const { label } = run.formula.unit;
  return {
    ...blankReport(session, definition, `Launch of ${id} on ${iso(live)}`),
    status: `${run.start < live ? 'Backtested on' : 'On'} the data up to ${iso(run.end)}`,
    summary: [
      `${name} (${id}) becomes an index of this workspace, live from ${longDate(live)}. From that day it is closed daily, and its levels can be kept as official.`,
      'Its rules are those below. Once it is launched, only a rule change that the committee approves can alter them.',
      `${baseInWords(run)} Every level before the live date is backtested: the rules were chosen with those prices known.`,
      `On ${longDate(last.day)} its ${label.toLowerCase()} is ${withUnit(last.published, levelFormat(run))}, and it holds ${counted(held.length, nounOf(definition))}.`,
    ],
    unusual: [
      ...(iso(live) < drafted
        ? [`The live date is before the proposal was drafted, on ${drafted}. Later prices may have been known.`]
        : []),
      ...shortHistory([run], run.days),
      ...dataCaveats(run),
      ...notices.filter(({ kind }) => kind === 'warning').map(({ text }) => text),
    ],
    figures: [
      {
        label,
        format: levelFormat(run),
        value: last.published,
        note: `${last.day < live ? 'Backtested, on' : 'On the live date,'} ${iso(last.day)}`,
      },
      ...comparedSides(changesBetween(last.day, { before: [], after: held }), run).figures.filter(
        (figure) => figure.label !== label,
      ),
    ],
    blocks: [
      ...(isBacktest(run.days) ? historyBlocks(run) : []),
      rulesTable(definition),
      tableOf(
        'Holdings',
        held,
        [
          { header: 'Name', ...TEXT, value: ({ security }) => security.name(last.day) },
          { header: 'Id', ...TEXT, value: ({ security }) => security.id },
          { header: 'Weight', ...percent(4), value: ({ weight }) => weight },
        ],
        { note: `After the close of ${iso(last.day)}.`, securityColumn: 1, main: true },
      ),
      ...readingTables(definition),
    ],
  };
}

export function launchNotice(session: Session, proposal: Proposal, progress: Progress): Report {
  const run = rerun(session, proposal, progress);
  const { definition } = run;
  const { effective } = proposal;
  const facts = [
    { label: 'Index', value: `${definition.name} (${definition.id})` },
    { label: 'Announced on', value: iso(today()) },
    { label: 'Live date', value: effective },
  ];
  return {
    ...blankReport(session, definition, `Draft notice of a launch on ${effective}`),
    status: 'A draft to check before it goes out',
    summary: [
      `The ${definition.name} index (${definition.id}) is live from ${longDate(fromIso(effective))}.`,
      `${baseInWords(run)} Levels before the live date are backtested.`,
    ],
    blocks: [{ type: 'facts', title: 'Dates', facts }, rulesTable(definition)],
  };
}
