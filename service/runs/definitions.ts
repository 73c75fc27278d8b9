import { Calendars } from '../../core/dates/calendars.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { builtInDefinition, definitionInFile, isBuiltIn } from '../../data/definitions.ts';
import { withSession } from '../session.ts';

/** `reference` is an id, or else the path of a file. */
export function findDefinition(reference: string, settings: Settings = {}): ParsedDefinition {
  return (
    (isBuiltIn(reference) ? undefined : definitionInFile(reference, settings)) ?? builtInDefinition(reference, settings)
  );
}

/** With a workspace's holidays, if one is given. */
export async function calendarsOf(workspace: string | undefined): Promise<Calendars> {
  return workspace === undefined ? new Calendars() : withSession(workspace, (session) => session.market().calendars);
}
