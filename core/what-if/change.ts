// A hypothetical change to the market, and the line of text that stands for it in an address or a command.
import { type Day, iso, parseIso } from '../dates/day.ts';
import { Failure } from '../failure.ts';
import { amountWithUnit, tidy, unitOf } from '../numbers/amounts.ts';
import { oneOf } from '../words.ts';

/** Moves one fact of a security. `by` is face for an amount, notches for a rating (up is better), and otherwise percent. */
export interface Shift {
  kind: 'amount' | 'rating' | 'price' | 'float' | 'trading';
  /** A security's id. For a rating it may be an issuer's name, which stands for all of its bonds. */
  subject: string;
  by: number;
}

/** A plain bond with the issuer, currency, conventions and ratings of the bond `subject`. */
export interface NewIssue {
  kind: 'issue';
  subject: string;
  coupon: number;
  maturity: Day;
  amount: number;
  price: number;
}

export type MarketChange = Shift | NewIssue;

const EXAMPLES = {
  tap: 'tap ID 1.2bn',
  buyback: 'buyback ID 500m',
  downgrade: 'downgrade ISSUER 2',
  upgrade: 'upgrade ISSUER 1',
  price: 'price ID -5%',
  float: 'float ID +10%',
  issue: 'issue ID 3.25% 2036-02-15 5bn 100',
};
export type Verb = keyof typeof EXAMPLES;

const NUMBER = String.raw`(\d+(?:\.\d+)?|\.\d+)`;
/** A bare number below this was surely meant in millions or billions. */
const LEAST_BARE_AMOUNT = 1000;

/** 1.2bn, with every digit that it has. */
export function exactAmount(amount: number): string {
  const [unit, size] = unitOf(amount);
  return `${tidy(amount / size)}${unit}`;
}

export function changeAsText(change: MarketChange): string {
  const { subject } = change;
  if (change.kind === 'issue')
    return `issue ${subject} ${change.coupon}% ${iso(change.maturity)} ${exactAmount(change.amount)} ${change.price}`;
  const { kind, by } = change;
  if (kind === 'amount') return `${by > 0 ? 'tap' : 'buyback'} ${subject} ${exactAmount(Math.abs(by))}`;
  if (kind === 'rating') return `${by > 0 ? 'upgrade' : 'downgrade'} ${subject} ${Math.abs(by)}`;
  return `${kind} ${subject} ${by > 0 ? '+' : ''}${by}%`;
}

function amountIn(word: string): number | null {
  const amount = amountWithUnit(word.toLowerCase()) ?? numberIn(word, NUMBER, (bare) => bare >= LEAST_BARE_AMOUNT) ?? 0;
  return amount >= 1 && amount < 1e16 ? amount : null;
}

function numberIn(word: string, pattern: string, fits: (value: number) => boolean): number | null {
  const value = new RegExp(`^${pattern}$`).test(word) ? parseFloat(word) : NaN;
  return fits(value) ? value : null;
}

/** How to read each figure, and what it must be. */
const FIGURES = {
  amount: [amountIn, 'an amount above 0 with its unit, such as 500m or 1.2bn'],
  notches: [(word) => numberIn(word, String.raw`\d+`, (count) => count >= 1 && count <= 21), '1 to 21 whole notches'],
  percent: [
    (word) => numberIn(word.replace('−', '-'), `[+-]?${NUMBER}%`, (by) => by > -100 && by !== 0 && by <= 10_000),
    'a move in percent, other than 0, above -100% and up to +10000%',
  ],
  coupon: [(word) => numberIn(word, `${NUMBER}%?`, (rate) => rate <= 50), 'a coupon from 0% to 50%'],
  day: [parseIso, 'a date written as YYYY-MM-DD'],
  price: [(word) => numberIn(word, NUMBER, (price) => price >= 1 && price <= 1000), 'a price from 1 to 1000 per 100'],
} satisfies Record<string, [(word: string) => number | null, string]>;

export function refusal(text: string, cause: string, remedy: string): Failure {
  return new Failure('bad-input', `The change "${text}" cannot be made: ${cause}.`, remedy);
}

/** The figures are read from the end, because an issuer's name has spaces. */
export function parseChange(text: string): MarketChange {
  const [first, ...words] = text.trim().split(/\s+/);
  if (!Object.hasOwn(EXAMPLES, first.toLowerCase()))
    throw refusal(text, `"${first}" is not a kind of change`, `Start it with ${oneOf(Object.keys(EXAMPLES))}.`);
  const verb = first.toLowerCase() as Verb;
  const remedy = `Write it as in "${EXAMPLES[verb]}".`;
  const read = (...names: (keyof typeof FIGURES)[]): [string, ...number[]] => {
    if (words.length <= names.length) throw refusal(text, 'a part of it is missing', remedy);
    const figures = words.slice(-names.length).map((word, at) => {
      const [parse, expected] = FIGURES[names[at]];
      const value = parse(word);
      if (value === null) throw refusal(text, `"${word}" is not ${expected}`, remedy);
      return value;
    });
    return [words.slice(0, -names.length).join(' '), ...figures];
  };
  if (verb === 'issue') {
    const [subject, coupon, maturity, amount, price] = read('coupon', 'day', 'amount', 'price');
    return { kind: verb, subject, coupon, maturity, amount, price };
  }
  if (verb === 'price' || verb === 'float') {
    const [subject, by] = read('percent');
    return { kind: verb, subject, by };
  }
  const isAmount = verb === 'tap' || verb === 'buyback';
  const [subject, size] = read(isAmount ? 'amount' : 'notches');
  return { kind: isAmount ? 'amount' : 'rating', subject, by: verb === 'tap' || verb === 'upgrade' ? size : -size };
}
