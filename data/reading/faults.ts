import type { Field } from './reading.ts';
import { textOf } from './sheet.ts';
import type { Complaint, Fault } from './validation.ts';
import { isFormulaError } from './values/blanks.ts';

/** The first fault of each bad row. */
export type Faults = Map<number, Fault>;

export const FORMULA: Complaint = {
  cause: 'The cell holds a formula error.',
  remedy: 'Mend the formula, or paste its value.',
};

export function isComplaint(value: unknown): value is Complaint {
  return typeof value === 'object' && value !== null;
}

export function refuse(faults: Faults, field: Field, row: number, complaint: Complaint): void {
  if (faults.has(row)) return;
  const value = textOf(field.cell(row));
  faults.set(row, {
    column: field.headerAt?.(row) ?? field.header,
    value,
    ...(isFormulaError(value) ? FORMULA : complaint),
  });
}
