/** A key of a definition as a label: max_age_years is "Max age years". */
export function nameInWords(name: string): string {
  const words = name.replaceAll('_', ' ').replace(/^isin/, 'ISIN');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** One of a parameter's choices, without its hyphens. Numbers, dates and grades stay as they are. */
export function choiceInWords(value: string): string {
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
