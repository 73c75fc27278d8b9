// A definition's parameters in words, for screens, reports and commands alike.

/** Among a what-if's settings, this one is no parameter: it names the version of the rules to start from. */
export const RULES_VERSION = 'rules_version';
export const IN_FORCE = 'in-force';

/** A choice loses its hyphens. A long number has its thousands grouped, so that a missing zero shows. */
export function valueInWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(valueInWords).join(', ');
  if (typeof value === 'number' && value >= 1e6 && value < 1e12 && value % 1e6 === 0)
    return value < 1e9 ? `${value / 1e6}m` : `${value / 1e9}bn`;
  const text = String(value);
  if (typeof value === 'number' || /^[1-9]\d{4,14}$/.test(text))
    return Number(value).toLocaleString('en', { maximumFractionDigits: 10 });
  return /^[a-z]+(-[a-z]+)+$/.test(text) ? text.replaceAll('-', ' ') : text;
}

/** "pick: smallest score, alpha: 2". */
export function settingsInWords(settings: Iterable<[name: string, value: unknown]>): string {
  return Array.from(settings, ([name, value]) => `${name.replaceAll('_', ' ')}: ${valueInWords(value)}`).join(', ');
}
