import type { Cost } from './processes.ts';

export const seconds = (cost: Cost): string => `${cost.seconds.toPrecision(3)} s`;
export const count = (value: number): string => Math.round(value).toLocaleString('en');
export const times = (ratio: number): string => `${ratio < 100 ? ratio.toFixed(ratio < 3 ? 2 : 1) : count(ratio)} ×`;
export const ratio = (a: Cost, b: Cost): string => times(a.seconds / b.seconds);
export const verdict = (goal: string, isMet: boolean): string => `${goal}: ${isMet ? 'met' : '**missed**'}`;

/** Markdown on standard output, as it stands in docs/performance.md. */
export function printTable(title: string, rows: string[][], ...notes: string[]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (cells: string[]) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const [head, ...body] = rows.map(line);
  const rule = line(widths.map((width) => '-'.repeat(width)));
  console.log([`### ${title}`, '', head, rule, ...body, ...notes.flatMap((note) => ['', note]), ''].join('\n'));
}
