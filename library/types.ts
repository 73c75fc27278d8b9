// All that is here is promised to scripts: a later release may add to it, but may not take away. Days are YYYY-MM-DD.

export interface Workspace {
  /**
   * Calculates an index as `iwb run` does. `index` is a built-in id or RIC, the id of a saved backtest, or the path of
   * a definition file.
   */
  run(index: string, options?: RunOptions): Run;
  /** Runs made before stay readable, except for `Rebalance.candidates`. */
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

export interface Run {
  id: string;
  name: string;
  /** The revision of the workspace that the run read. */
  revision: number;
  /** Whether the workspace holds simulated data. */
  simulated: boolean;
  levels: Level[];
  /** The start's selection comes first. */
  rebalances: Rebalance[];
  /** What may make these figures differ from the official ones. */
  warnings: string[];
  /** All else that a reader must know, with the readings and assumptions in force. */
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
  /** Every security looked at. The reasons are worded on demand, so the workspace must still be open. */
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
