import type { DecimalMark } from '../choices.ts';

// A short number with decimals, as most prices are, is packed into a negative 32-bit integer from which its text can
// be made again. Below the sign, inverted: 27 bits of digits, one for a decimal comma, and three for the decimals.

const [COMMA, POINT, ZERO] = [0x2c, 0x2e, 0x30];
const [DIGITS_BELOW, MOST_DECIMALS, HAS_COMMA] = [1 << 27, 7, 8];
const POWERS_OF_TEN = Float64Array.from({ length: MOST_DECIMALS + 1 }, (_, power) => Number(`1e${power}`));

/** 0 where the text is no such number. */
export function packed(text: Uint8Array, start: number, end: number): number {
  if (end - start > 10) return 0;
  let digits = 0;
  let mark = -1;
  for (let at = start; at < end; at += 1) {
    const digit = text[at] - ZERO;
    if (digit >= 0 && digit <= 9 && digits < DIGITS_BELOW) digits = digits * 10 + digit;
    else if (mark < 0 && (text[at] === POINT || text[at] === COMMA)) mark = at;
    else return 0;
  }
  const decimals = end - 1 - mark;
  if (mark <= start || decimals < 1 || decimals > MOST_DECIMALS || digits >= DIGITS_BELOW) return 0;
  if (text[start] === ZERO && mark > start + 1) return 0;
  return ~((digits << 4) | (text[mark] === COMMA ? HAS_COMMA : 0) | decimals);
}

export function textOfPacked(code: number): string {
  const decimals = ~code & MOST_DECIMALS;
  const digits = String(~code >> 4).padStart(decimals + 1, '0');
  return digits.slice(0, -decimals) + (~code & HAS_COMMA ? ',' : '.') + digits.slice(-decimals);
}

/** NaN where it has the other mark. Both terms are exact, so their quotient is the correctly rounded value. */
export function valueOfPacked(code: number, mark: DecimalMark): number {
  if (Boolean(~code & HAS_COMMA) !== (mark === 'comma')) return NaN;
  return (~code >> 4) / POWERS_OF_TEN[~code & MOST_DECIMALS];
}

/** Like 101.250, whose mark may also group thousands. */
export function packedSuitsBothMarks(code: number): boolean {
  return (~code & MOST_DECIMALS) === 3 && ~code >> 4 >= 1000 && ~code >> 4 < 1_000_000;
}
