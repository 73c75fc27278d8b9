import { type Day, iso } from '../../../core/dates/day.ts';
import type { Failure } from '../../../core/failure.ts';
import type { Run } from '../../../core/run/run.ts';
import { blankReport, DATE, tableOf } from '../../reports/blocks.ts';
import type { Report } from '../../reports/report.ts';
import type { Session } from '../../session.ts';
import { levelFormat } from './composition.ts';
import { dataWarnings } from './data-warnings.ts';

/** The report when only the run with the proposal can be calculated, as when it fixes an earlier decision. */
export function uncomparedReport(
  session: Session,
  { withIt, last }: { withIt: Run; last: Day },
  obstacle: Failure,
  { title, summary, blocks = [], warnings = [], unusual }: Pick<Report, 'title' | 'summary'> & Partial<Report>,
): Report {
  const { definition, levels, end } = withIt;
  const format = levelFormat(withIt);
  const doubts = [...(unusual ?? []), ...dataWarnings([withIt], last)];
  return {
    ...blankReport(session, definition, title),
    status: 'Without a comparison',
    warnings: [
      `The index can be calculated with this proposal, up to ${iso(end)}. The run to compare it with cannot be calculated: ${obstacle.message}`,
      ...warnings,
    ],
    summary,
    // Without a comparison, the pack cannot say that nothing is unusual.
    unusual: doubts.length > 0 ? doubts : null,
    blocks: [
      ...blocks,
      {
        ...{ type: 'lines', title: 'The level with the proposal', axis: 'Level', format },
        labels: levels.map(({ day }) => iso(day)),
        series: [{ name: 'With', values: levels.map(({ published }) => published) }],
      },
      tableOf(
        'Levels',
        levels,
        [
          { header: 'Date', ...DATE, value: ({ day }) => iso(day) },
          { header: 'Level with', ...format, value: ({ published }) => published },
        ],
        { main: true, unprinted: true },
      ),
    ],
  };
}
