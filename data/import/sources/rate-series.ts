import { isCurrency } from '../../../core/market/codes.ts';
import { FRED_CURRENCIES } from '../../../core/market/free-rates.ts';
import { someOf } from '../../../core/words.ts';
import type { Batch } from '../../batch.ts';
import { accept } from '../columns/batches.ts';
import { Faults } from '../columns/faults.ts';
import { readColumns, type Target } from '../columns/typed-columns.ts';
import { textOf } from '../formats/sheet.ts';
import { unpivot } from '../layout/unpivot.ts';
import type { Field } from '../sheet-load.ts';
import { keyOf } from '../values/key.ts';
import { give, headingWith, recordsOf, type Source } from './source.ts';

/** A file with a date, then one column of exchange rates for each series. */
interface RateSeries {
  name: string;
  /** The pair that a header names, such as EURUSD, or null. */
  pairOf(header: string, file: string): string | null;
  /** An extra test, for a source whose headers are too generic to identify it. */
  isOwn?(headers: readonly string[], file: string): boolean;
  /** Whether the pair's rates are only used on days for which no other source has one. */
  isFallback(pair: string): boolean;
}

const SPOT_ONLY = 'It has spot rates only, at its own time of day: a hedged index also needs three-month forwards.';

/** FRED's workbooks have a zero on holidays. */
function withoutZeros(field: Field): Field {
  return { ...field, cell: (row) => (/^0(?:\.0+)?$/.test(textOf(field.cell(row))) ? '' : field.cell(row)) };
}

function targetsOf([pair, spot, date]: Field[]): Target[] {
  const side = (from: number): Field => ({
    header: pair.header,
    cell: (row) => textOf(pair.cell(row)).slice(from, from + 3),
  });
  return [
    { column: 'date', kind: 'day', field: date },
    { column: 'base', kind: 'text', field: side(0) },
    { column: 'quote', kind: 'text', field: side(3) },
    { column: 'spot', kind: 'number', field: spot },
  ];
}

function rateSource(rates: RateSeries): Source {
  return {
    name: rates.name,
    lacks: SPOT_ONLY,
    heading(rows, row, { file, choices }) {
      const headers = rows[row];
      const isKnown =
        /^(?:observation)?date$/.test(keyOf(headers[0])) && headers.some((header) => rates.pairOf(header, file));
      return isKnown &&
        (!rates.isOwn || (rates.isOwn(headers, file) && !choices.constants?.base && !choices.constants?.quote))
        ? { row, headers }
        : null;
    },
    read(load, grid) {
      const series = grid.fields.flatMap(({ header }, position) => {
        const label = rates.pairOf(header, load.file);
        return label ? { position, label, value: 'spot' } : [];
      });
      const { columns: proposed } = load.proposal;
      proposed[0].column = 'date';
      for (const { position } of series) proposed[position].column = 'spot';
      for (const [isFallback, these] of Map.groupBy(series, ({ label }) => rates.isFallback(label))) {
        const { fields, lines } = unpivot({ ...grid, fields: grid.fields.map(withoutZeros) }, 'pair', these);
        const faults = new Faults();
        const columns = readColumns(load, targetsOf(fields), lines, faults);
        const mode: Batch['mode'] = isFallback ? 'fill' : 'merge';
        accept(load, { table: 'fx', lines, columns, mode }, faults, { spot: fields[1] });
        const pairs = someOf(these.map(({ label }) => `${label.slice(3)} per ${label.slice(0, 3)}`));
        load.notes.add(`Rates: ${pairs}${isFallback ? ', for the days on which no other source has one' : ''}.`);
      }
      const ignored = proposed.filter(({ header, column }) => header !== '' && !column).map(({ header }) => header);
      if (ignored.length > 0) load.notes.add(`Ignored, as not daily exchange rates: ${someOf(ignored, 10)}.`);
    },
  };
}

/** The file does not state that its base is the euro. It is recognised by its name, or by a long list starting USD, JPY. */
export const ECB = rateSource({
  name: 'ECB euro reference rates',
  pairOf: (header) => (isCurrency(header) ? `EUR${header}` : null),
  isOwn: (headers, file) =>
    !headers.includes('EUR') &&
    (/eurofxref/i.test(file) || (headers.length > 25 && headers[1] === 'USD' && headers[2] === 'JPY')),
  isFallback: () => false,
});

/** A download from the ECB Data Portal names each series by its key. */
export const ECB_PORTAL = rateSource({
  name: ECB.name,
  pairOf: (header) => /\bEXR\.D\.([A-Z]{3})\.(EUR)\.SP00\.A\b/.exec(header)?.slice(1).reverse().join('') ?? null,
  isFallback: () => false,
});

const CUBE = { date: ['day', 'time'], quote: ['text', 'currency'], spot: ['number', 'rate'] } as const;

export const ECB_XML: Source = {
  name: ECB.name,
  lacks: SPOT_ONLY,
  heading: (rows, row, load) =>
    load.sheet.format === 'xml' && rows.at(row + 1)?.includes('Reference rates')
      ? headingWith(CUBE)(rows, row, load)
      : null,
  read(load, grid) {
    const rates = recordsOf(load, grid, CUBE).map((rate) => ({ ...rate, base: 'EUR' }));
    give(load, 'fx', rates);
  },
};

/** FXUSDCAD is Canadian dollars per US dollar. Monthly and yearly averages have one more letter, and are not read. */
export const BANK_OF_CANADA = rateSource({
  name: 'Bank of Canada daily exchange rates',
  pairOf: (header) => /^FX([A-Z]{6})$/.exec(header)?.[1] ?? null,
  isFallback: (pair) => pair.startsWith('EUR'),
});

/** The quote comes first in a series' name: DEXCAUS is Canadian dollars per US dollar, DEXUSUK US dollars per pound. */
export const FRED = rateSource({
  name: 'FRED daily exchange rates',
  pairOf(header, file) {
    // Older downloads name the series in the file's name only.
    const series = header === 'VALUE' ? (/DEX[A-Z]{4}(?=[^/]*$)/.exec(file)?.[0] ?? '') : header;
    const [quote, base] = (/^DEX([A-Z]{2})([A-Z]{2})$/.exec(series) ?? [])
      .slice(1)
      .map((code) => FRED_CURRENCIES[code]);
    return base && quote ? base + quote : null;
  },
  isFallback: () => true,
});
