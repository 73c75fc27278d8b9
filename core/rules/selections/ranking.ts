import type { SecurityKind } from '../../market/kinds.ts';
import type { Security } from '../../market/security.ts';
import { memoize } from '../../memoize.ts';
import { compare, inTurn, lowest, type Order } from '../../order.ts';
import { counted, someOf } from '../../words.ts';
import { type NamedField, namedField, warnOfCurrencies } from '../named-field.ts';
import type { Choice, Context, Outcome } from '../rule.ts';

export interface Key {
  field: string;
  order: 'highest' | 'lowest';
}

export interface Ranking extends Key {
  ties: readonly Key[];
  count?: number | undefined;
  share?: number | undefined;
  /** Each group of this field has a ranking of its own. */
  within?: string | undefined;
  /** Ranks, or shares where the size is a share. */
  buffer?: { enter: number; stay: number } | undefined;
  limit?: { by: string; max: number } | undefined;
}

/** The step that took a security, or why none did. */
export type Fate = 'entered' | 'stayed' | 'filled' | 'group-full' | 'no-place';

export interface Place {
  security: Security;
  rank: number;
  value: number;
  fate: Fate;
}

/** One ranking, with its limits as ranks. Without a buffer, `enter` and `stay` are the number of seats. */
export interface Ladder {
  group: string | null;
  seats: number;
  enter: number;
  stay: number;
  places: Place[];
}

export interface RankedBreakdown {
  rule: 'ranked';
  field: NamedField;
  hasBuffer: boolean;
  limit: { field: NamedField; max: number } | null;
  ladders: readonly Ladder[];
}

const isTaken = ({ fate }: Place): boolean => fate !== 'group-full' && fate !== 'no-place';

/** A better rating counts as higher. A security without a value loses the tie. */
function orderBy({ field, number }: NamedField, order: Key['order']): Order<Security> {
  const sign = (order === 'highest') === (field.type === 'rating') ? 1 : -1;
  const valueOf = memoize(number);
  return (a, b) => {
    const [one, other] = [valueOf(a), valueOf(b)];
    return one === null || other === null ? Number(one === null) - Number(other === null) : sign * compare(one, other);
  };
}

function ladderOf(
  { count, share = 0, buffer }: Ranking,
  group: string | null,
  sorted: Security[],
  by: NamedField,
): Ladder {
  // 30% of 10 is 3.0000000000000004 in floating point.
  const rankAt = (size: number): number => (count === undefined ? Math.ceil(size * sorted.length - 1e-9) : size);
  const seats = rankAt(count ?? share);
  return {
    ...{ group, seats, enter: buffer ? rankAt(buffer.enter) : seats, stay: buffer ? rankAt(buffer.stay) : seats },
    places: sorted.map((security, at) => ({
      security,
      rank: at + 1,
      value: by.number(security) ?? NaN,
      fate: 'no-place',
    })),
  };
}

/** Gives each place its fate. A limit counts over all ladders, so they are filled together, best first. */
function fill({ ladders, limit, hasBuffer }: RankedBreakdown, order: Order<Security>, held: ReadonlySet<string>): void {
  const queue = ladders
    .flatMap((ladder) => ladder.places.map((place) => ({ ladder, place })))
    .sort((a, b) => order(a.place.security, b.place.security));
  const counts = new Map<Ladder | string | null, number>();
  const countOf = (key: Ladder | string | null): number => counts.get(key) ?? 0;
  const step = (fate: Fate, isDue: (place: Place, ladder: Ladder) => boolean): void => {
    for (const { ladder, place } of queue) {
      if (isTaken(place) || countOf(ladder) >= ladder.seats || !isDue(place, ladder)) continue;
      const group = limit?.field.group(place.security) ?? null;
      place.fate = limit && countOf(group) >= limit.max ? 'group-full' : fate;
      if (isTaken(place)) for (const key of [ladder, group]) counts.set(key, countOf(key) + 1);
    }
  };
  step('entered', ({ rank }, { enter }) => rank <= enter);
  if (hasBuffer) step('stayed', ({ rank, security }, { stay }) => rank <= stay && held.has(security.id));
  step('filled', () => true);
}

function reasonFor(place: Place, ladder: Ladder, { field, limit }: RankedBreakdown, tieBreak: string | null): string {
  const { security, rank, value, fate } = place;
  const { group, seats, enter, stay, places } = ladder;
  const standing = `number ${rank} of ${places.length}${group === null ? '' : ` in ${group}`} by ${field.label} (${field.inWords(value, security)}${tieBreak === null ? '' : `, a tie settled by ${tieBreak}`})`;
  const outcomes: Record<Fate, string> = {
    entered: `among the first ${enter}`,
    stayed: `a member among the first ${stay}`,
    filled: `the best left for one of the ${counted(seats, 'place')}`,
    'group-full': `but its ${limit?.field.label ?? ''}, ${limit?.field.group(security) ?? ''}, already has ${limit?.max ?? 0}`,
    'no-place': places.slice(rank).some(isTaken)
      ? `but members among the first ${stay} come first for the ${counted(seats, 'place')}`
      : `and there ${seats === 1 ? 'is' : 'are'} ${counted(seats, 'place')}`,
  };
  return `${standing}, ${outcomes[fate]}`;
}

function warnOfEmptySeats({ ladders, limit }: RankedBreakdown, kind: string, { warn, sleeve }: Context): void {
  const short = ladders.filter(({ places, seats }) => places.filter(isTaken).length < seats);
  if (short.length === 0) return;
  const groups = short.flatMap(({ group }) => group ?? []).sort();
  const isLimited = limit && short.some(({ places }) => places.some(({ fate }) => fate === 'group-full'));
  warn(
    `The ranking${sleeve === undefined ? '' : ` of the sleeve "${sleeve}"`} does not fill its places${groups.length > 0 ? ` in ${someOf(groups)}` : ''}: ` +
      (isLimited
        ? `too few ${kind}s are left with at most ${limit.max} for each ${limit.field.label}. Raise that limit, or select fewer.`
        : `too few ${kind}s pass the screens. Let more in, or select fewer.`),
  );
}

export function chooseByRank<Item extends Security>(
  ranking: Ranking,
  kind: SecurityKind<Item>,
  eligible: readonly Item[],
  context: Context,
): Choice<Item> {
  const keys = [ranking, ...ranking.ties].map((key) => {
    const field = namedField(key.field, kind, 'order', context);
    return { field: { ...field, number: memoize(field.number) }, order: key.order };
  });
  const [{ field }] = keys;
  const turns = [
    ...keys.map((key) => ({ label: key.field.label, order: orderBy(key.field, key.order) })),
    { label: 'id', order: lowest<Security>(({ id }) => id) },
  ];
  const order = inTurn(...turns.map((turn) => turn.order));
  const within = ranking.within === undefined ? undefined : namedField(ranking.within, kind, 'group', context);
  const limit = ranking.limit
    ? { field: namedField(ranking.limit.by, kind, 'group', context), max: ranking.limit.max }
    : null;
  const lacked = memoize((security: Security) =>
    field.number(security) === null ? field : [within, limit?.field].find((each) => each?.group(security) === null),
  );
  const sorted = eligible.filter((security) => !lacked(security)).sort(order);
  const groups = [...Map.groupBy(sorted, (security) => within?.group(security) ?? null)].sort(
    lowest(([name]) => name ?? ''),
  );
  for (const [, members] of groups) warnOfCurrencies(field, members, context);
  const ladders = groups.map(([group, members]) => ladderOf(ranking, group, members, field));
  const breakdown: RankedBreakdown = { rule: 'ranked', field, limit, ladders, hasBuffer: ranking.buffer !== undefined };
  fill(breakdown, order, context.held);
  warnOfEmptySeats(breakdown, kind.name, context);

  const tieBreak = ({ security, rank, value }: Place, { places }: Ladder): string | null => {
    const rival = [places[rank - 2], places.at(rank)].find((other) => other?.value === value);
    return rival ? (turns.find((turn) => turn.order(security, rival.security) !== 0)?.label ?? null) : null;
  };
  const placed = ladders.flatMap((ladder) =>
    ladder.places.map((place): Outcome<Item> => ({
      ...{ security: place.security as Item, selected: isTaken(place), rank: place.rank },
      reason: () => reasonFor(place, ladder, breakdown, tieBreak(place, ladder)),
    })),
  );
  const unranked = eligible.flatMap((security): Outcome<Item>[] => {
    const { label, lacks } = lacked(security) ?? {};
    return lacks ? [{ security, selected: false, lacks, reason: () => `no ${label ?? ''}, so it is not ranked` }] : [];
  });
  const grouping = within ?? limit?.field;
  return { outcomes: [...placed, ...unranked], groupOf: (security) => grouping?.group(security) ?? null, breakdown };
}
