/** Patterns with Unicode's classes of letters are slow to compile, and nearly all names need none. */
export const isAsciiText = (text: string): boolean => /^[ -~]*$/.test(text);

/** A name without its case, accents, spaces and punctuation, for looking it up. */
export function keyOf(name: string): string {
  if (isAsciiText(name)) return name.toLowerCase().replace(/[^a-z\d]/g, '');
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The words of a name, however they are joined: "DATE_MATURITY", "asOfDate". */
export function wordsOf(name: string): string[] {
  if (isAsciiText(name))
    return (
      name
        .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
        .toLowerCase()
        .match(/[a-z\d]+/g) ?? []
    );
  return name
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .split(/[^\p{L}\p{N}]+/u)
    .map(keyOf)
    .filter(Boolean);
}

/** A key that ignores word order, so that "Date of maturity" equals "maturity date". */
export function unorderedKey(name: string): string {
  return wordsOf(name)
    .filter((word) => word !== 'of' && word !== 'the')
    .sort()
    .join(' ');
}
