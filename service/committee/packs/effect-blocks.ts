import { iso, isoOrNull } from '../../../core/dates/day.ts';
import { Failure } from '../../../core/failure.ts';
import { counted } from '../../../core/words.ts';
import { DATE, KEYWORD, numeric, SENTENCE, signed, tableOf, TEXT } from '../../reports/blocks.ts';
import type { KeyFigure, Report, ReportTable } from '../../reports/report.ts';
import type { Effect, Effects } from '../effects.ts';
import type { Impact } from '../impact.ts';
import { levelFormat } from './composition.ts';
import { restatedIn } from './difference-sentences.ts';

const ROWS_PRINTED = 12;
const MOST_UNUSUAL = 8;

function restatedTables(impacts: readonly Impact[]): ReportTable[] {
  const rows = impacts.flatMap(({ definition, difference }) =>
    difference instanceof Failure ? [] : restatedIn(difference).map((pair) => ({ definition, pair })),
  );
  if (rows.length === 0) return [];
  const format = numeric(Math.max(...impacts.map(({ definition }) => definition.decimals)));
  return [
    tableOf(
      'Restated levels',
      rows,
      [
        { header: 'Index', ...TEXT, value: ({ definition }) => definition.id },
        { header: 'Date', ...DATE, value: ({ pair }) => iso(pair.day) },
        { header: 'As calculated', ...format, value: ({ pair }) => pair.without?.published },
        { header: 'Restated', ...format, value: ({ pair }) => pair.with?.published },
        { header: 'Change', ...signed(numeric(2, 'bp')), value: ({ pair }) => pair.gap },
      ],
      { unprinted: rows.length > ROWS_PRINTED },
    ),
  ];
}

function scheduleTables(impacts: readonly Impact[]): ReportTable[] {
  const rows = impacts.flatMap(({ definition: { id }, difference }) =>
    difference instanceof Failure ? [] : difference.reschedulings.map((each) => ({ id, ...each })),
  );
  if (rows.length === 0) return [];
  return [
    tableOf(
      'Rebalances that change',
      rows,
      [
        { header: 'Index', ...TEXT, value: ({ id }) => id },
        { header: 'Change', ...KEYWORD, value: ({ was, now }) => (was && now ? 'moved' : was ? 'cancelled' : 'added') },
        { header: 'Selection without', ...DATE, value: ({ was }) => isoOrNull(was?.selectionDay ?? null) },
        { header: 'Rebalance without', ...DATE, value: ({ was }) => isoOrNull(was?.rebalanceDay ?? null) },
        { header: 'Selection with', ...DATE, value: ({ now }) => isoOrNull(now?.selectionDay ?? null) },
        { header: 'Rebalance with', ...DATE, value: ({ now }) => isoOrNull(now?.rebalanceDay ?? null) },
      ],
      { note: 'Up to a year ahead.' },
    ),
  ];
}

function restatedFigures({ runs, difference }: Impact): KeyFigure[] {
  if (runs instanceof Failure || difference instanceof Failure) return [];
  const pair = restatedIn(difference).findLast(({ gap }) => gap !== null);
  if (!pair) return [];
  const [before, value] = [pair.without, pair.with].map((level) => level?.published ?? null);
  return [
    {
      label: 'Level',
      format: levelFormat(runs.withIt),
      before,
      value,
      isAlternative: true,
      note: `Restated, on ${iso(pair.day)}`,
    },
  ];
}

/** A sentence that stands alone must name its index, unless that is the report's own. */
function standingAlone({ index: own }: Report, statements: readonly Effect[]): string[] {
  return statements.map(({ index, text }) => (index === own.id || text.includes(index) ? text : `${index}: ${text}`));
}

/** The CSV file holds the marked table or else the first, which must not change by what is put before it. */
function withMainMarked({ blocks }: Report): Report['blocks'] {
  const tables = blocks.filter((block) => block.type === 'table');
  if (tables.some(({ main }) => main)) return blocks;
  return blocks.map((block) => (block === tables[0] ? { ...block, main: true } : block));
}

export function withEffects(report: Report, { impacts, statements }: Effects): Report {
  const grave = standingAlone(
    report,
    statements.filter(({ weight }) => weight === 'grave').map((each) => ({ ...each, text: each.brief ?? each.text })),
  );
  const more = grave.length - MOST_UNUSUAL;
  const unusual =
    more > 1 ? [...grave.slice(0, MOST_UNUSUAL), `${counted(more, 'more consequence')} are listed below.`] : grave;
  const hasLevels = report.figures.some(({ label }) => label === 'Level');
  const table = tableOf(
    'Consequences',
    statements,
    [
      { header: 'Index', ...TEXT, value: ({ index }) => index },
      { header: 'Subject', ...TEXT, value: ({ topic }) => topic },
      { header: 'If it is approved', ...SENTENCE, value: ({ text }) => text },
    ],
    { note: 'From the difference between each index without and with the proposal.' },
  );
  return {
    ...report,
    unusual: report.unusual === null && unusual.length === 0 ? null : [...unusual, ...(report.unusual ?? [])],
    figures: [...(hasLevels ? [] : impacts.slice(0, 1).flatMap(restatedFigures)), ...report.figures],
    blocks: [
      table,
      ...scheduleTables(impacts),
      ...withMainMarked(report),
      ...restatedTables(hasLevels ? impacts.slice(1) : impacts),
    ],
  };
}

/** The public is told what changes for it: levels, days, earlier decisions and the other indices that are affected. */
export function withPublicEffects(notice: Report, { impacts, statements }: Effects): Report {
  const told = statements.filter(
    ({ weight, topic, isInternal, isPublic = false }) =>
      !isInternal && (isPublic || weight === 'grave' || topic === 'Follows'),
  );
  // In a notice, "it" would be read as the index or the security.
  const sentences = standingAlone(notice, told).map((text) => text.replace(/^(\w+: )?It /, '$1The decision '));
  return {
    ...notice,
    summary: [...notice.summary, ...sentences],
    blocks: [...notice.blocks, ...scheduleTables(impacts), ...restatedTables(impacts)],
  };
}
