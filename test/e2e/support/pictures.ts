import { mkdirSync } from 'node:fs';
import { fromIso, iso, isWeekend } from '../../../core/dates/day.ts';
import { writeFiles } from '../../support/two-banks.ts';
import { iwb } from './product.ts';

export function weekdays(from, to) {
  const days = Array.from({ length: fromIso(to) - fromIso(from) + 1 }, (_, at) => fromIso(from) + at);
  return days.filter((day) => !isWeekend(day)).map(iso);
}

export const csv = (header, lines) => `${[header, ...lines].join('\n')}\n`;

/** A workspace with these texts imported, by file name. */
export function workspaceOf(testInfo, texts) {
  mkdirSync(testInfo.outputDir, { recursive: true });
  writeFiles(testInfo.outputDir, texts);
  const workspace = testInfo.outputPath('Made up.iwb');
  iwb('import', ...Object.keys(texts).map((name) => testInfo.outputPath(name)), '-w', workspace);
  return workspace;
}

export const panel = (page, name) => page.getByRole('region', { name });

/** The rows of the grid whose name matches. */
export const gridRows = (page, name) => page.getByRole('group', { name }).locator('.ag-row[row-index]');
