import type { Agency } from './rows.ts';

/** A step on the common scale: 1 is AAA, 10 is BBB-, 22 is default. */
export type Notch = number;

const LETTERS = 'AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D'.split(' ');
const MOODYS = 'Aaa Aa1 Aa2 Aa3 A1 A2 A3 Baa1 Baa2 Baa3 Ba1 Ba2 Ba3 B1 B2 B3 Caa1 Caa2 Caa3 Ca C'.split(' ');
const DBRS = LETTERS.map((grade) => grade.replace('+', ' (high)').replace('-', ' (low)'));

function scale(grades: readonly string[], sameAs: Record<string, string> = {}): ReadonlyMap<string, Notch> {
  const notches = new Map(grades.map((grade, position) => [grade, position + 1]));
  for (const [grade, other] of Object.entries(sameAs)) notches.set(grade, grades.indexOf(other) + 1);
  return notches;
}

/** Each agency's grades, in its own spelling. */
export const RATING_SCALES: Record<Agency, ReadonlyMap<string, Notch>> = {
  'S&P': scale(LETTERS, { SD: 'D' }),
  "Moody's": scale(MOODYS),
  Fitch: scale(LETTERS, { RD: 'D' }),
  DBRS: scale(DBRS, { 'CC (high)': 'CC', 'CC (low)': 'CC', 'C (high)': 'C', 'C (low)': 'C', SD: 'D' }),
};

export const WITHDRAWN: readonly string[] = ['NR', 'WR'];

/** The common scale, best first, in the letters of S&P and Fitch. */
export const GRADES: readonly string[] = LETTERS;

export function notchOf(grade: string): Notch {
  return LETTERS.indexOf(grade) + 1;
}

export function gradeOf(notch: Notch): string {
  return LETTERS[notch - 1];
}

/** The mean notch; a half goes to the worse grade. */
export function meanNotch(notches: readonly Notch[]): Notch {
  return Math.floor(notches.reduce((sum, notch) => sum + notch, 0) / notches.length + 0.5);
}
