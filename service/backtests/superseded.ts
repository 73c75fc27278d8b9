import { definitionOf } from '../runs/definition-of.ts';
import type { RunRequest } from '../runs/run-request.ts';
import { type Superseded, supersededIn } from '../runs/what-if-rules.ts';
import type { Session } from '../session.ts';

/** For the warning above a what-if, a comparison or a sweep. */
export function supersededRules(
  session: Session,
  request: Pick<RunRequest, 'index' | 'set'> & { swept?: 'true' | undefined },
): Superseded | null {
  return supersededIn(session, definitionOf(session, request).definition, request.swept !== undefined);
}
