export function looksLikeIsin(text: string): boolean {
  return /^[A-Z]{2}[A-Z0-9]{9}\d$/.test(text);
}

/** The ISO 6166 check digit of an ISIN's first eleven characters: Luhn's sum, with A to Z as 10 to 35. */
export function isinCheckDigit(body: string): number {
  const digits = body.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
  let sum = 0;
  for (let fromEnd = 0; fromEnd < digits.length; fromEnd += 1) {
    const term = Number(digits[digits.length - 1 - fromEnd]) * (fromEnd % 2 === 0 ? 2 : 1);
    sum += term > 9 ? term - 9 : term;
  }
  return (10 - (sum % 10)) % 10;
}

export function isValidIsin(text: string): boolean {
  return looksLikeIsin(text) && isinCheckDigit(text.slice(0, 11)) === Number(text[11]);
}
