import { isinCheckDigit, isValidIsin, looksLikeIsin } from '../market/isin.ts';
import type { Origin } from '../market/rows.ts';
import { type Check, type Finding, onRow } from './check.ts';

function wrongIsin(table: 'bonds' | 'equities', row: Origin & { id: string; isin?: string | null }): Finding[] {
  // An id does not have to be an ISIN, but a value in the isin column does.
  const isin = row.isin ?? (looksLikeIsin(row.id) ? row.id : null);
  if (isin === null || isValidIsin(isin)) return [];
  const message = looksLikeIsin(isin)
    ? `The ISIN ${isin} ends in ${isin[11]}, but its other characters give the check digit ${isinCheckDigit(isin.slice(0, 11))}.`
    : `${isin} is not an ISIN, which has two letters, nine letters or digits, and a check digit.`;
  return [{ severity: 'warning', ...onRow(table, row), message }];
}

export const isinDigit: Check = {
  name: 'isin',
  title: 'ISIN check digits',
  looksFor: 'An ISIN whose check digit does not match its other characters.',
  remedy: 'One of its characters is mistyped. Correct it in every table.',
  reads: ['bonds', 'equities', 'events'],
  find: ({ market }) =>
    (['bonds', 'equities'] as const).flatMap((table) =>
      market.data.rows(table).flatMap((row) => wrongIsin(table, row)),
    ),
};
