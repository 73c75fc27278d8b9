import type { DecimalMark } from '../choices.ts';

export interface Figure {
  value: number;
  /** The notation that was used, where it changes the meaning of the digits. */
  form: 'plain' | 'percent' | 'thirty-seconds' | 'scaled';
}

const [ZERO, NINE, POINT] = ['0', '9', '.'].map((mark) => mark.charCodeAt(0));
const LONGEST_FIGURE = 60;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** The fast path: parses digits with at most one point, which covers nearly all cells. NaN for anything else. */
export function plainNumber(text: string): number {
  let digits = 0;
  let point = -1;
  for (let at = 0; at < text.length; at += 1) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= NINE) digits = digits * 10 + (code - ZERO);
    else if (code === POINT && point < 0) point = at;
    else return NaN;
  }
  if (text.length === (point < 0 ? 0 : 1) || text.length > LONGEST_FIGURE) return NaN;
  // Up to 15 digits, both terms are exact, so their quotient is the correctly rounded value.
  if (text.length > 15) return Number(text);
  return point < 0 ? digits : digits / POWERS_OF_TEN[text.length - 1 - point];
}

/** Multiplies by a power of ten without leaving binary noise: 1.1 million is 1100000 exactly. */
export function scaled(value: number, factor: number): number {
  return factor === 1 ? value : Number((value * factor).toPrecision(15));
}

function decimalPattern(mark: string, otherMark: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}([${otherMark} '’])(?:\d{3}\1|\d{2}\1(?=\d\d\1|\d{3}(?!\1)))*\d{3}`;
  return new RegExp(String.raw`^(?=[${mark}]?\d)(?:${grouped}|\d*)(?:[${mark}]\d*)?(?:e[-+]?\d{1,3})?$`, 'i');
}

const DECIMALS: Record<DecimalMark, RegExp> = { point: decimalPattern('.', ','), comma: decimalPattern(',', '.') };
const CURRENCY_SIGN =
  /^(?:(?:US|CA?|AU?|NZ)?\$|[£€¥]|(?:USD|CAD|EUR|GBP|CHF|JPY) )\s*|\s*(?:[$£€¥]| (?:USD|CAD|EUR|GBP|CHF|JPY))$/;
const MAGNITUDES: Partial<Record<string, number>> = {
  ...{ k: 1e3, thousand: 1e3, m: 1e6, mm: 1e6, mn: 1e6, mio: 1e6, mln: 1e6, million: 1e6 },
  ...{ b: 1e9, bn: 1e9, bln: 1e9, mrd: 1e9, billion: 1e9 },
};

function decimal(text: string, mark: DecimalMark): number | null {
  if (!DECIMALS[mark].test(text)) return null;
  const digits = text.replace(mark === 'point' ? /[, '’]/g : /[. '’]/g, '');
  return Number(digits.replace(',', '.'));
}

/** 4¼, 4 1/4 or 1/8, in the halves, quarters, eighths and so on that markets use. */
function fraction(text: string): number | null {
  const parts = /^(?:(\d+)[ -]+)?(\d{1,3})\/(2|4|8|16|32|64|128|256)$/.exec(text);
  if (!parts || Number(parts[2]) >= Number(parts[3])) return null;
  return Number(parts.at(1) ?? 0) + Number(parts[2]) / Number(parts[3]);
}

/** 99-16 is 99 16/32. A plus is half a 32nd, and a third digit counts eighths of one. */
function thirtySeconds(text: string): number | null {
  const parts = /^(\d{1,3})[-'’]([0-2]\d|3[01])(?: ?(\+)|(?<=-\d\d)([0-7])| (\d\/\d))?$/.exec(text);
  if (!parts) return null;
  const rest = parts[5] ? fraction(parts[5]) : parts[3] ? 0.5 : Number(parts.at(4) ?? 0) / 8;
  return rest === null ? null : Number(parts[1]) + (Number(parts[2]) + rest) / 32;
}

function unsigned(text: string, mark: DecimalMark): Figure | null {
  const [, digits, suffix] = /^(.*?)\s*(%|[a-z]*)$/is.exec(text) ?? ['', '', ''];
  const value = decimal(digits, mark) ?? fraction(digits);
  if (value === null) {
    const price = thirtySeconds(text);
    return price === null ? null : { value: price, form: 'thirty-seconds' };
  }
  if (suffix === '' || suffix === '%') return { value, form: suffix ? 'percent' : 'plain' };
  const factor = MAGNITUDES[suffix.toLowerCase()];
  return typeof factor === 'number' ? { value: scaled(value, factor), form: 'scaled' } : null;
}

/** Parses a number as people and spreadsheets write it, or returns null. */
export function parseFigure(written: string, mark: DecimalMark): Figure | null {
  if (written.length > LONGEST_FIGURE || /[²³¹]/.test(written)) return null;
  const text = written
    .replace(/[¼-¾⅛-⅞]/, ' $&')
    .normalize('NFKC')
    .replace('⁄', '/')
    .replace(/[−–]/g, '-')
    .replace(/^'/, '')
    .trim()
    .replace(CURRENCY_SIGN, '');
  const negative = /^\((.+)\)$|^-\s*(.+)$|^(.+)-$/.exec(text);
  const magnitude = negative ? (negative.at(1) ?? negative.at(2) ?? negative[3]) : text.replace(/^\+/, '');
  const figure = unsigned(magnitude.replace(CURRENCY_SIGN, ''), mark);
  if (!figure || !Number.isFinite(figure.value)) return null;
  return negative ? { ...figure, value: 0 - figure.value } : figure;
}

/** The sign or code of a currency that a figure is written with. */
export function currencySignOf(written: string): string | null {
  const magnitude = written.normalize('NFKC').replace(/^['(\s+−–-]+|[)\s-]+$/g, '');
  return CURRENCY_SIGN.exec(magnitude)?.[0].trim() ?? null;
}

/** Returns the only decimal mark with which the text parses, `either` if the two give different numbers, or else null. */
export function markShownBy(text: string): DecimalMark | 'either' | null {
  if (!text.includes('.') && !text.includes(',')) return null;
  const [point, comma] = [parseFigure(text, 'point'), parseFigure(text, 'comma')];
  if (point && comma) return point.value === comma.value ? null : 'either';
  return point ? 'point' : comma && 'comma';
}

/** Parses with either decimal mark, trying the point first. Use it to classify cells, never to store them. */
export function roughValue(text: string): number | undefined {
  return (parseFigure(text, 'point') ?? parseFigure(text, 'comma'))?.value;
}

export const isFigure = (text: string): boolean => roughValue(text) !== undefined;
