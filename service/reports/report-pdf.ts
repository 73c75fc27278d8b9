import type { Content } from 'pdfmake/interfaces.js';
import { packageVersion } from '../../data/package-root.ts';
import { barChart } from '../../data/pdf/bar-chart.ts';
import { writePdf } from '../../data/pdf/document.ts';
import { lettered } from '../../data/pdf/fonts.ts';
import { lineChart } from '../../data/pdf/line-chart.ts';
import { COLOUR, GUTTER, SIZE, TEXT_WIDTH } from '../../data/pdf/style.ts';
import { diffLine, factList, type PdfColumn, table } from '../../data/pdf/table.ts';
import { bullet, emptySection, paragraph, section, sideBySide, tiles, warningBox } from '../../data/pdf/text.ts';
import { chartTable } from './blocks.ts';
import type { KeyFigure, Report, ReportBlock, ReportChart, ReportColumn, ReportTable } from './report.ts';
import {
  basisOf,
  cellText,
  cut,
  digits,
  headed,
  isNumeric,
  NOT_OFFICIAL,
  NOTHING_UNUSUAL,
  SIMULATED,
  unitOf,
  withUnit,
} from './wording.ts';

const HALF_WIDTH = (TEXT_WIDTH - GUTTER) / 2;
/** A chart with more bars than this would not fit on a page, and is set as a table. */
const MOST_BARS = 45;
const HEADER_LETTERS = 100;

function isChart(block: ReportBlock | undefined): block is ReportChart {
  return block?.type === 'lines' || (block?.type === 'bars' && block.labels.length <= MOST_BARS);
}

function chart(block: ReportChart, width: number): Content {
  const { type, title, note, format, marks = [] } = block;
  const drawn = { ...block, axis: headed(block.axis, unitOf(format)), width };
  const shown = (value: number | null): string => digits(value, format);
  const finest = 10 ** -(format.decimals + (format.kind === 'percent' ? 2 : 0));
  return section(title, note, [
    type === 'bars' ? barChart(drawn, shown) : lineChart({ ...drawn, marks, finest }, shown),
  ]);
}

function pdfColumn(column: ReportColumn): PdfColumn {
  if (isNumeric(column)) return { header: headed(column.header, unitOf(column)), kind: 'figure' };
  return { header: column.header, kind: column.kind === 'text' && column.long ? 'sentence' : 'label' };
}

function printed({ title, note, columns, rows, empty = 'None.' }: ReportTable): Content {
  if (rows.length === 0) return emptySection(title, empty);
  const shown = columns.flatMap((column, at) => (column.detail ? [] : [{ column, at }]));
  const texts = rows.map((row) => shown.map(({ column, at }) => cellText(row[at], column)));
  return table(
    title,
    note,
    shown.map(({ column }) => pdfColumn(column)),
    texts,
  );
}

function wide(block: ReportBlock): Content {
  switch (block.type) {
    case 'table':
      return printed(block);
    case 'text':
      return section(block.title, block.note, block.paragraphs.map(paragraph));
    case 'facts':
      return section(block.title, block.note, factList(block.facts));
    case 'diff':
      return block.lines.length > 0
        ? section(block.title, block.note, block.lines.map(diffLine))
        : emptySection(block.title, 'No line differs.');
    default:
      return isChart(block) ? chart(block, TEXT_WIDTH) : printed(chartTable(block));
  }
}

/** Two charts share a row, unless the first is lines and the second bars. One alone takes the whole width. */
function laidOut(blocks: readonly ReportBlock[]): Content[] {
  const content: Content[] = [];
  for (let at = 0; at < blocks.length; at += 1) {
    const [block, next] = [blocks[at], blocks.at(at + 1)];
    const partner =
      isChart(block) && isChart(next) && (next.type === block.type || block.type === 'bars') ? next : undefined;
    content.push(
      isChart(block) && partner ? sideBySide(chart(block, HALF_WIDTH), chart(partner, HALF_WIDTH)) : wide(block),
    );
    if (partner) at += 1;
  }
  return content;
}

function keyFigures(figures: readonly KeyFigure[]): Content {
  const all = figures.map(({ label, format, value, before, isAlternative, note }) => ({
    label,
    value: withUnit(value, format),
    notes: [
      ...(before === undefined
        ? []
        : [
            withUnit(before, format) === withUnit(value, format)
              ? 'unchanged'
              : `${isAlternative ? 'instead of' : 'from'} ${withUnit(before, format)}`,
          ]),
      ...(note === undefined ? [] : [note]),
    ],
  }));
  return section('Key figures', undefined, [tiles(all)]);
}

export function reportPdf(report: Report): Promise<Uint8Array> {
  const { title, index, status, warnings, summary, unusual, figures, blocks, simulated } = report;
  const subject = `${index.name} (${index.id})`;
  return writePdf({
    title: `${title}: ${subject}`,
    header: cut(`${index.id} · ${title}`, HEADER_LETTERS),
    label: simulated ? SIMULATED : null,
    footer: [NOT_OFFICIAL, basisOf(report, packageVersion())],
    content: [
      lettered(subject, { fontSize: SIZE.heading, color: COLOUR.accent, bold: true }),
      lettered(title, { fontSize: SIZE.title, bold: true, margin: [0, 2, 0, 3] }),
      lettered(status, { color: COLOUR.muted }),
      ...(warnings.length > 0 ? [warningBox(warnings)] : []),
      ...(summary.length > 0 ? [section('In short', undefined, summary.map(paragraph))] : []),
      ...(unusual
        ? [
            section(
              'What is unusual',
              undefined,
              unusual.length > 0 ? unusual.map(bullet) : [paragraph(NOTHING_UNUSUAL)],
            ),
          ]
        : []),
      ...(figures.length > 0 ? [keyFigures(figures)] : []),
      ...laidOut(blocks.filter((block) => block.type !== 'table' || !block.unprinted)),
    ],
  });
}
