import { lastOnOrBefore } from '../dates/day.ts';
import { effectOfTerms, exceptionOn, termsChanges } from '../exceptions/changed-terms.ts';
import { highest } from '../order.ts';
import { type Run, selectionInForce } from '../run/run.ts';
import { counted } from '../words.ts';
import { MOST_SIZED, type SizedDoubt, spikesUsed } from './spikes-used.ts';

const LEAST_BASIS_POINTS = 1;
const MOST_SHOWN = 3;

function termsUsed(run: Run): SizedDoubt[] {
  const { days, pricer, formula, journal } = run;
  return termsChanges(pricer.market, formula.holds.tables)
    .flatMap((change) => {
      const day = days.at(lastOnOrBefore(days, change.from - 1) + 1);
      if (day === undefined || day === days[0]) return [];
      const isIt = ({ security }: { security: { id: string } | null }): boolean => security?.id === change.security.id;
      return selectionInForce(run, day).targets.some(isIt) || journal.some(isIt) ? exceptionOn(day, change) : [];
    })
    .sort(highest(({ day }) => day))
    .slice(0, MOST_SIZED)
    .map((exception) => {
      const basisPoints = effectOfTerms(run, exception);
      const effect = `${basisPoints > 0 ? 'raises' : 'lowers'} the level by ${Math.abs(basisPoints).toFixed(1)} bp`;
      return { basisPoints, text: `${exception.id}: ${exception.message} That ${effect}. Check the new row.` };
    });
}

function largest(doubts: readonly SizedDoubt[], one: string, many: string): string[] {
  const sized = doubts
    .filter(({ basisPoints }) => Math.abs(basisPoints) >= LEAST_BASIS_POINTS)
    .sort(highest(({ basisPoints }) => Math.abs(basisPoints)));
  const more = sized.length - MOST_SHOWN;
  return [
    ...sized.slice(0, MOST_SHOWN).map(({ text }) => text),
    ...(more > 0 ? [`At least ${counted(more, one, many)} a level. The data checks list them.`] : []),
  ];
}

/** Warns of the changed terms, and the jumps in a price or a rate, that move a level of the run. */
export function doubtsAboutData(run: Run): string[] {
  return [
    ...largest(termsUsed(run), 'more change of terms moves', 'more changes of terms move'),
    ...largest(spikesUsed(run), 'more such jump moves', 'more such jumps move'),
  ];
}
