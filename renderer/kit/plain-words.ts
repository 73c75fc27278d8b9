import { formatNumber } from './formats.ts';

/** A key of a definition as a label: max_age_years is "Max age years". */
export function nameInWords(name: string): string {
  const words = name.replaceAll('_', ' ').replace(/^isin/, 'ISIN');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** One of a parameter's choices, without its hyphens. A long number has its thousands apart, so that a missing zero shows. */
export function choiceInWords(value: string): string {
  if (/^[1-9]\d{4,14}$/.test(value)) return formatNumber(Number(value), 0);
  return /^[a-z]+(-[a-z]+)+$/.test(value) ? value.replaceAll('-', ' ') : value;
}

/** For a select. */
export function choicesInWords(choices: readonly string[]): { value: string; label: string }[] {
  return choices.map((value) => ({ value, label: choiceInWords(value) }));
}

/** "pick: smallest score, alpha: 2". The service words a run's label in the same way. */
export function settingsInWords(settings: Iterable<[name: string, value: string]>): string {
  return Array.from(settings, ([name, value]) => `${name.replaceAll('_', ' ')}: ${choiceInWords(value)}`).join(', ');
}
