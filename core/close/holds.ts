import { iso } from '../dates/day.ts';
import { highest, inTurn } from '../order.ts';
import { allOf, counted, figure, someOf } from '../words.ts';
import type { DayException, DayFacts } from './day-facts.ts';
import type { Input } from './priced-weight.ts';
import { isRounded, roundingHold } from './rounding-hold.ts';

/** The limits beyond which a day's level is held back from the close. */
export interface CloseLimits {
  /** The least share of an index that must be priced. */
  minPricedWeight: number;
  /** The most basis points by which one open exception may move a level. */
  maxExceptionBp: number;
}

export const DEFAULT_LIMITS: CloseLimits = { minPricedWeight: 0.95, maxExceptionBp: 1 };

/** Rounded down, so that a share just short of its limit never reads as the limit. */
const inPercent = (share: number): string => `${Math.floor(1000 * share + 1e-9) / 10}%`;

function listed(inputs: readonly Input[]): string {
  return [...Map.groupBy(inputs, ({ kind }) => kind)]
    .map(
      ([kind, own]) =>
        `${counted(own.length, kind === 'price' ? kind : `${kind} rate`)} (${someOf(
          own.map(({ id }) => id),
          3,
        )})`,
    )
    .join('; ');
}

/** A repeated file comes first, since its rows have arrived and nobody would look for them among the missing. */
function tooLittlePriced({ inputs, weight }: DayFacts, limit: number): string {
  const lacking = inputs.filter(({ state }) => state === 'missing');
  const repeated = lacking.filter(({ repeatedDay }) => repeatedDay !== undefined);
  const absent = lacking.filter(({ repeatedDay }) => repeatedDay === undefined);
  const share = `${inPercent(weight)} of its weight is priced, and the limit is ${inPercent(limit)}.`;
  if (repeated.length === 0) return `Only ${share} Missing: ${listed(absent)}.`;
  const what = allOf([...new Set(repeated.map(({ kind }) => (kind === 'price' ? 'prices' : 'rates')))]);
  const days = allOf(
    [...new Set(repeated.flatMap(({ repeatedDay: day }) => (day === undefined ? [] : iso(day))))].sort(),
  );
  const cause = `A whole market's ${what} are those of ${days}, as when an old file is sent again: ${listed(repeated)}.`;
  return `${cause} They count as not delivered, so only ${share}${absent.length > 0 ? ` Also missing: ${listed(absent)}.` : ''}`;
}

function inWords({ id, value, expected, message }: DayException): string {
  if (value === null) return `${id}: ${message}`;
  return `${id} is at ${figure(value)}, where its peers suggest ${Number(expected.toPrecision(5))}.`;
}

/** Why the day cannot be closed without a reason, in sentences. Empty if it is ready. */
export function holdsOn(facts: DayFacts, limits: CloseLimits, isAccepted: (key: string) => boolean): string[] {
  const { minPricedWeight, maxExceptionBp } = limits;
  const open = facts.effects.filter(({ exception }) => !isAccepted(exception.key));
  const tooLarge = open
    .filter(({ exception, basisPoints }) => !isRounded(exception) && Math.abs(basisPoints) > maxExceptionBp)
    // New terms put the bond's price out of line too, and are the cause of that.
    .sort(
      inTurn(
        highest(({ exception }) => Number(exception.value === null)),
        highest(({ basisPoints }) => Math.abs(basisPoints)),
      ),
    );
  const more =
    tooLarge.length > 1 ? ` So ${tooLarge.length === 2 ? 'does' : 'do'} ${counted(tooLarge.length - 1, 'other')}.` : '';
  return [
    ...(facts.weight < minPricedWeight ? [tooLittlePriced(facts, minPricedWeight)] : []),
    ...roundingHold(open, maxExceptionBp),
    ...tooLarge
      .slice(0, 1)
      .map(
        ({ exception, basisPoints }) =>
          `${inWords(exception)} That ${basisPoints < 0 ? 'lowers' : 'raises'} the level by ${Math.abs(basisPoints).toFixed(1)} bp, more than the limit of ${maxExceptionBp} bp.${more}`,
      ),
  ];
}
