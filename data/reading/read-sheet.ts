import { Failure } from '../../core/failure.ts';
import { OpenQuestion } from './choices.ts';
import { gridUnder } from './grid.ts';
import { matchTables } from './matching.ts';
import { readPart } from './parts.ts';
import type { Reading } from './reading.ts';
import { rowTexts } from './sheet.ts';

export function readSheet(reading: Reading): void {
  try {
    const headers = rowTexts(reading.sheet, 0);
    const [{ table, positions, missing }] = matchTables(headers, reading.choices);
    if (missing.length > 0) throw new Failure('bad-input', `The column ${missing[0]} is missing.`, 'Add it.');
    const grid = gridUnder(reading, { row: 0, headers });
    const fields = Object.fromEntries([...positions].map(([column, at]) => [column, grid.fields[at]]));
    readPart(reading, { table, lines: grid.lines, fields, mode: 'replace' });
  } catch (error) {
    if (error instanceof OpenQuestion) reading.question = error.question;
    else if (error instanceof Failure)
      reading.refusal = {
        file: reading.label,
        line: null,
        column: null,
        value: null,
        cause: error.message,
        remedy: error.remedy,
      };
    else throw error;
  }
}
