import type { RebalanceChanges } from '../../../core/analysis/rebalance-changes.ts';
import type { Run } from '../../../core/run/run.ts';
import type { Selection } from '../../../core/selection/select.ts';
import type { Candidate } from '../../../core/selection/verdict.ts';
import type { Session } from '../../session.ts';

/** The rebalance that a picture shows. */
export interface Subject {
  session: Session;
  run: Run;
  selection: Selection;
  changes: RebalanceChanges;
}

export interface Drawn<Picture> {
  picture: Picture;
  /** The key of the cell that a candidate belongs to. A click on the cell filters the grid by it. */
  cellOf: (candidate: Candidate) => string | null;
}
