import { Failure } from '../../core/failure.ts';
import type { TableName } from '../../core/market/rows.ts';
import type { Progress } from '../../core/progress.ts';
import type { Batch, Problem } from '../batch.ts';
import { LIMITS, moreThan } from '../import/formats/limits.ts';
import { type Cells, columnsOf, type Version } from '../sqlite/cells.ts';
import type { Change, SkippedRow } from './log.ts';

const SAMPLES_OF_A_KIND = 20;

/** A row that an import adds (`before` is null), changes, or removes (`after` is null). */
export interface Sample {
  file: string;
  table: TableName;
  line: number | null;
  before: Cells | null;
  after: Cells | null;
}

export type Effect = 'added' | 'changed' | 'removed';

/** A batch, with the file it came from and the tally of what it does. */
export interface Input {
  batch: Batch;
  source: number;
  change: Change;
}

/** One incoming row. Several rows may claim the same key, and are then merged. */
export interface Claim {
  input: Input;
  line: number;
  cells: Cells;
}

export function placeOf({ input, line }: Claim): string {
  return `${input.change.file}, line ${line}`;
}

/** A revision that is being built. A preview goes through the same steps, but writes nothing. */
export class Draft {
  readonly revision: number;
  readonly writes: boolean;
  readonly progress: Progress;
  readonly samples: Sample[] = [];
  readonly problems: { table: TableName; row: SkippedRow }[] = [];
  /** The row versions that it writes to each table other than prices. */
  readonly versions = new Map<TableName, Version[]>();

  constructor(revision: number, writes: boolean, progress: Progress) {
    this.revision = revision;
    this.writes = writes;
    this.progress = progress;
  }

  wantsSample({ change }: Input, effect: Effect): boolean {
    return change[effect] < SAMPLES_OF_A_KIND;
  }

  count(input: Input, effect: Effect, rows: Pick<Sample, 'line' | 'before' | 'after'>): void {
    const { change } = input;
    if (this.wantsSample(input, effect)) this.samples.push({ file: change.file, table: change.table, ...rows });
    change[effect] += 1;
  }

  refuse({ input, line, cells }: Claim, { column, cause, remedy }: Pick<Problem, 'column' | 'cause' | 'remedy'>): void {
    if (this.problems.length === LIMITS.badRows)
      throw new Failure(
        'bad-input',
        `The files have ${moreThan(LIMITS.badRows, 'bad rows')}, such as line ${line} of ${input.change.file}. ${cause}`,
        remedy,
      );
    const value = column === null ? null : cells[column];
    const { table } = input.batch;
    const row = {
      file: input.change.file,
      line,
      column,
      value: value === null ? null : String(value),
      cause,
      remedy,
      cells: columnsOf(table).map((name) => cells[name]),
    };
    this.problems.push({ table, row });
  }
}
