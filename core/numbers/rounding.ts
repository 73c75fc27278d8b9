import { Decimal } from 'decimal.js';

const POWERS_OF_TEN: readonly (number | undefined)[] = Array.from({ length: 16 }, (_, power) => 10 ** power);

/** Half away from zero, on the decimal digits and not the binary value: 101.06145 becomes 101.0615. */
export function round(value: number, decimals: number): number {
  if (Number.isInteger(value)) return value + 0;
  const scale = POWERS_OF_TEN[decimals] ?? 10 ** decimals;
  const scaled = Math.abs(value) * scale;
  // Far from a half, binary and decimal rounding agree, and binary is a hundred times as fast.
  if (scaled < 1e9 && Math.abs(scaled - Math.floor(scaled) - 0.5) > 1e-4)
    return (Math.sign(value) * Math.round(scaled)) / scale + 0;
  return new Decimal(value).toDecimalPlaces(decimals, Decimal.ROUND_HALF_UP).toNumber() + 0;
}

/** Rounds only where a definition asks for it. */
export function roundIf(value: number, decimals: number | undefined): number {
  return decimals === undefined ? value : round(value, decimals);
}
