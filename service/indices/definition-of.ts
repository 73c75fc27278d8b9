import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { builtInDefinition } from '../../data/definitions.ts';
import { Recent } from '../recent.ts';
import type { Session } from '../session.ts';
import type { RunRequest } from './run-request.ts';

const parsed = new Recent<ParsedDefinition>(100);

/** The definition that a view names. It is the same object for as long as it says the same. */
export function definitionOf(_session: Session, { index, set }: Pick<RunRequest, 'index' | 'set'>): ParsedDefinition {
  return parsed.get(JSON.stringify([index, set]), () => builtInDefinition(index, set));
}
