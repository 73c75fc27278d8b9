import type { Security } from '../market/security.ts';
import { highest } from '../order.ts';
import { capInWords, type CappedGroup } from '../selection/caps.ts';
import type { Selection } from '../selection/select.ts';
import { percent, someOf } from '../words.ts';

const MOST_NAMED = 8;

function uncappedInWords({ group, uncapped, side }: CappedGroup): string {
  return `${group} (${percent(uncapped)} ${side === 'cap' ? 'uncapped' : 'without it'})`;
}

/** A sentence for each cap or floor that changed a weight in this selection. */
export function bindingCapsInWords({ capping }: Selection): string[] {
  const byLimit = Map.groupBy(capping.binding, ({ cap, side }) => `${side} of ${capInWords(cap, side)}`);
  return [...byLimit].map(([limit, groups]) => {
    const names = groups.sort(highest(({ uncapped }) => uncapped)).map(uncappedInWords);
    return `Held at the ${limit} on the selection day: ${someOf(names, MOST_NAMED)}.`;
  });
}

/** The text to append to a security's verdict if a cap or a floor holds its group. Empty otherwise. */
export function capRemark({ capping }: Selection, security: Security): string {
  return capping
    .holding(security)
    .map(
      (held) =>
        `. ${held.side === 'cap' ? 'Capped at' : 'Raised to the floor of'} ${capInWords(held.cap, held.side)}: ${uncappedInWords(held)}`,
    )
    .join('');
}
