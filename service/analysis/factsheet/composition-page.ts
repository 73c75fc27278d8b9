import type { Content } from 'pdfmake/interfaces.js';
import {
  GROUP_ORDER,
  type Grouping,
  groupingsOf,
  ownGroupingsOf,
  groupsOn,
} from '../../../core/analysis/attribution/groupings.ts';
import { drawdowns, seriesOf } from '../../../core/analysis/performance.ts';
import { iso } from '../../../core/dates/day.ts';
import { describeCalculation } from '../../../core/definition/describe.ts';
import { groupNameOf } from '../../../core/fields/field.ts';
import { labelOf } from '../../../core/fields/lookup.ts';
import { fieldNamed, fieldsShownIn } from '../../../core/fields/registry.ts';
import { PART_NAMES } from '../../../core/formulas/contribution.ts';
import { versionOn } from '../../../core/formulas/rulebook.ts';
import { sum } from '../../../core/numbers/sums.ts';
import { highest, inTurn, lowest } from '../../../core/order.ts';
import type { Target } from '../../../core/selection/select.ts';
import { capitalised, counted } from '../../../core/words.ts';
import { barChart } from '../../../data/pdf/bar-chart.ts';
import { lettered } from '../../../data/pdf/fonts.ts';
import { lineChart } from '../../../data/pdf/line-chart.ts';
import { GUTTER, SIZE, TEXT_WIDTH } from '../../../data/pdf/style.ts';
import { type PdfColumn, table } from '../../../data/pdf/table.ts';
import { section } from '../../../data/pdf/text.ts';
import { settingsInWords } from '../../../display/settings.ts';
import { cut } from '../../reports/wording.ts';
import { changeText, plain, type Room, type Subject } from './subject.ts';

const MOST_BREAKDOWNS = 3;
/** The screens distinguish one index from another, so their text gets several times the usual space. */
const SCREENS_ROOM = 3;
const SLEEVE_LETTERS = 30;
const BREAKDOWNS: readonly Grouping[] = ['country', 'term', 'rating', 'sector', 'currency'];

function holdingsTable({ run }: Subject, held: readonly Target[], room: Room): Content {
  const day = run.days[run.days.length - 1];
  const largest = held.toSorted(highest(({ weight }) => weight)).slice(0, room.rows);
  const fields = fieldsShownIn('candidates', run.formula.holds.name)
    .map(fieldNamed)
    .filter(({ type }) => type !== 'number');
  const columns: PdfColumn[] = [
    ...['Security', 'Id', ...fields.map(({ label }) => capitalised(label))].map((header) => ({
      header,
      kind: 'label' as const,
    })),
    { header: 'Weight (%)', kind: 'figure' },
  ];
  const rows = largest.map(({ security, weight }) => [
    cut(security.name(day), 48),
    cut(security.id, 20),
    ...fields.map((field) => groupNameOf(field, security, day, run)),
    plain(100 * weight, 2),
  ]);
  const share = `${plain(100 * sum(largest, ({ weight }) => weight), 1)}% of the index, of ${counted(held.length, 'holding')}. `;
  const isAll = largest.length === held.length;
  return table(
    isAll ? 'Holdings' : `The ${largest.length} largest holdings`,
    `${isAll ? '' : share}After the close of ${iso(day)}.`,
    columns,
    rows,
  );
}

function breakdowns({ run }: Subject, held: readonly Target[], room: Room): Content {
  const day = run.days[run.days.length - 1];
  const found = [...ownGroupingsOf(run), ...BREAKDOWNS]
    .filter((by) => groupingsOf(run).includes(by))
    .map((by) => {
      const groupOf = groupsOn(run, by, day);
      const groups = [...Map.groupBy(held, ({ security }) => groupOf(security) as string)]
        .map(([name, members]) => ({ name, weight: sum(members, ({ weight }) => weight) }))
        .sort(
          inTurn(
            lowest(({ name }) => GROUP_ORDER.indexOf(name)),
            highest(({ weight }) => weight),
          ),
        );
      const rest = { name: 'Others', weight: sum(groups.slice(room.rows - 1), ({ weight }) => weight) };
      return { by, groups: groups.length > room.rows ? [...groups.slice(0, room.rows - 1), rest] : groups };
    })
    .filter(({ groups }) => groups.length > 1)
    .slice(0, MOST_BREAKDOWNS);
  if (found.length === 0) return [];
  const across = Math.max(2, found.length);
  const width = (TEXT_WIDTH - (across - 1) * GUTTER) / across;
  const charts = found.map(({ by, groups }) => {
    const series = [{ name: 'Weight', values: groups.map(({ weight }) => 100 * weight) }];
    const bars = barChart(
      { labels: groups.map(({ name }) => cut(name, 17)), series, axis: 'Weight (%)', width },
      (value) => plain(value, 1),
    );
    return { width, stack: [section(`By ${labelOf(by)}`, undefined, [bars])] };
  });
  return { columns: charts, columnGap: GUTTER };
}

function drawdownChart({ run, liveFrom }: Subject): Content {
  const series = [{ name: 'Drawdown', values: drawdowns(seriesOf(run).levels).map((depth) => 100 * depth) }];
  const marks = Number.isFinite(liveFrom) && liveFrom > run.days[0] ? [{ date: iso(liveFrom), label: 'Live' }] : [];
  const chart = {
    labels: run.days.map(iso),
    series,
    marks,
    axis: 'Below the highest level so far (%)',
    width: TEXT_WIDTH,
    finest: 0.1,
  };
  return section('Drawdown', undefined, [lineChart(chart, (value) => plain(value, 1))]);
}

function rollsTable({ run }: Subject, room: Room): Content {
  const rolls = run.journal.filter(({ type }) => type === 'roll').slice(-room.rows);
  const columns = ['Date', 'Change', 'Security', 'Id'].map((header): PdfColumn => ({ header, kind: 'label' }));
  const rows = rolls
    .toReversed()
    .map(({ day, security, changes: [{ before }] }) => [
      iso(day),
      before === 0 ? 'Joins' : 'Leaves',
      cut(security?.name(day) ?? '', 48),
      cut(security?.id ?? '', 20),
    ]);
  return rows.length === 0 ? [] : table('The latest changes of the pair', undefined, columns, rows);
}

function attributionTable(subject: Subject): Content {
  const { from, to, parts, totals, change } = subject.attribution;
  const columns = [...parts.map((part) => PART_NAMES[part]), 'Index'].map((header): PdfColumn => ({
    header,
    kind: 'figure',
  }));
  const marked = from < subject.liveFrom ? '*' : '';
  const title = `Where the ${subject.unit.change.label.toLowerCase()} came from (${subject.unit.change.unit})`;
  return table(title, `From ${iso(from)} to ${iso(to)}.`, columns, [
    [...totals, change].map((value) => changeText(value, subject) + marked),
  ]);
}

function rules({ run, notices }: Subject, room: Room): Content {
  const definition = versionOn(run.definition, run.rulebook, run.end);
  const distinct = (texts: readonly string[], between: string): string => [...new Set(texts)].join(between);
  const { sleeves, parameters } = definition;
  const readings = definition.readings.flatMap(({ parameter }) =>
    parameter === undefined ? [] : settingsInWords([[parameter, parameters[parameter]]]),
  );
  const warnings = notices.filter(({ kind }) => kind === 'warning').map(({ text }) => text);
  const facts: { title: string; text: string; letters?: number }[] = [
    ...sleeves.map(({ name, universe, screens }) => ({
      title: sleeves.length === 1 ? 'Screens' : cut(name, SLEEVE_LETTERS),
      text: `The rules need ${distinct(
        [...universe, ...screens].map(({ needs }) => needs),
        '; ',
      )}.`,
      letters: (SCREENS_ROOM * room.letters) / sleeves.length,
    })),
    {
      title: 'Selection',
      text: distinct(
        sleeves.map(({ selection }) => selection.text),
        ' ',
      ),
    },
    {
      title: 'Weighting',
      text: distinct(
        sleeves.map(({ weighting }) => weighting.text),
        ' ',
      ),
    },
    ...[...Map.groupBy(describeCalculation(definition), ({ title }) => title)].map(([title, same]) => ({
      title,
      text: same.map(({ text }) => text).join(' '),
    })),
    { title: 'Interpretations', text: capitalised(distinct(readings, '; ')) },
    { title: counted(warnings.length, 'warning'), text: warnings.join(' ') },
  ].filter(({ text }) => text !== '');
  const lines = facts.map(({ title, text, letters = room.letters }): Content => ({
    columns: [
      { width: 68, stack: [lettered(title, { bold: true })] },
      { width: '*', stack: [lettered(cut(text, letters))] },
    ],
    fontSize: SIZE.small,
    margin: [0, 0, 0, 2.5],
  }));
  return section('Rules in brief', undefined, lines);
}

export function compositionPage(subject: Subject, room: Room): Content[] {
  const { run } = subject;
  const held = run.positions(run.days.length - 1).after;
  return [
    holdingsTable(subject, held, room),
    breakdowns(subject, held, room),
    // If there are too few holdings to group, the drawdown chart is shown instead.
    !run.formula.isBroad && subject.unit.compounds ? drawdownChart(subject) : rollsTable(subject, room),
    attributionTable(subject),
    rules(subject, room),
  ];
}
