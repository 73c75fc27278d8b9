import { allOf, counted, someOf } from '../../core/words.ts';
import type { OfficialRun } from '../../data/audit/official-runs.ts';
import { packageVersion } from '../../data/package-root.ts';
import { blankReport, DATE, numeric, signed, tableOf } from '../reports/blocks.ts';
import type { Report, ReportBlock } from '../reports/report.ts';
import { signedBp } from '../reports/wording.ts';
import type { Session } from '../session.ts';
import { rowsTable } from './causes.ts';
import type { Correction } from './corrections.ts';
import { largestChange } from './level-changes.ts';
import { frozenDefinition } from './rerun.ts';

function extentInWords({ days, unpriced }: Correction, name: string, decimals: number): string[] {
  const restated = days.filter(({ before, after }) => before !== after);
  if (restated.length === 0)
    return [`No published level of ${name} changes. Its unrounded levels do, on ${counted(days.length, 'day')}.`];
  const [first, last] = [restated[0].date, restated[restated.length - 1].date];
  const when = first === last ? `on ${first}` : `on ${counted(restated.length, 'day')} from ${first} to ${last}`;
  const largest = largestChange(restated);
  const [added, withdrawn] = (['before', 'after'] as const).map(
    (side) => restated.filter((day) => day[side] === null).length,
  );
  return [
    `The level of ${name} is corrected ${when}.`,
    largest &&
      `The largest correction is ${signedBp(largest.basisPoints)}, on ${largest.date}: from ${largest.before?.toFixed(decimals) ?? ''} to ${largest.after?.toFixed(decimals) ?? ''}.`,
    added > 0 && `${counted(added, 'day gains', 'days gain')} a level.`,
    withdrawn > 0 && `The level of ${counted(withdrawn, 'day')} is withdrawn.`,
    unpriced.length > 0 && `The data no longer has any price for ${someOf(unpriced)}.`,
  ].filter((sentence) => typeof sentence === 'string');
}

function causeInWords(
  { rows, rowCount, decisions, anchor, versionChanges }: Correction,
  { productVersion }: OfficialRun,
): string {
  const tables = allOf([...new Set(rows.map(({ table }) => table))]);
  const causes = [
    ...(rowCount > 0 ? [`a change to ${counted(rowCount, 'row')} of the input data (${tables})`] : []),
    ...decisions.map(({ proposal, title }) => `the committee's approval of proposal ${proposal} (${title})`),
    ...(anchor ? [`the anchor set in revision ${anchor.revision}, of ${anchor.level} on ${anchor.date}`] : []),
    ...(versionChanges.length > 0
      ? [
          `the change from version ${productVersion} of Index Workbench to ${packageVersion()}, which corrects ${allOf(versionChanges)}`,
        ]
      : []),
  ];
  return `The cause is ${allOf(causes)}.`;
}

function tablesOf(correction: Correction, decimals: number): ReportBlock[] {
  const { days, anchor, versionChanges } = correction;
  const format = signed(numeric(2, 'bp'));
  const series = [{ name: 'Correction', values: days.map(({ basisPoints }) => basisPoints) }];
  const chart: ReportBlock = {
    type: 'lines',
    title: 'Size of the correction',
    labels: days.map(({ date }) => date),
    series,
    axis: 'Correction',
    format,
  };
  const levels = tableOf(
    'Corrected levels',
    days,
    [
      { header: 'Date', ...DATE, value: ({ date }) => date },
      { header: 'Published', ...numeric(decimals), value: ({ before }) => before },
      { header: 'Corrected', ...numeric(decimals), value: ({ after }) => after },
      { header: 'Size', ...format, value: ({ basisPoints }) => basisPoints },
    ],
    { main: true, note: 'The size is that of the unrounded levels' },
  );
  const other = versionChanges.length > 0 ? "the product's version" : anchor ? 'the anchor' : 'a decision';
  const responsible = rowsTable('Changed input rows', correction, `No row: ${other} is the cause.`);
  return [responsible, ...(days.filter(({ basisPoints }) => basisPoints !== null).length > 5 ? [chart] : []), levels];
}

/** A draft for the index's publisher to finish. */
export function correctionNotice(
  session: Session,
  official: OfficialRun,
  correction: Correction,
  reason: string | null,
): Report {
  const definition = frozenDefinition(official);
  const { id, name, decimals } = definition;
  const subject = `${official.basis === 'restart' ? 'a restart of ' : ''}${name} (${id})`;
  const { revision, failure } = correction;
  const extent =
    failure === null
      ? extentInWords(correction, subject, decimals)
      : [`The levels of ${subject} can no longer be calculated. ${failure}`];
  return {
    ...blankReport(session, definition, 'Correction notice'),
    revision,
    status: `Draft: official run ${official.number}, on revision ${official.revision}, against revision ${revision}`,
    summary: [
      ...extent,
      causeInWords(correction, official),
      ...(reason === null ? [] : [`The reason given: ${reason}`]),
    ],
    blocks: tablesOf(correction, decimals),
  };
}
