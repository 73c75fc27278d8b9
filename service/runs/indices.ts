// A workspace's indices are the built-in ones and those that its committee has launched. Both kinds have one history,
// decisions, official levels and a close. An id names the same index on every revision, as a built-in id does.
import type { Settings } from '../../core/definition/parameters.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import type { Launch } from '../../data/committee/proposals.ts';
import { builtInDefinition, builtInDefinitions, isBuiltIn, launchedDefinition } from '../../data/definitions.ts';
import { Recent } from '../recent.ts';
import type { Session } from '../session.ts';

const parsed = new Recent<ParsedDefinition>(200);

/** By id, in any case. */
export function launchOf({ workspace }: Session, id: string): Launch | undefined {
  return workspace.proposals.launches().find(({ index }) => index.toUpperCase() === id.toUpperCase());
}

export function isIndex(session: Session, id: string): boolean {
  return isBuiltIn(id) || launchOf(session, id) !== undefined;
}

function launched({ index, definition }: Launch, settings?: Settings): ParsedDefinition {
  return parsed.get(JSON.stringify([definition, settings]), () =>
    launchedDefinition({ name: index, text: definition }, settings),
  );
}

/** An index's first version. Returns the same object for as long as it is in use. */
export function indexDefinition(session: Session, id: string, settings?: Settings): ParsedDefinition {
  const launch = isBuiltIn(id) ? undefined : launchOf(session, id);
  return launch
    ? launched(launch, settings)
    : parsed.get(JSON.stringify([id, settings]), () => builtInDefinition(id, settings));
}

/** The built-in indices, and then the workspace's own. */
export function indicesOf({ workspace }: Session): Definition[] {
  return [...builtInDefinitions(), ...workspace.proposals.launches().map((launch) => launched(launch).definition)];
}
