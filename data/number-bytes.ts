// Writes the shortest digits that read back as the same number, as JavaScript's own conversion does, without making a
// string. The number is scaled to 17 digits exactly, as a sum of two doubles. The nearest multiple of 100, 10 or 1 that
// is closer to it than to its neighbouring doubles then has the digits wanted.

export const NOT_WRITTEN = -1;
/** A sign, "0.", five zeros and 17 digits. */
export const LONGEST_NUMBER = 25;

/** Within these, the power of ten that scales a number is itself exact. */
const [LEAST, MOST] = [1e-5, 1e15];
/** Far more than the rounding error of the scaled number. A decision that is closer than this is not made here. */
const MARGIN = 1e-6;
const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The upper 26 bits of a double, by Veltkamp's splitting. Products of such halves are exact. */
function upperHalf(value: number): number {
  const spread = value * 134_217_729;
  return spread - (spread - value);
}

const POWER_HALVES = POWERS_OF_TEN.map(upperHalf);

/** The tables by binary exponent start at 2 to this power, which is below `LEAST`. */
const LOWEST_EXPONENT = -17;
const EXPONENTS = Array.from({ length: 68 }, (_, at) => LOWEST_EXPONENT + at);
const HALF_SPACINGS = Float64Array.from(EXPONENTS, (exponent) => 2 ** (exponent - 53));
/** The digits before the point, at the start of each binary exponent's range: 0 for 0.5, and -1 for 0.0625. */
const WHOLE_DIGITS = Int8Array.from(EXPONENTS, (exponent) => Math.floor(exponent * Math.log10(2)) + 1);
const NEXT_DECADES = Float64Array.from(WHOLE_DIGITS, (digits) => Number(`1e${digits}`));

/** The text of 0000 to 9999, each as four little-endian bytes. */
const FOUR_DIGITS = new Int32Array(10_000).map(
  (_, value) =>
    (value / 1000) | (((value / 100) % 10) << 8) | (((value / 10) % 10) << 16) | ((value % 10) << 24) | 0x30303030,
);

const bits = new DataView(new ArrayBuffer(8));

function writeEight(out: DataView, at: number, digits: number): void {
  const upper = (digits / 10_000) | 0;
  out.setInt32(at, FOUR_DIGITS[upper], true);
  out.setInt32(at + 4, FOUR_DIGITS[digits - 10_000 * upper], true);
}

/** Writes 17 digits, given as nine and eight, with `whole` of them before the point and no trailing zeros. */
function writeDigits(out: DataView, start: number, upper: number, lower: number, whole: number): number {
  let first = start + 1;
  if (whole <= 0) {
    out.setInt32(start, 0x30302e30, true);
    out.setInt32(start + 4, 0x30303030, true);
    first = start + 2 - whole;
  }
  const leading = (upper / 1e8) | 0;
  out.setUint8(first, ZERO + leading);
  writeEight(out, first + 1, upper - leading * 1e8);
  let end = first + 9;
  if (lower !== 0 || whole > 9) {
    writeEight(out, end, lower);
    end += 8;
  }
  if (whole > 0) {
    for (let at = start; at < start + whole; at += 1) out.setUint8(at, out.getUint8(at + 1));
    out.setUint8(start + whole, POINT);
  }
  while (out.getUint8(end - 1) === ZERO) end -= 1;
  return out.getUint8(end - 1) === POINT ? end - 1 : end;
}

/** Writes what `plainNumber` would, and returns the end. For the few numbers that it leaves to that, `NOT_WRITTEN`. */
export function writeNumber(out: DataView, start: number, signed: number): number {
  const value = Math.abs(signed);
  if (!(value >= LEAST && value < MOST)) return NOT_WRITTEN;
  bits.setFloat64(0, value, true);
  const top = bits.getInt32(4, true);
  // A power of two is nearer to the double below it than to the one above.
  if (((top & 0xfffff) | bits.getInt32(0, true)) === 0) return NOT_WRITTEN;
  const exponent = (top >> 20) - 1023 - LOWEST_EXPONENT;
  const whole = WHOLE_DIGITS[exponent] + (value >= NEXT_DECADES[exponent] ? 1 : 0);

  // Dekker's product: `scaled` + `error` is exact.
  const power = POWERS_OF_TEN[17 - whole];
  const scaled = value * power;
  const valueHigh = upperHalf(value);
  const valueLow = value - valueHigh;
  const powerHigh = POWER_HALVES[17 - whole];
  const powerLow = power - powerHigh;
  const error = valueHigh * powerHigh - scaled + valueHigh * powerLow + valueLow * powerHigh + valueLow * powerLow;

  let upper = (scaled * 1e-8) | 0;
  const rest = scaled - upper * 1e8 + error;
  // This is between 0.55 and 11.2, so at most one multiple of 100 is within it, and at least one whole number.
  const reach = HALF_SPACINGS[exponent] * power;
  let lower = Math.floor(rest * 0.01 + 0.5) * 100;
  let gap = Math.abs(lower - rest);
  if (gap > reach + MARGIN) {
    lower = Math.floor(rest * 0.1 + 0.5) * 10;
    gap = Math.abs(lower - rest);
    if (gap > reach + MARGIN) {
      lower = Math.floor(rest + 0.5);
      gap = Math.abs(lower - rest);
      if (gap > 0.5 - MARGIN) return NOT_WRITTEN;
    } else if (gap > 5 - MARGIN) return NOT_WRITTEN;
  }
  if (gap > reach - MARGIN) return NOT_WRITTEN;
  const carry = lower < 0 ? -1 : lower >= 1e8 ? 1 : 0;
  upper += carry;
  if (upper < 1e8 || upper >= 1e9) return NOT_WRITTEN;

  if (signed < 0) out.setUint8(start, MINUS);
  return writeDigits(out, signed < 0 ? start + 1 : start, upper, (lower - carry * 1e8) | 0, whole);
}
