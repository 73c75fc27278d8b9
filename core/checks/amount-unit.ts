import type { Day } from '../dates/day.ts';
import type { Bond } from '../market/bond.ts';
import { median } from '../numbers/median.ts';
import { inShort } from '../words.ts';
import { type Check, type Finding, onDatedRows, onRow, runsWhere } from './check.ts';

/** A wrong unit is off by a factor of 1,000 or more. Real issues of one kind lie well within this factor of their median. */
const FACTOR = 200;
/** No index bond is smaller than this in any currency, so a smaller amount was meant in millions. */
const SMALLEST = 100_000;

function amountsOf(bond: Bond): number[] {
  return [...bond.versions.rows, ...bond.amounts().rows].flatMap(({ amount }) => (amount ? [amount] : []));
}

function suspicion(amount: number | null, usual: number, currency: string): string | null {
  if (!amount) return null;
  if (amount < SMALLEST) return `The amount is only ${amount} ${currency}: it may be in millions or billions.`;
  const factor = Math.max(amount / usual, usual / amount);
  if (factor < FACTOR || usual < SMALLEST) return null;
  const times = Math.round(factor).toLocaleString('en');
  return `The amount ${inShort(amount)} is ${times} times ${amount > usual ? 'more' : 'less'} than the ${inShort(usual)} usual for such ${currency} bonds.`;
}

/** A re-opening adds up to a few times a bond's first amount. A zero too many gives ten times. */
const LARGEST_RISE = 8;

function suddenRise(bond: Bond, { date, amount }: { date: Day; amount: number | null }): string | null {
  const before = bond.grossAmount(date - 1);
  if (!amount || !before || before < SMALLEST || amount < LARGEST_RISE * before) return null;
  return `The amount rises from ${inShort(before)} to ${inShort(amount)}: it may have a digit too many.`;
}

function findIn(bond: Bond, usual: number): Finding[] {
  const { currency } = bond.versions.rows[0];
  const { rows } = bond.amounts();
  const inTerms = bond.versions.rows.flatMap((row): Finding[] => {
    const message = suspicion(row.amount, usual, currency);
    return message === null ? [] : [{ severity: 'warning', ...onRow('bonds', row), message }];
  });
  const messages = rows.map((row) => suspicion(row.amount, usual, currency) ?? suddenRise(bond, row));
  const inAmounts = runsWhere(rows.length, (at) => messages[at] !== null).map(({ first, last }): Finding => ({
    severity: 'warning',
    ...onDatedRows('amounts', rows.slice(first, last + 1)),
    message: messages[first] ?? '',
  }));
  return [...inTerms, ...inAmounts];
}

export const amountUnit: Check = {
  name: 'amount-unit',
  title: 'Amounts off by a unit',
  looksFor: `An amount under ${SMALLEST.toLocaleString('en')}, ${FACTOR} times above or below the median for its currency and type of issuer, or ${LARGEST_RISE} times the bond's amount before.`,
  remedy: 'Amounts are in units of the currency. Import the file again with the right unit, or edit the row.',
  reads: ['bonds', 'amounts', 'events'],
  find: ({ market }) => {
    const kinds = Map.groupBy(market.bonds().values(), ({ versions: { rows } }) =>
      [rows[0].currency, rows[0].issuer_type].join(),
    );
    return [...kinds.values()].flatMap((bonds) => {
      const usual = median(bonds.flatMap(amountsOf));
      return bonds.flatMap((bond) => findIn(bond, usual));
    });
  },
};
