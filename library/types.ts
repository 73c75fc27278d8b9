// These types are the public API. A later release may add to them, but not remove anything. Dates are YYYY-MM-DD.

export interface Workspace {
  /**
   * Calculates an index as `iwb run` does. `index` is a built-in id or RIC, the id of a saved backtest, or the path of
   * a definition file.
   */
  run(index: string, options?: RunOptions): Run;
  /** A day's holdings, their subtotals, or the numbers of a view of Explore, as `iwb holdings` gives them. */
  holdings(index: string, options?: HoldingsOptions): Holdings;
  /** Earlier runs remain readable after closing, except for `Rebalance.candidates`. */
  close(): void;
}

export interface RunOptions {
  /** Without dates, a run covers all that the data allows. */
  from?: string;
  to?: string;
  /** Values for the definition's parameters. */
  set?: Readonly<Record<string, string | number | boolean>>;
  /** An earlier revision of the workspace. */
  revision?: number;
}

/** The options of `iwb holdings`, under the same names. */
export interface HoldingsOptions extends RunOptions {
  on?: string;
  since?: string;
  columns?: readonly string[];
  by?: string;
  saved?: string;
  view?: 'bars' | 'table' | 'lines' | 'areas' | 'scatter' | 'curves';
  measure?: string;
  x?: string;
  across?: string;
  only?: string;
  top?: number;
  every?: 'day' | 'week' | 'month';
  days?: readonly string[];
  against?: string;
}

export interface Holdings {
  simulated: boolean;
  /** By the command's column names. Weights and returns are fractions, and a blank is null. */
  rows: Record<string, string | number | null>[];
  warnings: string[];
}

export interface Run {
  id: string;
  name: string;
  /** The revision of the workspace that the run read. */
  revision: number;
  /** Whether the workspace holds simulated data. */
  simulated: boolean;
  levels: Level[];
  /** The first is the selection on the start date. */
  rebalances: Rebalance[];
  /** What may make these figures differ from the official ones. */
  warnings: string[];
  /** Other notes on the run, including the interpretations and assumptions in force. */
  notes: string[];
}

export interface Level {
  date: string;
  /** As published. */
  level: number;
  unrounded: number;
}

export interface Rebalance {
  selectionDay: string;
  rebalanceDay: string;
  weights: Weight[];
  /** Every security that was considered. The reasons are built on demand, so the workspace must still be open. */
  candidates(): Candidate[];
}

export interface Weight {
  id: string;
  name: string;
  /** The target on the selection day, as a fraction. */
  weight: number;
}

export interface Candidate {
  id: string;
  name: string;
  selected: boolean;
  /** A sentence with the deciding rule and its section. Its wording may improve. */
  reason: string;
}
