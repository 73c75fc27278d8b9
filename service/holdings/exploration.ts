import type { Day } from '../../core/dates/day.ts';
import type { Cell, ColumnFacts, HoldingColumn } from '../../core/holdings/columns.ts';
import type { HoldingsGrouping } from '../../core/holdings/grouping.ts';
import type { Snapshot } from '../../core/holdings/snapshot.ts';
import type { ViewRequest } from './requests.ts';
import type { Side } from './sides.ts';

/** A figure for one group on one day. */
export interface GroupFigure {
  day: string;
  /** Null for all the groups, or all the columns of a two-way table, together. */
  group: string | null;
  across: string | null;
  /** One for each side. */
  values: (number | null)[];
}

export interface SecurityPoint {
  day: string;
  side: number;
  id: string;
  name: string;
  group: string | null;
  x: Exclude<Cell, null>;
  y: Exclude<Cell, null>;
}

export interface Grouped {
  name: string;
  label: string;
  /** In display order. */
  groups: string[];
  /** The group into which the smaller ones were put together. */
  others: string | null;
}

/** The numbers of a view. Scatters and curves have points, and the other views have figures. */
export interface Exploration {
  view: ViewRequest['view'];
  title: string;
  /** The index, and what it is set against. */
  sides: string[];
  /** The day that was asked for, or the last with a level before it. */
  day: string;
  /** Ascending. */
  days: string[];
  /** How often a view over time looks. */
  every: ViewRequest['every'] | null;
  measure: ColumnFacts;
  x: ColumnFacts | null;
  by: Grouped | null;
  across: Grouped | null;
  /** The groups that the view can be narrowed to, and the one that it is. */
  narrowing: { groups: string[]; only: string | null };
  figures: GroupFigure[];
  points: SecurityPoint[];
  /** Whether the points are of one issuer, so that a line through them is a curve. */
  isOneCurve: boolean;
  cautions: string[];
}

/** A view's request, with its fields looked up for each side. */
export interface Plan {
  request: ViewRequest;
  sides: readonly Side[];
  days: readonly Day[];
  measures: readonly HoldingColumn[];
  xs: readonly HoldingColumn[] | null;
  by: readonly HoldingsGrouping[] | null;
  across: readonly HoldingsGrouping[] | null;
  /** Null where that side has no level. */
  snapshot: (side: number, day: Day) => Snapshot | null;
}

export type Drawn = Pick<Exploration, 'by' | 'across' | 'narrowing' | 'figures' | 'points' | 'isOneCurve'>;
