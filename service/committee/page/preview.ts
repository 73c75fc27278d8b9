// What a mail preview shows, since it runs no script. The script replaces it.
import { CHOICES } from '../../../core/committee/tally.ts';
import { ballotText } from '../../../display/ballot-line.ts';
import type { KeyFigure, ReportBlock, ReportTable, ReportValue } from '../../reports/report.ts';
import { cellText, headed, isNumeric, NOTHING_UNUSUAL, SIMULATED, unitOf, withUnit } from '../../reports/wording.ts';
import type { PageContent } from './content.ts';

const MOST_ROWS = 30;

export const PREVIEW_STYLE = `.preview{max-width:1000px;margin:0 auto;padding:12px;font:15px/1.45 system-ui,sans-serif;overflow-wrap:anywhere}
.preview h1{font-size:20px}.preview h2{font-size:16px;margin:20px 0 6px}.preview p{margin:6px 0;white-space:pre-line}
.preview .caution{padding:6px 10px;background:#fdf2d9;color:#835400}.preview .wide{overflow-x:auto}
.preview table{border-collapse:collapse;font-size:13px;overflow-wrap:normal}
.preview th,.preview td{padding:3px 8px;border-bottom:1px solid #dde2e9;text-align:left;vertical-align:top;white-space:nowrap}
.preview .number{text-align:right}.preview .long{min-width:280px;white-space:normal}
.preview code{display:block;margin:8px 0;white-space:pre-wrap;user-select:all;-webkit-user-select:all}
@media(max-width:700px){.preview tr{display:block;padding:6px 0;border-bottom:1px solid #dde2e9}.preview tr:first-child,.preview td:empty{display:none}
.preview td{display:inline-block;padding:0 12px 0 0;border:0;white-space:normal}.preview td:first-child{display:block;font-weight:600}
.preview td+td:before{content:attr(data-h) " ";opacity:.7}}`;

export const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

const tag = (name: string, text: string, kind = ''): string =>
  `<${name}${kind && ` class="${kind}"`}>${escaped(text)}</${name}>`;
const paragraphs = (texts: readonly string[], kind?: string): string[] => texts.map((text) => tag('p', text, kind));
const factLines = (facts: PageContent['facts']): string[] =>
  paragraphs(facts.map(({ label, value }) => `${label}: ${value}`));
const section = (title: string, body: string[]): string[] => (body.length > 0 ? [tag('h2', title), ...body] : []);

function figureInWords({ label, format, before, value, isAlternative }: KeyFigure): string {
  const other =
    before === undefined ? '' : ` (${withUnit(before, format)} ${isAlternative ? 'without the proposal' : 'before'})`;
  return `${label}: ${withUnit(value, format)}${other}`;
}

function tableLines({ columns, rows, empty = 'None.' }: ReportTable): string[] {
  if (rows.length === 0) return paragraphs([empty]);
  const kinds = columns.map((column) =>
    isNumeric(column) ? 'number' : column.kind === 'text' && column.long ? 'long' : '',
  );
  const headers = columns.map((column) => headed(column.header, isNumeric(column) ? unitOf(column) : undefined));
  // On a phone each row is stacked, and a cell shows its own header.
  const cell = (value: ReportValue, at: number): string =>
    `<td class="${kinds[at]}" data-h="${escaped(headers[at])}">${escaped(cellText(value, columns[at]))}</td>`;
  return [
    '<div class="wide"><table>',
    `<tr>${headers.map((header, at) => tag('th', header, kinds[at])).join('')}</tr>`,
    ...rows.slice(0, MOST_ROWS).map((row) => `<tr>${row.map(cell).join('')}</tr>`),
    '</table></div>',
    ...paragraphs(
      rows.length > MOST_ROWS ? [`The first ${MOST_ROWS} of ${rows.length} rows. A browser shows them all.`] : [],
    ),
  ];
}

function blockLines(block: ReportBlock): string[] {
  const under = (body: string[]): string[] =>
    section(block.title, [...paragraphs(block.note ? [block.note] : []), ...body]);
  if (block.type === 'table') return block.unprinted ? [] : under(tableLines(block));
  if (block.type === 'text') return under(paragraphs(block.paragraphs));
  if (block.type === 'facts') return under(factLines(block.facts));
  if (block.type !== 'diff') return [];
  const signs = { added: '+ ', removed: '− ', same: '  ', gap: '…' };
  return under([tag('pre', block.lines.map(({ change, text }) => signs[change] + text).join('\n'), 'wide')]);
}

function ballotLines({ number, ballot }: PageContent, page: string): string[] {
  if (!ballot) return [];
  const { members, rule, consequences } = ballot;
  return section('Your vote', [
    ...paragraphs([`If approved: ${consequences.approved}`, `If rejected: ${consequences.rejected}`, rule]),
    ...paragraphs([
      'Copy the whole of one line under your name into your reply. A ballot is a record, and not a login.',
    ]),
    ...members.map((member) => {
      const lines = CHOICES.map((choice) => tag('code', ballotText({ number, choice, member, comment: '', page })));
      return `<details>${tag('summary', member)}${lines.join('')}</details>`;
    }),
  ]);
}

export function previewOf(content: PageContent, hash: string): string {
  const { number, title, reason, facts, warnings, report, footer } = content;
  const { unusual } = report;
  return [
    '<main class="preview">',
    tag('h1', `Proposal ${number}: ${title}`),
    ...paragraphs(['This is a preview. Open the file in a browser for its charts, all its rows and the ballot form.']),
    ...paragraphs([...(report.simulated ? [SIMULATED] : []), ...warnings, ...report.warnings], 'caution'),
    ...factLines([...(reason === '' ? [] : [{ label: 'Reason', value: reason }]), ...facts]),
    ...section('In short', paragraphs(report.summary)),
    ...section('What is unusual', paragraphs(unusual?.length === 0 ? [NOTHING_UNUSUAL] : (unusual ?? []))),
    ...section('Key figures', paragraphs(report.figures.map(figureInWords))),
    ...report.blocks.flatMap(blockLines),
    ...ballotLines(content, hash),
    ...paragraphs([`${footer} Page ${hash}.`]),
    '</main>',
  ].join('\n');
}
