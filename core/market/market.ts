import { Calendars } from '../dates/calendars.ts';
import type { Day } from '../dates/day.ts';
import type { PartSource } from '../formulas/composite/schema.ts';
import { lazy, memoize } from '../memoize.ts';
import { lowest } from '../order.ts';
import { type Attribute, attributesIn } from './attributes.ts';
import { Bond } from './bond.ts';
import { Equity } from './equity.ts';
import { FxRates } from './fx.ts';
import { type IdChange, idChangesIn, withIdChanges } from './id-changes.ts';
import type { IndexPart, PartHistory } from './index-part.ts';
import type { MarketData } from './market-data.ts';
import type { Stored } from './rows.ts';
import { onOneBasis } from './split-basis.ts';
import { byDate, type Timeline } from './timeline.ts';

export interface MemberList {
  date: Day;
  ids: ReadonlySet<string>;
}

/** What an index of indices needs of a market. */
export interface Indices {
  /** Calculates an index's one history on `market`, after its committee's decisions. */
  historyOf?: (part: PartSource, market: Market) => PartHistory;
  /** In the view of an index of indices: its parts. */
  parts?: ReadonlyMap<string, IndexPart>;
}

type TableById = 'bonds' | 'amounts' | 'ratings' | 'equities' | 'closes' | 'floats' | 'events';

/** One revision of the data, arranged for calculation. Each table is read when it is first needed. */
export class Market {
  /** The stored rows, with each security under its latest id and per-share figures on one split basis. */
  readonly data: MarketData;
  readonly calendars: Calendars;
  /** The splits that the closes are adjusted for. They are not among the stocks' events. */
  readonly includedSplits: () => readonly Stored<'events'>[];

  readonly indices: Indices;

  /** `restatedFor` are splits that `stored` already includes and no longer lists, as another market's data does. */
  constructor(stored: MarketData, indices: Indices = {}, restatedFor?: Market['includedSplits']) {
    this.indices = indices;
    const { data, includedSplits } = onOneBasis(withIdChanges(stored));
    this.data = data;
    this.includedSplits = lazy(() => [...(restatedFor?.() ?? []), ...includedSplits()]);
    this.calendars = new Calendars(stored.rows('holidays'));
  }

  /** A market with other rows, as one index or a what-if sees them. */
  over(data: MarketData, indices = this.indices): Market {
    return new Market(data, indices, this.includedSplits);
  }

  readonly idChanges = lazy((): readonly IdChange[] => idChangesIn(this.data.rows('events')));

  /** The id that a security has now, given one that it has had. */
  currentId(id: string): string {
    if (this.idChanges().length === 0 || this.bonds().has(id) || this.equities().has(id)) return id;
    return this.idChanges().reduce((now, change) => (change.id === now ? change.new_id : now), id);
  }

  /** Finds a security by its current id or any former one. */
  security(id: string): Bond | Equity | undefined {
    const now = this.currentId(id);
    return this.bonds().get(now) ?? this.equities().get(now);
  }

  readonly bonds = lazy((): ReadonlyMap<string, Bond> => {
    const events = this.#byId('events');
    const amounts = lazy(() => this.#byId('amounts'));
    const ratings = lazy(() => this.#byId('ratings'));
    return inOrder(this.#byId('bonds'), (id, rows) => {
      const facts = { rows, events: events.get(id) ?? [], amounts: rowsOf(amounts, id), ratings: rowsOf(ratings, id) };
      return new Bond(id, { ...facts, prices: () => this.data.prices(id) }, this.calendars);
    });
  });

  readonly equities = lazy((): ReadonlyMap<string, Equity> => {
    const events = this.#byId('events');
    const closes = lazy(() => this.#byId('closes'));
    const floats = lazy(() => this.#byId('floats'));
    return inOrder(
      this.#byId('equities'),
      (id, rows) =>
        new Equity(id, { rows, events: events.get(id) ?? [], closes: rowsOf(closes, id), floats: rowsOf(floats, id) }),
    );
  });

  readonly #endingsBySuccessor = lazy(() =>
    Map.groupBy(
      [...this.bonds().values()].flatMap(({ ending }) => ending ?? []),
      ({ new_id }) => new_id,
    ),
  );

  /** The events that end other bonds and name this one as their successor. */
  endingsInto(id: string): readonly Stored<'events'>[] {
    return this.#endingsBySuccessor().get(id) ?? [];
  }

  readonly attributes = lazy((): ReadonlyMap<string, Attribute> => attributesIn(this.data.rows('attributes')));

  readonly fx = lazy((): FxRates => new FxRates(this.data));

  readonly memberLists = memoize((parent: string): Timeline<MemberList> => {
    const lists = Map.groupBy(
      this.data.rows('members').filter((row) => row.parent === parent),
      ({ date }) => date,
    );
    return byDate([...lists].map(([date, rows]) => ({ date, ids: new Set(rows.map(({ id }) => id)) })));
  });

  #byId<Table extends TableById>(table: Table): Map<string, Stored<Table>[]> {
    return Map.groupBy(this.data.rows(table), ({ id }) => id);
  }
}

function rowsOf<Row>(table: () => Map<string, Row[]>, id: string): () => Row[] {
  return () => table().get(id) ?? [];
}

function inOrder<Row, Item>(rows: Map<string, Row[]>, make: (id: string, rows: Row[]) => Item): Map<string, Item> {
  return new Map([...rows].sort(lowest(([id]) => id)).map(([id, versions]) => [id, make(id, versions)]));
}
