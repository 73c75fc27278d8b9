const UNITS = { tn: 1e12, bn: 1e9, m: 1e6 };
const WITH_UNIT = /^(\d+\.?\d*|\.\d+)\s*(tn|bn|m)$/;

/** Drops the noise of binary fractions: 1.1 × 1e9 is 1100000000.0000002. */
export const tidy = (value: number): number => Number(value.toPrecision(14));

/** The largest unit that the amount fills, and its size. */
export const unitOf = (amount: number): [unit: string, size: number] =>
  Object.entries(UNITS).find(([, size]) => amount >= size) ?? ['', 1];

/** Reads 250m or 1.2bn. Null for any other text, a bare number too. */
export function amountWithUnit(text: string): number | null {
  const found = WITH_UNIT.exec(text);
  return found && tidy(Number(found[1]) * UNITS[found[2] as keyof typeof UNITS]);
}
