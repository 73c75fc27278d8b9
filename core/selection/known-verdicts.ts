import { memoize, memoizeWeakly } from '../memoize.ts';
import { type Context, entryOf, type Screen } from '../rules/rule.ts';

export const [UNKNOWN, PASSED, FAILED] = [0, 1, 2];

/** For each of a list of securities, what a screen has already found on these days. Undefined if that cannot be shared. */
export type KnownVerdicts<Item> = (screen: Screen<Item>, context: Context) => Uint8Array | undefined;

const verdictsOf = memoizeWeakly(({ length }: readonly unknown[]) =>
  memoize<string, Uint8Array>(() => new Uint8Array(length)),
);

/**
 * `securities` are a market's own list. The runs of a sweep, and the indices of a family, differ in a rule or two and
 * share the verdicts of the rest.
 */
export function knownVerdicts<Item>(securities: readonly Item[]): KnownVerdicts<Item> {
  return (screen, { pricer, selectionDay, rebalanceDay, issuedBy }) => {
    const entry = entryOf(screen);
    if (entry === undefined) return undefined;
    return verdictsOf(securities)([entry, pricer.settings, selectionDay, rebalanceDay, issuedBy].join('\n'));
  };
}
