import type { Choices, SheetReport } from '../../../service/import/report.ts';

/** A sheet as it was read, with a callback to change how it is read. */
export interface Correctable {
  sheet: SheetReport;
  /** What the user has chosen on this screen, which the report may not show yet. */
  own: Choices;
  onChoose: (choices: Choices) => void;
}

/** Merges new choices. A column has only one header, so mapping a header to it unmaps the previous one. */
export function withChoices(own: Choices, { columns = {}, constants, units, words = {}, ...rest }: Choices): Choices {
  const taken = Object.values(columns).filter((column) => column !== 'ignore' && column !== 'keep');
  const isNewTable = 'table' in rest && own.table !== undefined && rest.table !== own.table;
  const kept = Object.entries(own.columns ?? {}).filter(([, column]) => !taken.includes(column) && !isNewTable);
  const filled = Object.entries({ ...own.constants, ...constants }).filter(([, value]) => value !== '');
  const meanings = Object.keys({ ...own.words, ...words }).map((header) => [
    header,
    Object.fromEntries(
      Object.entries({ ...own.words?.[header], ...words[header] }).filter(([, meaning]) => meaning !== ''),
    ),
  ]);
  return {
    ...own,
    ...rest,
    columns: { ...Object.fromEntries(kept), ...columns },
    constants: Object.fromEntries(filled),
    units: { ...own.units, ...units },
    words: Object.fromEntries(meanings) as Choices['words'],
  };
}
