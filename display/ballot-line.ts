// A ballot as one line, which the proposal's page writes and the workspace reads:
//
//     IWB-BALLOT-V1 P3 FOR MFRGG ZDFMZ ...
//
// Only its letters and digits count, in either case, so no wrapping, quoting or change of encoding alters it. The code is
// base 32 (RFC 4648) of a checksum, a length, the start of the page's hash, and the member and comment as JSON.
import { sha256 } from './sha256.ts';

export interface SentBallot {
  number: number;
  choice: 'for' | 'against' | 'abstain';
  member: string;
  comment: string;
  /** The hash of the page that the member read. A line carries its first 32 digits. */
  page: string;
}

export const LONGEST_COMMENT = 2000;
/** The id of the element that holds a page's data, by which a page is told from a ballot. */
export const PAGE_DATA = 'iwb-proposal-data';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
/** In hexadecimal digits. */
const SIZE = { checksum: 10, length: 4, page: 32 };
const HEAD = SIZE.checksum + SIZE.length + SIZE.page;

const hexOf = (text: string): string =>
  Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, '0')).join('');
const textOf = (hex: string): string =>
  new TextDecoder().decode(Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16)));

function encoded(hex: string): string {
  const bits = hex.replace(/./g, (digit) => parseInt(digit, 16).toString(2).padStart(4, '0'));
  return bits.replace(/.{1,5}/g, (five) => ALPHABET[parseInt(five.padEnd(5, '0'), 2)]);
}

/** The first `digits` hexadecimal digits of a code, or fewer if it ends before them. */
function decoded(code: string, digits: number): string {
  const letters = /^[A-Z2-7]*/.exec(code.slice(0, Math.ceil((4 * digits) / 5)))?.[0] ?? '';
  const bits = letters.replace(/./g, (letter) => ALPHABET.indexOf(letter).toString(2).padStart(5, '0'));
  return (bits.match(/.{4}/g) ?? [])
    .map((four) => parseInt(four, 2).toString(16))
    .join('')
    .slice(0, digits);
}

/** It covers the number and the choice too, which a reader could retype. */
const checksumOf = (number: number, choice: string, body: string): string =>
  sha256(`${number} ${choice} ${body}`).slice(0, SIZE.checksum);

export function ballotLine({ number, choice, member, comment, page }: SentBallot): string {
  const words = hexOf(JSON.stringify([member, comment.trim()]));
  const body = words.length.toString(16).padStart(SIZE.length, '0') + page.slice(0, SIZE.page) + words;
  const code = encoded(checksumOf(number, choice, body) + body).replace(/.{10}(?=.)/g, '$& ');
  return `IWB-BALLOT-V1 P${number} ${choice.toUpperCase()} ${code}`;
}

const VERBS = { for: 'votes for', against: 'votes against', abstain: 'abstains on' };

/** The line, after a sentence that tells a reader what it holds. Only the line is recorded. */
export function ballotText(ballot: SentBallot): string {
  const { member, choice, number } = ballot;
  return `${member} ${VERBS[choice]} proposal ${number}. Only the code counts, so do not edit this.\n${ballotLine(ballot)}`;
}

/** What a line appears to say. If it is damaged, any of this may be missing or wrong. */
export type Legible = { [Key in Exclude<keyof SentBallot, 'comment'>]: SentBallot[Key] | null };

export interface FoundBallot {
  /** The start of its code, which tells one ballot from another even if one is cut short. */
  mark: string;
  /** Null if it is damaged. */
  ballot: SentBallot | null;
  legible: Legible;
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return null;
  }
}

function ballotAt(text: string): FoundBallot {
  const [start = '', digits = '', word = ''] = /^P(\d{1,9})(FOR|AGAINST|ABSTAIN)/.exec(text) ?? [];
  const [number, choice, code] = [Number(digits), word.toLowerCase() as SentBallot['choice'], text.slice(start.length)];
  const mark = text.slice(0, start.length + 8);
  if (start === '') return { mark, ballot: null, legible: { number: null, choice: null, member: null, page: null } };
  const length = parseInt(decoded(code, HEAD).slice(SIZE.checksum, SIZE.checksum + SIZE.length), 16);
  const hex = decoded(code, HEAD + (length || 0));
  const [page, words] = [hex.slice(HEAD - SIZE.page, HEAD), textOf(hex.slice(HEAD))];
  const member = parsed(/^\[("(?:[^"\\]|\\.)*"),/s.exec(words)?.[1] ?? '') as string | null;
  const all = parsed(words);
  const comment: unknown = Array.isArray(all) ? all[1] : null;
  const isSound = hex.slice(0, SIZE.checksum) === checksumOf(number, choice, hex.slice(SIZE.checksum));
  return {
    mark,
    ballot:
      isSound && member !== null && typeof comment === 'string' ? { number, choice, member, comment, page } : null,
    legible: { number, choice, member, page: page.length === SIZE.page ? page : null },
  };
}

/** Every ballot in a text, whatever surrounds it. */
export function ballotsIn(text: string): FoundBallot[] {
  // Some mail programs quote with the sender's initials, as in "JD> ".
  const bare = text.replace(/^[ \t>]*[A-Za-z]{1,4}>/gm, '').replace(/[^A-Za-z0-9]/g, '');
  return bare.toUpperCase().split('IWBBALLOTV1').slice(1).map(ballotAt);
}
