import { Calendars } from '../../core/dates/calendars.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { Failure } from '../../core/failure.ts';
import { builtInDefinition, definitionInFile, isBuiltIn, isTheIndexItself } from '../../data/definitions.ts';
import { RULES_VERSION } from '../../display/settings.ts';
import { isIndex } from './indices.ts';
import { type Session, withSession } from '../session.ts';
import { today } from '../today.ts';
import { versionInForce, versionsOf } from './decisions.ts';
import { definitionOf, ownParts } from './definition-of.ts';
import { supersededIn } from './what-if-rules.ts';

/** `reference` is an index's id, or else the path of a file, or else the id of a backtest in the session's workspace. */
export function findDefinition(reference: string, settings: Settings = {}, session?: Session): ParsedDefinition {
  const isAnIndex = isBuiltIn(reference) || (session !== undefined && isIndex(session, reference));
  if (RULES_VERSION in settings && !(isAnIndex && session))
    throw new Failure(
      'bad-usage',
      `Only an index in a workspace has a version in force, and ${reference} is ${isAnIndex ? 'given without one' : 'not an index'}.`,
      isAnIndex ? 'Name the workspace with -w.' : 'Leave --in-force out.',
    );
  const inFile = isAnIndex ? undefined : definitionInFile(reference, settings, session && ownParts(session));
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
): Promise<ParsedDefinition & { warning?: string | undefined }> {
  return workspace === undefined
    ? findDefinition(reference, settings)
    : withSession(workspace, (session) => {
        const found = findDefinition(reference, settings, session);
        return isTheIndexItself(found.definition)
          ? versionInForce(versionsOf(session, reference), today()).parsed
          : { ...found, warning: supersededIn(session, found.definition)?.text };
      });
}

/** With a workspace's holidays, if one is given. */
export async function calendarsOf(workspace: string | undefined): Promise<Calendars> {
  return workspace === undefined ? new Calendars() : withSession(workspace, (session) => session.market().calendars);
}
