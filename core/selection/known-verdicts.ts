import type { Security } from '../market/security.ts';
import { memoize, memoizeWeakly } from '../memoize.ts';
import { type Context, entryOf, type Screen } from '../rules/rule.ts';

/** A verdict that `VARIES` is found again each time. */
export const [UNKNOWN, PASSED, FAILED, VARIES] = [0, 1, 2, 3];

/** For each of a list of securities, what a screen has already found on these days. Undefined if that cannot be shared. */
export type KnownVerdicts<Item> = (screen: Screen<Item>, context: Context) => Uint8Array | undefined;

const verdictsByDay = memoizeWeakly(({ length }: readonly Security[]) =>
  memoize<string, Uint8Array>(() => new Uint8Array(length)),
);

const verdictsOnTerms = memoizeWeakly((securities: readonly Security[]) =>
  memoize<string, Uint8Array>(() =>
    Uint8Array.from(securities, ({ versions }) => (versions.rows.length === 1 ? UNKNOWN : VARIES)),
  ),
);

/**
 * A verdict on terms that never change holds on every day. Where `securities` are a market's own list, the runs of a sweep
 * and the indices of a family, which differ in a rule or two, also share each day's verdicts of the rest.
 */
export function knownVerdicts<Item extends Security>(
  securities: readonly Item[],
  isWholeMarket: boolean,
): KnownVerdicts<Item> {
  return (screen, { pricer, selectionDay, rebalanceDay, issuedBy }) => {
    const entry = entryOf(screen);
    if (entry === undefined) return undefined;
    if (screen.reads === 'terms') return verdictsOnTerms(securities)(entry);
    if (!isWholeMarket) return undefined;
    return verdictsByDay(securities)([entry, pricer.settings, selectionDay, rebalanceDay, issuedBy].join('\n'));
  };
}
