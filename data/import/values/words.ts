import { attributeName } from '../../../core/market/attributes.ts';
import { countryNames, currencyNames, isCountry, isCurrency } from '../../../core/market/codes.ts';
import { looksLikeIsin } from '../../../core/market/isin.ts';
import { RATING_SCALES } from '../../../core/market/ratings.ts';
import type { Agency } from '../../../core/market/rows.ts';
import { memoize } from '../../../core/memoize.ts';
import { withoutGuard } from '../../csv.ts';
import { TABLES, type TableSpec } from '../../tables.ts';
import type { Complaint } from '../wording.ts';
import { keyOf } from './key.ts';
import { SPELLINGS } from './spellings.ts';

/** The allowed values of a column that has a fixed list. */
export function choicesOf(column: string): readonly string[] {
  return Object.values<TableSpec>(TABLES).find(({ columns }) => column in columns)?.columns[column].choices ?? [];
}

const dictionary = memoize((column: string): ReadonlyMap<string, string> => {
  const words = new Map(choicesOf(column).map((choice) => [keyOf(choice), choice]));
  if (column === 'country')
    for (const [code, name] of ['de', 'fr', 'en'].flatMap((language) => [...countryNames(language)]))
      words.set(keyOf(name), code);
  if (column === 'currency')
    for (const [code, name] of ['de', 'fr', 'en'].flatMap(currencyNames)) words.set(keyOf(name), code);
  for (const [clean, others] of Object.entries(SPELLINGS[column] ?? {}))
    for (const other of others.split(',')) words.set(keyOf(other), clean);
  return words;
});

export function knownSpelling(column: string, text: string): string | undefined {
  // Bloomberg adds the end-of-month rule to a day count.
  return dictionary(column).get(column === 'day_count' ? keyOf(text).replace(/(?:non)?eom$/, '') : keyOf(text));
}

function choice(column: string, text: string): string | Complaint {
  const remedy = `Write one of: ${column === 'dividend_type' ? 'regular, ' : ''}${choicesOf(column).join(', ')}.`;
  return (
    knownSpelling(column, text) ?? {
      cause: `This is not a known ${column.replaceAll('_', ' ')}.`,
      remedy,
      unknownIn: column,
    }
  );
}

const SIGNS = new Map(Object.entries({ '£': 'GBP', '€': 'EUR', C$: 'CAD', CA$: 'CAD', US$: 'USD', A$: 'AUD' }));

const CENTS = new Map(
  Object.entries({ GBP: ['GBp'], ZAR: ['ZAc', 'ZAC', 'ZAr'], ILS: ['ILA', 'ILa', 'ILs'], USD: ['USc', 'USd'] }).flatMap(
    ([whole, codes]) => codes.map((code) => [code, whole] as const),
  ),
);

/** If the text names a minor unit, such as GBp, returns its major currency. */
export function wholeOfCents(text: string): string | undefined {
  if (/^(?:gbx|pence|british pence|pence sterling)$/i.test(text)) return 'GBP';
  return CENTS.get(text);
}

function currency(text: string): string | Complaint {
  const whole = wholeOfCents(text);
  if (whole !== undefined)
    return {
      cause: `This stands for pence or cents, not for ${whole}, and the sheet has no prices to convert.`,
      remedy: `Write ${whole}. Then import closes in ${whole}, or with a currency column of their own, or with --unit close=hundredth.`,
      unknownIn: 'currency',
    };
  if (isCurrency(text)) return text;
  return SIGNS.get(text) ?? knownSpelling('currency', text) ?? text.toUpperCase();
}

const MANGLED = 'Format the column as text in Excel, and enter or import the ids again.';

function identifier(text: string): string | Complaint {
  if (/^\d(?:[.,]\d+)?E\+\d+$|^\d[.,]\d+E\d+$/i.test(text))
    return { cause: 'Excel has turned this id into a rounded number.', remedy: MANGLED };
  if (/^\d{4}-\d\d-\d\d$|^\d{1,2}-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)$/.test(text))
    return { cause: 'This is a date, not an id: Excel may have converted it.', remedy: MANGLED };
  const bare = text.replace(/^'/, '');
  const isin = bare.toUpperCase().replace(/^\/ISIN\/|(?: ISIN)? (?:GOVT|CORP)$/g, '');
  return looksLikeIsin(isin) ? isin : bare;
}

/** Normalises the spelling of a text cell. Text that is not recognised is left for the table's validation. */
export function cleanWord(column: string, written: string): string | Complaint {
  // Text from a web page may contain invisible characters, which would make equal names differ.
  const text = withoutGuard(written)
    .normalize()
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/[\u00a0\u2007\u202f]/g, ' ')
    .trim();
  switch (column) {
    case 'id':
    case 'isin':
    case 'new_id':
      return identifier(text);
    case 'currency':
    case 'base':
    case 'quote':
      return currency(text);
    case 'country':
      // Listing the countries' names takes longer than reading thousands of rows.
      return /^[A-Z]{2}$/.test(text) && isCountry(text) ? text : (knownSpelling(column, text) ?? text.toUpperCase());
    case 'exchange':
      return knownSpelling(column, text) ?? text.toUpperCase();
    case 'calendar':
      return knownSpelling('exchange', text) ?? text.toUpperCase();
    case 'attribute':
      return attributeName(text) || { cause: 'This is not a name.', remedy: 'Give it a name, such as esg_score.' };
    case 'fixing':
    case 'parent':
      return knownSpelling(column, text) ?? text;
    default:
      return choicesOf(column).length > 0 ? choice(column, text) : text;
  }
}

/** A watch, an outlook, or a mark for provisional, unsolicited or structured: none of them changes the grade. */
const REMARKS =
  /^\(P\) ?|\s*\/?\*[-+]?$|[ /]+\(?(?:(?:outlook:? )?(?:stable|positive|negative|developing|evolving)(?: outlook| trend)?|pos|neg|sta|stb|(?:credit ?)?watch.*|cw.*|ur.*|rw[npe])\)?$|\s*\((?:sf|exp|p)\)$|(?<=[-+\dA-D)]) ?(?:u|e|sf|pi)$/g;

function gradeKey(grade: string): string {
  return grade
    .toUpperCase()
    .replace(/[−–]/g, '-')
    .replace(/[ ()]/g, '')
    .replace(/H(?:IGH)?$/, '+')
    .replace(/L(?:OW)?$/, '-');
}

/** The rating as its agency writes it, or the text itself if it is not on that agency's scale. */
export function cleanRating(agency: Agency, text: string): string {
  // No rating is that long, and the search for remarks slows with the square of the length.
  if (text.length > 100) return text;
  const bare = text
    .replace(/(?<=[ (/])(?:[A-Z][a-z]{2,}|[E-Z][A-Z]{2,}|CW[A-Z]*)\b(?<![ABC]aa)/g, (word) => word.toLowerCase())
    .replace(REMARKS, '');
  if (/^(?:nr|notrated|unrated)$/.test(keyOf(bare))) return 'NR';
  if (/^(?:wr|wd|withdrawn|discontinued)$/.test(keyOf(bare))) return 'WR';
  if (agency !== 'DBRS' && /[HL]|ow|igh/i.test(bare)) return text;
  return [...RATING_SCALES[agency].keys()].find((grade) => gradeKey(grade) === gradeKey(bare)) ?? text;
}
