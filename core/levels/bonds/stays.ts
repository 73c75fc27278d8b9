import type { Holding } from './holding.ts';

/** A holding, and the first and last of a series of lists that it is in. */
export interface Stay {
  holding: Holding;
  first: number;
  last: number;
}

/**
 * Turns lists of holdings on their side. Going through one bond's days keeps that bond in the processor's cache, which is
 * many times as fast as going through one day's bonds. Holdings come in the order of their first list, so a later list
 * never changes the order in which an earlier one is added up.
 */
export function staysIn(lists: readonly (readonly Holding[])[]): Stay[] {
  const stays = new Map<Holding, Stay>();
  let open: Stay[] = [];
  for (let first = 0, last = 0; first < lists.length; first = last += 1) {
    const list = lists[first];
    while (lists[last + 1] === list) last += 1;
    // A list is mostly the one before, so its stays are mostly found by counting along.
    const before = open;
    let next = 0;
    open = list.map((holding) => {
      let stay = before[next]?.holding === holding ? before[next] : stays.get(holding);
      if (stay) next = before.indexOf(stay, next) + 1;
      else stays.set(holding, (stay = { holding, first, last }));
      stay.last = last;
      return stay;
    });
  }
  return [...stays.values()];
}
