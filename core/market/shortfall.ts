import { Failure } from '../failure.ts';
import type { TableName } from './rows.ts';

/** Data that an index needs and does not have. */
export class Shortfall extends Failure {
  /** The tables that would mend it. */
  readonly tables: readonly TableName[];
  /** The cause without its day, so that a stretch of days can share it. */
  readonly gist: string;

  constructor(message: string, remedy: string, tables: readonly TableName[], gist: string) {
    super('missing-data', message, remedy);
    this.tables = tables;
    this.gist = gist;
  }
}
