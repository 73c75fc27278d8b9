// A short number with decimals, which most prices are, is packed into a negative 32-bit integer from which its text can
// be restored. The bits below the sign are inverted: 27 for the digits, one for a decimal comma, three for the
// decimals.

export const COMMA = 0x2c;
export const POINT = 0x2e;
export const ZERO = 0x30;
export const NINE = 0x39;
const DIGITS_BELOW = 1 << 27;
const MOST_DECIMALS = 7;
const HAS_COMMA = 8;
/** Nine digits and the mark. */
const LONGEST = 10;
const POWERS_OF_TEN = Float64Array.from({ length: MOST_DECIMALS + 1 }, (_, power) => Number(`1e${power}`));

/** Parses and packs such numbers, stopping at the first byte that cannot be part of one. */
export class Packer {
  /** The position after the last number read. */
  end = 0;

  /** Returns 0 if no such number starts there. `separator` ends a number even if it is a comma. */
  read(text: Uint8Array, start: number, separator: number): number {
    const limit = Math.min(text.length, start + LONGEST);
    let digits = 0;
    let at = start;
    let code = 0;
    for (; at < limit && (code = text[at]) >= ZERO && code <= NINE; at += 1)
      digits = (Math.imul(digits, 10) + code - ZERO) | 0;
    const mark = at;
    if (mark === start || mark === limit || (code !== POINT && code !== COMMA) || code === separator) return 0;
    const comma = code === COMMA ? HAS_COMMA : 0;
    for (at += 1; at < limit && (code = text[at]) >= ZERO && code <= NINE; at += 1)
      digits = (Math.imul(digits, 10) + code - ZERO) | 0;
    this.end = at;
    const decimals = at - 1 - mark;
    if (decimals < 1 || decimals > MOST_DECIMALS || digits >= DIGITS_BELOW) return 0;
    if (mark > start + 1 && text[start] === ZERO) return 0;
    return ~((digits << 4) | comma | decimals);
  }
}

export function textOfPacked(code: number): string {
  const decimals = ~code & MOST_DECIMALS;
  const digits = String(~code >> 4).padStart(decimals + 1, '0');
  return digits.slice(0, -decimals) + (hasComma(code) ? ',' : '.') + digits.slice(-decimals);
}

export const hasComma = (code: number): boolean => (~code & HAS_COMMA) !== 0;

/** Both operands are exact, so the quotient is correctly rounded. */
export const valueOfPacked = (code: number): number => (~code >> 4) / POWERS_OF_TEN[~code & MOST_DECIMALS];

/** Whether the number is like 101.250, where the mark could also be a thousands separator. */
export function packedSuitsBothMarks(code: number): boolean {
  return (~code & MOST_DECIMALS) === 3 && ~code >> 4 >= 1000 && ~code >> 4 < 1_000_000;
}
