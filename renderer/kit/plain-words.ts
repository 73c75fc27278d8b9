import { valueInWords } from '../../display/settings.ts';

/** A key of a definition as a label: max_age_years is "Max age years". */
export function nameInWords(name: string): string {
  const words = name
    .replaceAll('_', ' ')
    .replace(/^own\./, 'own ')
    .replace(/^isin/, 'ISIN');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function choicesInWords(choices: readonly string[]): { value: string; label: string }[] {
  return choices.map((value) => ({ value, label: valueInWords(value) }));
}
