import type { FormChoices } from '../../../service/backtests/form-choices.ts';
import type { NewScreen } from './edits.ts';

/** One option of a screen, and the control that it gets. */
export type Option = { key: string; label: string } & (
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

/** How the form words each screen. One that is not here shows by its name, and is changed in the YAML. */
export const SCREEN_FORMS: Record<string, { label: string; options?: Option[] } | undefined> = {
  field: {
    label: 'Field',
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
    label: 'Rated at least',
    options: [
      { kind: 'one', key: 'min', label: 'Lowest grade', of: 'grades' },
      { kind: 'one', key: 'combine', label: 'Combination', of: { lowest: 'as the lowest of', mean: 'as the mean of' } },
      { kind: 'many', key: 'agencies', label: 'Agencies', of: 'agencies' },
    ],
  },
  'min-term': { label: 'Term at least', options: [number('months', 'Months', 'months'), TERM_END] },
  'max-term': { label: 'Term at most', options: [number('years', 'Years', 'years'), TERM_END] },
  amount: {
    label: 'Amount',
    options: [
      { kind: 'one', key: 'strictly', label: 'Bound', of: { false: 'at least', true: 'more than' }, usual: 'false' },
      millions('min', 'Millions of its currency'),
    ],
  },
  'without-flags': { label: 'Not flagged as', options: [{ kind: 'many', key: 'flags', label: 'Flags', of: 'flags' }] },
  age: { label: 'Age at most', options: [number('max_years', 'Years', 'years')] },
  'maturity-year': {
    label: 'Maturity year from, to',
    options: [number('from', 'From', 'years'), number('to', 'To', 'years')],
  },
  'maturity-month': { label: 'Matures in', options: [{ kind: 'many', key: 'in', label: 'Months', of: 'months' }] },
  priced: { label: 'Price no older than', options: [number('max_age_days', 'Days', 'days')] },
  'fixed-coupon': { label: 'Coupon fixed for', options: [number('months_before_floating', 'Months', 'months')] },
  'free-float': {
    label: 'Free float: new, held',
    options: [millions('min', 'To enter'), millions('min_for_members', 'To stay')],
  },
  'traded-value': { label: 'Traded a day, at least', options: [millions('min', 'Millions')] },
  outstanding: { label: 'Issued and outstanding' },
  performing: { label: 'Not flat or in default' },
  listed: { label: 'Listed' },
  parent: { label: 'In the parent index' },
  'own-currency': { label: "In its country's currency" },
  'private-placement': { label: 'Public or domestic issue' },
  'one-of-identical': { label: 'One of identical bonds' },
};

export function inPlainWords(name: string): string {
  const words = name.replaceAll('_', ' ').replace(/^isin/, 'ISIN');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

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
  { label: 'Flags (green, convertible, …)', entry: { rule: 'without-flags', flags: ['green'] } },
];

const STOCK_SCREENS: NewScreen[] = [
  {
    label: 'Free-float value',
    entry: { rule: 'free-float', min: 1e10, min_for_members: 5e9 },
    parameters: { min: 'min_free_float', min_for_members: 'min_free_float_for_members' },
  },
  {
    label: 'Traded value',
    entry: { rule: 'traded-value', min: 1e7, months: [1, 6] },
    parameters: { min: 'min_traded_value' },
  },
];

export function newScreens(isOfStocks: boolean, fields: readonly string[]): NewScreen[] {
  return [
    ...(isOfStocks ? STOCK_SCREENS : BOND_SCREENS),
    { label: 'Exclusion list', entry: { rule: 'field', field: 'id', exclude: true, in: [], title: 'Exclusion list' } },
    ...fields.map((field) => ({ label: inPlainWords(field), entry: { rule: 'field', field, in: [] } })),
  ];
}
