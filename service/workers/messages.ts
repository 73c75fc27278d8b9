import { Failure, type FailureCode } from '../../core/failure.ts';

/** An error as it crosses a thread or the wire. `internal` is a bug in the product. */
export interface Fault {
  code: FailureCode | 'internal' | 'forbidden';
  message: string;
  remedy: string;
}

export interface Task {
  name: string;
  input: unknown;
  /** Shared memory, since a busy worker reads no messages. Set to 1 to cancel. */
  cancelled: Int32Array;
}

export interface Report {
  step: string;
  done: number;
  total: number;
}

export type Reply =
  | { kind: 'progress'; report: Report }
  | { kind: 'result'; result: unknown }
  | { kind: 'failure'; code: FailureCode; message: string; remedy: string }
  | { kind: 'bug'; error: Error };

export function cancellation(): Failure {
  return new Failure('cancelled', 'The work was cancelled.', 'Nothing was changed. Start it again when you are ready.');
}

export function faultOf(error: unknown): Fault {
  if (error instanceof Failure) return { code: error.code, message: error.message, remedy: error.remedy };
  return {
    code: 'internal',
    message: error instanceof Error ? error.message : String(error),
    remedy: 'The workspace is intact. Try again, and report this message if it comes back.',
  };
}
