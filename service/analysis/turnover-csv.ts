import type { RebalanceComparison } from '../../core/analysis/turnover/compare-rebalances.ts';
import { iso } from '../../core/dates/day.ts';
import { sum } from '../../core/numbers/sums.ts';
import { CAUSES } from '../../core/rules/cause.ts';
import type { CsvValue } from '../../data/csv.ts';
import { resultCsv } from '../runs/run-files.ts';
import { causeRows, tradeRows, turnoverRows, weightRows } from './turnover.ts';

type Table = [header: string, rows: CsvValue[][]];

const TABLES = {
  cause(comparison, days): Table {
    const rows = causeRows(comparison);
    const figures = ['bought', 'sold', 'cash', 'proRata', 'turnover'] as const;
    return [
      'earlier later cause securities bought sold cash pro_rata turnover',
      [
        ...rows.map((row) => [...days, row.cause, row.securities, ...figures.map((name) => row[name])]),
        [...days, 'total', null, ...figures.map((name) => sum(rows, (row) => row[name]))],
      ],
    ];
  },
  rebalance: (comparison): Table => [
    `rebalance_day added deleted turnover ${CAUSES.join(' ').replaceAll('-', '_')}`,
    turnoverRows(comparison).map(({ day, added, deleted, turnover, byCause }) => [
      ...[day, added, deleted, turnover],
      ...CAUSES.map((cause) => byCause[cause] ?? 0),
    ]),
  ],
  trade: (comparison): Table => [
    'rebalance_day cause id name action weight_before weight_after change turnover reason',
    tradeRows(comparison).map((row) => [
      ...[row.day, row.cause, row.id, row.name, row.action],
      ...[row.before, row.after, row.change, row.turnover, row.reason],
    ]),
  ],
  security: (comparison, days): Table => [
    'earlier later id name status weight_earlier traded between weight_later last_move reason',
    weightRows(comparison).map((row) => [
      ...[...days, row.id, row.name, row.status],
      ...[row.earlier, row.traded, row.between, row.later, row.moved, row.reason],
    ]),
  ],
} satisfies Record<string, (comparison: RebalanceComparison, days: string[]) => Table>;

export type TurnoverTable = keyof typeof TABLES;

export function turnoverCsv(comparison: RebalanceComparison, by: TurnoverTable, simulated: boolean): string {
  const { first, splits } = comparison;
  const days = [first, splits[splits.length - 1].selection].map(({ rebalanceDay }) => iso(rebalanceDay));
  const [header, rows] = TABLES[by](comparison, days);
  return resultCsv(header.split(' '), rows, simulated);
}
