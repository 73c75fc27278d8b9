import type { Security } from '../market/security.ts';
import { highest } from '../order.ts';
import { capInWords, type CappedGroup, limitOf } from '../selection/caps.ts';
import type { Selection } from '../selection/select.ts';
import { percent, someOf } from '../words.ts';

const MOST_NAMED = 8;

/** A group may start within its limit, and reach it only through what the other groups give up or take. */
function pushedToLimit({ cap, side, uncapped }: CappedGroup): string | null {
  const [limit, words] = [limitOf(cap, side), capInWords(cap, side)];
  if (side === 'cap') return uncapped < limit ? `Raised to the cap of ${words} by weight taken from others` : null;
  return uncapped > limit ? `Lowered to the floor of ${words} by weight given to others` : null;
}

function uncappedInWords(held: CappedGroup): string {
  const when = pushedToLimit(held) ? 'before that' : held.side === 'cap' ? 'uncapped' : 'without it';
  return `${held.group} (${percent(held.uncapped)} ${when})`;
}

/** A sentence for each cap or floor that changed a weight in this selection. */
export function bindingCapsInWords({ capping }: Selection): string[] {
  const byLimit = Map.groupBy(
    capping.binding.toSorted(highest(({ uncapped }) => uncapped)),
    (held) =>
      pushedToLimit(held) ?? `Held at the ${held.side} of ${capInWords(held.cap, held.side)} on the selection day`,
  );
  return [...byLimit].map(([limit, groups]) => `${limit}: ${someOf(groups.map(uncappedInWords), MOST_NAMED)}.`);
}

/** The text to append to a security's verdict if a cap or a floor holds its group. Empty otherwise. */
export function capRemark({ capping }: Selection, security: Security): string {
  return capping
    .holding(security)
    .map((held) => {
      const plainly = `${held.side === 'cap' ? 'Capped at' : 'Raised to the floor of'} ${capInWords(held.cap, held.side)}`;
      return `. ${pushedToLimit(held) ?? plainly}: ${uncappedInWords(held)}`;
    })
    .join('');
}
