type Figure = number | null | undefined;

/** Shown in place of a missing figure. */
export const NO_FIGURE = '–';

const formats = new Map<string, Intl.NumberFormat>();

/** Formats are cached by `key`, since creating one is slow. */
function formatted(value: Figure, key: string, options: Intl.NumberFormatOptions): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return NO_FIGURE;
  let format = formats.get(key);
  if (!format) formats.set(key, (format = new Intl.NumberFormat('en-US', { signDisplay: 'negative', ...options })));
  return format.format(value).replace('-', '−');
}

function fixed(value: Figure, style: 'decimal' | 'percent', decimals: number, signed: boolean): string {
  const signDisplay = signed ? 'exceptZero' : 'negative';
  const options = { style, signDisplay, minimumFractionDigits: decimals, maximumFractionDigits: decimals } as const;
  return formatted(value, `${style} ${signDisplay} ${decimals}`, options);
}

/** 1,234.50, or +1,234.50 when signed. What rounds to zero has no sign. */
export function formatNumber(value: Figure, decimals = 2, { signed = false } = {}): string {
  return fixed(value, 'decimal', decimals, signed);
}

/** Takes a fraction: 0.0125 is 1.25%. */
export function formatPercent(fraction: Figure, decimals = 2, { signed = false } = {}): string {
  return fixed(fraction, 'percent', decimals, signed);
}

/** 12.3bn, for a summary. A grid gives the whole figure. */
export function formatAmount(value: Figure): string {
  const units: Record<string, string> = { K: 'k', M: 'm', B: 'bn', T: 'tn' };
  return formatted(value, 'compact', { notation: 'compact', maximumFractionDigits: 1 }).replace(
    /[KMBT]$/,
    (unit) => units[unit],
  );
}

/** 1 row; 1,200 rows. */
export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count, 0)} ${count === 1 ? singular : plural}`;
}

/** The class that colours a change, given its formatted text: the sign is there too, so colour is not the only signal. */
export function signClass(text: string): string | undefined {
  if (text.startsWith('+')) return 'positive';
  return text.startsWith('−') ? 'negative' : undefined;
}

/** Yield (%). */
export function withUnit({ label, unit }: { label: string; unit?: string | null | undefined }): string {
  return unit ? `${label} (${unit})` : label;
}
