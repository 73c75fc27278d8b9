import { termsChanges } from '../exceptions/changed-terms.ts';
import { type Check, onDatedRows } from './check.ts';

export const changedTerms: Check = {
  name: 'changed-terms',
  title: 'Changed terms',
  looksFor: 'A later row of terms with another currency, or with another maturity, coupon or day count for a bond.',
  remedy: 'If the row is a slip, remove it or undo its import. If the earlier row was wrong, correct that one instead.',
  reads: ['bonds', 'equities', 'events'],
  find: ({ market }) =>
    termsChanges(market).map(({ table, security: { id }, from, message, origin }) => ({
      severity: 'warning',
      ...onDatedRows(table, [{ ...origin, id, date: from }]),
      message,
    })),
};
