import { Calendars } from '../../core/dates/calendars.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { builtInDefinition, definitionInFile, isBuiltIn, isTheIndexItself } from '../../data/definitions.ts';
import { isIndex } from './indices.ts';
import { type Session, withSession } from '../session.ts';
import { today } from '../today.ts';
import { versionInForce, versionsOf } from './decisions.ts';
import { definitionOf, ownParts } from './definition-of.ts';

/** `reference` is an index's id, or else the path of a file, or else the id of a backtest in the session's workspace. */
export function findDefinition(reference: string, settings: Settings = {}, session?: Session): ParsedDefinition {
  const inFile =
    isBuiltIn(reference) || (session && isIndex(session, reference))
      ? undefined
      : definitionInFile(reference, settings, session && ownParts(session));
  return (
    inFile ??
    (session ? definitionOf(session, { index: reference, set: settings }) : builtInDefinition(reference, settings))
  );
}

/** For a command whose workspace is optional. With a workspace, an index's id gives the version in force today. */
export async function findDefinitionIn(
  workspace: string | undefined,
  reference: string,
  settings?: Settings,
): Promise<ParsedDefinition> {
  return workspace === undefined
    ? findDefinition(reference, settings)
    : withSession(workspace, (session) => {
        const found = findDefinition(reference, settings, session);
        return isTheIndexItself(found.definition)
          ? versionInForce(versionsOf(session, reference), today()).parsed
          : found;
      });
}

/** With a workspace's holidays, if one is given. */
export async function calendarsOf(workspace: string | undefined): Promise<Calendars> {
  return workspace === undefined ? new Calendars() : withSession(workspace, (session) => session.market().calendars);
}
