import type { FieldChoice, FormChoices, FormulaChoices } from '../../../service/backtests/form-choices.ts';
import { nameInWords } from '../../kit/plain-words.ts';
import type { NewScreen } from './edits.ts';

/** One option of a screen, and the control that it gets. */
export type Option = { key: string; label: string; /** The words before the control. */ lead?: string } & (
  | { kind: 'number'; unit: string; scale?: number }
  | { kind: 'one'; of: keyof FormChoices['lists'] | Record<string, string>; usual?: string }
  | { kind: 'many'; of: keyof FormChoices['lists'] | 'field' | 'months' }
);

export const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

const number = (key: string, label: string, unit: string, scale?: number): Option => ({
  kind: 'number',
  key,
  label,
  unit,
  scale,
});
const millions = (key: string, label: string): Option => number(key, label, 'm', 1e6);
const TERM_END: Option = {
  ...{ kind: 'one', key: 'to', label: 'Measured to', usual: 'maturity' },
  of: { maturity: 'to maturity', 'effective-maturity': 'to first call, put or maturity' },
};

const led = (lead: string, option: Option): Option => ({ ...option, lead });

/** The form of each screen. A screen not listed here is shown by name and edited in the YAML. */
export const SCREEN_FORMS: Record<string, { title: string; options?: Option[]; hint?: string } | undefined> = {
  field: {
    title: 'Field',
    options: [
      {
        kind: 'one',
        key: 'exclude',
        label: 'Keep or exclude',
        of: { false: 'is one of', true: 'is none of' },
        usual: 'false',
      },
      { kind: 'many', key: 'in', label: 'Values', of: 'field' },
    ],
  },
  rating: {
    title: 'Rating',
    options: [
      { kind: 'one', key: 'min', label: 'Lowest grade', lead: 'at least', of: 'grades' },
      {
        kind: 'one',
        key: 'combine',
        label: 'Combination',
        of: { lowest: 'as the lowest of', mean: 'as the mean of', highest: 'as the highest of' },
      },
      { kind: 'many', key: 'agencies', label: 'Agencies', of: 'agencies' },
    ],
  },
  'min-term': { title: 'Shortest term', options: [number('months', 'Months', 'months'), TERM_END] },
  'max-term': { title: 'Longest term', options: [number('years', 'Years', 'years'), TERM_END] },
  amount: {
    title: 'Amount',
    options: [
      { kind: 'one', key: 'strictly', label: 'Bound', of: { false: 'at least', true: 'more than' }, usual: 'false' },
      millions('min', 'Millions of its currency'),
    ],
  },
  'without-flags': {
    title: 'Kind of bond',
    options: [{ kind: 'many', key: 'flags', lead: 'not flagged as', label: 'Flags', of: 'flags' }],
  },
  age: { title: 'Age', options: [led('at most', number('max_years', 'Years', 'years'))] },
  'maturity-year': {
    title: 'Maturity year',
    options: [led('from', number('from', 'From', 'years')), led('to', number('to', 'To', 'years'))],
  },
  'maturity-month': { title: 'Maturity month', options: [{ kind: 'many', key: 'in', label: 'Months', of: 'months' }] },
  priced: { title: 'Priced', options: [led('within', number('max_age_days', 'Days', 'days'))] },
  'fixed-coupon': {
    title: 'Fixed coupon',
    options: [led('for at least', number('months_before_floating', 'Months', 'months'))],
  },
  'free-float': {
    title: 'Free-float value',
    options: [led('to enter', millions('min', 'To enter')), led('to stay', millions('min_for_members', 'To stay'))],
  },
  'traded-value': { title: 'Daily traded value', options: [led('at least', millions('min', 'Millions'))] },
  outstanding: { title: 'Outstanding', hint: 'issued, and neither matured nor redeemed' },
  performing: { title: 'Not flat or in default', hint: 'still paying its interest' },
  listed: { title: 'Listed', hint: 'not delisted or merged away' },
  parent: { title: 'Parent index', hint: 'a member of it' },
  'own-currency': { title: 'Own currency', hint: "in its country's currency" },
  'private-placement': { title: 'Private placement', hint: 'a public issue, or a domestic private one' },
  'one-of-identical': { title: 'No identical bond', hint: 'only one for each issuer, coupon and maturity' },
};

const BOND_SCREENS: NewScreen[] = [
  {
    label: 'Rating',
    entry: { rule: 'rating', agencies: ['S&P', "Moody's", 'Fitch', 'DBRS'], combine: 'lowest', min: 'A-' },
    parameters: { min: 'min_rating' },
  },
  { label: 'Shortest term', entry: { rule: 'min-term', months: 12 }, parameters: { months: 'min_months' } },
  { label: 'Longest term', entry: { rule: 'max-term', years: 10 }, parameters: { years: 'max_years' } },
  { label: 'Amount', entry: { rule: 'amount', min: 1e9 }, parameters: { min: 'min_amount' } },
  { label: 'Age', entry: { rule: 'age', max_years: 5 }, parameters: { max_years: 'max_age_years' } },
  { label: 'Kind of bond (green, convertible, …)', entry: { rule: 'without-flags', flags: ['green'] } },
];

const STOCK_SCREENS: NewScreen[] = [
  {
    label: 'Free-float value',
    entry: { rule: 'free-float', min: 1e10, min_for_members: 5e9 },
    parameters: { min: 'min_free_float', min_for_members: 'min_free_float_for_members' },
  },
  {
    label: 'Daily traded value',
    entry: { rule: 'traded-value', min: 1e7, months: [1, 6] },
    parameters: { min: 'min_traded_value' },
  },
];

const NEW_SCREENS: Record<FormulaChoices['holds'], NewScreen[]> = {
  bond: BOND_SCREENS,
  stock: STOCK_SCREENS,
  part: [],
};

export function newScreens({ holds, fields, named }: FormulaChoices): NewScreen[] {
  const offer = ({ name: field, label, uses }: FieldChoice): NewScreen => ({
    label: nameInWords(label),
    entry: uses.includes('order') ? { rule: 'range', field } : { rule: 'field', field, in: [] },
  });
  const number = named.find(({ name }) => name === 'duration' || name === 'dividend_yield_12m');
  return [
    ...(number ? [{ ...offer(number), label: 'Range of any number, date or rating' }] : []),
    ...named.filter(({ isOwn }) => isOwn).map(offer),
    ...NEW_SCREENS[holds],
    { label: 'Exclusion list', entry: { rule: 'field', field: 'id', exclude: true, in: [], title: 'Exclusion list' } },
    ...named
      .filter(({ name, isOwn, uses }) => !isOwn && name in fields && !uses.includes('order'))
      .map(({ name: field }) => ({ label: nameInWords(field), entry: { rule: 'field', field, in: [] } })),
  ];
}
