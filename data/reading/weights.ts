import { iso } from '../../core/dates/day.ts';
import { sum } from '../../core/numbers/sums.ts';
import { figure } from '../../core/words.ts';
import type { Batch } from '../batch.ts';
import { OpenQuestion } from './choices.ts';
import type { Reading } from './reading.ts';
import { scaled } from './values/numbers.ts';

/** Rounding, and cash that is not listed, keep a whole list this near to its total. */
const isNear = (total: number, whole: number): boolean => Math.abs(total / whole - 1) <= 0.1;

/** Makes fractions of the weights of constituents. What each list adds up to tells percent from fractions. */
export function weightsAsFractions(
  reading: Reading,
  { date = [], index = [], id = [], weight }: Batch['columns'],
): void {
  const weights = weight as Float64Array;
  const rows = [...weights.keys()].filter((row) => weights[row] >= 0 && index[row] && !Number.isNaN(date[row]));
  for (const [list, inList] of Map.groupBy(rows, (row) => `${index[row]} on ${iso(Number(date[row]))}`)) {
    // A repeated row is left out later.
    const total = sum(new Map(inList.map((row) => [id[row], weights[row]])).values(), (each) => each);
    const addsUp = `The weights of ${list} add up to ${figure(total)}`;
    if (isNear(total, 100)) {
      for (const row of inList) weights[row] = scaled(weights[row], 0.01);
      reading.notes.add('Weights that add up to 100 were read as percent.');
    } else if (total > 1.1) {
      throw new OpenQuestion({
        text: `The unit of the weights is ambiguous. ${addsUp}, which is neither 1 nor 100.`,
        remedy: 'Give the whole list of each date. If it is a part of one, in percent, add --unit weight=hundredth.',
        answers: [{ label: 'In percent', choices: { units: { weight: 'hundredth' } } }],
      });
    } else if (isNear(total, 0.01) && !reading.choices.units?.weight) {
      for (const row of inList) weights[row] = scaled(weights[row], 100);
      reading.warnings.add('Weights that add up to 1% were taken for fractions of 1, whatever their header says.');
    } else if (!isNear(total, 1))
      reading.warnings.add(`${addsUp}, not to 1. What the list leaves out will count as not in the index.`);
  }
}
