import { isCurrency } from '../../../core/market/codes.ts';
import { memoize } from '../../../core/memoize.ts';
import { DATE_ORDERS, type DateOrder, type Unit } from '../choices.ts';
import { isAsciiText, keyOf, unorderedKey } from '../values/key.ts';

export interface Header {
  /** The name without its unit, for looking it up. */
  key: string;
  /** A key that ignores the order of the words. */
  unordered: string;
  /** The currency that the header states for its values. */
  currency: string | null;
  unit: Unit | null;
  percent: boolean;
}

const MONEY = String.raw`(?:(?:US|CA?)?\$|[£€¥]|USD|CAD|EUR|GBP|JPY|CHF|AUD|NZD|SEK|NOK|DKK|SGD|HKD|CNY|KRW|PLN|CZK|HUF|MXN|BRL|INR|ZAR|ILS|local(?: currency| ccy)?|lcy|ccy)`;

const IS_MONEY = new RegExp(`^${MONEY}$`);

function unitPattern(words: string, letter: string): RegExp {
  const unit = String.raw`(?:in[ _])?(?:${MONEY}[ _]?)?(?:${words})(?:[ _](?:of[ _])?${MONEY})?`;
  return new RegExp(String.raw`(?<![${letter}\d])${unit}(?![${letter}\d])\.?`, 'iu');
}

const UNIT_WORDS: [Unit, string][] = [
  ['billion', 'billions?|bn|bln|bil|mrd|b(?=[)\\]]|$)'],
  ['million', 'millions?|mm|mn|mln|mio|mil|m(?:EUR|USD|GBP|CAD|CHF|[£€$])|m(?=[)\\]]|$| (?:nominal|[A-Z]{3}))'],
  ['thousand', "thousands?|tsd|T(?:EUR|CHF)|(?:x ?1,?|['’])?000(?:'?s)?|k(?=[)\\]]|$)"],
  ['hundredth', 'pence|cents|GBX|bps?|basis points|p(?=\\))'],
];

const unitPatterns = memoize((isAscii: boolean) =>
  UNIT_WORDS.map(([unit, words]): [Unit, RegExp] => [unit, unitPattern(words, isAscii ? 'a-z' : '\\p{L}')]),
);

/** A remark that says how a value is written, not what it is. "(dirty)" is not one, so "Price (dirty)" is not a price. */
const REMARK = new RegExp(
  String.raw`^\d$|^(?:[\s,%]|${MONEY}|in|of|par|per ?cent|pct|nominal|face(?: value)?|shares|units|p\.?a\.?|per (?:£?100|share|year|annum)|32nds|equiv(?:alent|\.)?|eq\.?|iso|mic|code|optional|required)*$`,
  'i',
);
const DATE_FORMAT = /\b[dmy]{1,4}[-/.][dmy]{1,4}[-/.][dmy]{1,4}\b/i;
const TRAILING_REMARK = new RegExp(
  String.raw`(?<=\w)[ _,]+(?:in[ _])?(?:${MONEY}(?:[ _]equiv(?:alent|\.)?)?|pct|percent|%)\s*$`,
  'i',
);

const SIGNS = Object.entries({
  CAD: /\bCA?\$/,
  AUD: /\bAU?\$/,
  USD: /\bUS\$/,
  GBP: /£|\bGB[pX]\b|\bpence\b/,
  EUR: /€/,
  JPY: /¥/,
});

/** The one currency that a header or a title names, as in "Amount (USD m)". A bare $ could be any dollar. */
export function currencyNamedIn(text: string): string | null {
  const codes = (text.match(/(?<![A-Z])(?:[MT](?=EUR|USD|GBP|CHF))?[A-Z]{3}(?![A-Z])|(?<=_)[a-z]{3}$/g) ?? [])
    .map((code) => code.slice(-3).toUpperCase())
    .filter((code) => IS_MONEY.test(code) && isCurrency(code));
  const named = new Set([...codes, ...SIGNS.flatMap(([code, sign]) => (sign.test(text) ? code : []))]);
  return named.size === 1 ? [...named][0] : null;
}

export const parseHeader = memoize((text: string): Header => {
  const line = text
    .slice(0, 200)
    .replace(/\s+/g, ' ')
    .replace(/\bGBp\b/, 'pence')
    .replace(/[¹²³⁴†]+$/, '')
    .replace(DATE_FORMAT, '');
  // A unit needs a name before it: a column called "M" or "K" has none.
  const found = unitPatterns(isAsciiText(line)).find(([, words]) => (words.exec(line)?.index ?? 0) > 0);
  const name = (found ? line.replace(found[1], '') : line)
    .replace(/[([]([^)\]]*)[)\]]/g, (whole, inner: string) => (REMARK.test(inner) ? '' : whole))
    .replace(TRAILING_REMARK, '');
  const currency = keyOf(name) === keyOf(line) && !/[$£€¥]/.test(line) ? null : currencyNamedIn(text);
  return {
    key: keyOf(name),
    unordered: unorderedKey(name),
    currency,
    // Bloomberg's field is in millions, and does not say so.
    unit: found?.[0] ?? (keyOf(name) === 'eqyfloat' ? 'million' : null),
    percent: /%|percent|(?<![a-z])pct/i.test(line),
  };
});

/** The order that a header such as "Date (mm/dd/yyyy)" states. */
export function orderNamedIn(header: string): DateOrder | undefined {
  const letters = DATE_FORMAT.exec(header)?.[0]
    .toLowerCase()
    .replace(/(\w)\w*\W?/g, '$1');
  return DATE_ORDERS.find((order) => order === letters);
}

/** Whether a cell under a header only gives its unit or format, such as "£ million" or "%". */
export function isUnitLabel(text: string): boolean {
  return text.length < 40 && parseHeader(`x (${text.replace(/[()[\]]/g, '')})`).key === 'x';
}

/** The unit that a title or a footnote names, as in "Amounts in £ million". */
export function unitNamedIn(sentence: string): Unit | null {
  if (/billions?\b|\bbn\b|[£$€]bn\b/i.test(sentence)) return 'billion';
  if (/millions?\b|\b(?:mn|mio|mln)\b|[£$€]mm?\b|\b(?:in|USD|CAD|EUR|GBP) mm?\b/i.test(sentence)) return 'million';
  return /thousands?\b|['’]000\b|\b000s\b/i.test(sentence) ? 'thousand' : null;
}
