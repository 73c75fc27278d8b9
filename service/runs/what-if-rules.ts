// A what-if applies one version of an index's rules to its whole history. That is the first version, unless it names another.
import { iso } from '../../core/dates/day.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { ruleDifferences, ruleName } from '../../core/definition/rule-differences.ts';
import { Failure } from '../../core/failure.ts';
import type { Definition } from '../../core/formulas/registry.ts';
import { someOf } from '../../core/words.ts';
import { definitionInText, isTheIndexItself } from '../../data/definitions.ts';
import { IN_FORCE, RULES_VERSION } from '../../display/settings.ts';
import { Recent } from '../recent.ts';
import type { Session } from '../session.ts';
import { today } from '../today.ts';
import { type Version, versionInForce, versionsOf } from './decisions.ts';
import { indexDefinition, indicesOf, isIndex } from './indices.ts';

const parsed = new Recent<ParsedDefinition>(100);
/** The number of the version that each what-if starts from. */
const versionUsed = new WeakMap<Definition, number>();

function versionNamed(session: Session, id: string, name: string): Version {
  const versions = versionsOf(session, id);
  const found =
    name === IN_FORCE ? versionInForce(versions, today()) : versions.find(({ number }) => String(number) === name);
  if (found) return found;
  throw new Failure(
    'bad-usage',
    `${versions[0].parsed.definition.id} has no version "${name}" of its rules.`,
    `Give ${IN_FORCE}, or a number up to ${versions.length}.`,
  );
}

/** An index with other parameters, or under one version throughout. Without either, it is the index itself. */
export function whatIfOf(session: Session, id: string, settings: Settings = {}): ParsedDefinition {
  const { [RULES_VERSION]: name = '1', ...set } = settings;
  const version = name === '1' ? undefined : versionNamed(session, id, name);
  const number = version?.number ?? 1;
  const text = version?.parsed.yaml();
  const isPlain = number === 1 && Object.keys(set).length === 0;
  if (isPlain && (!(RULES_VERSION in settings) || name === IN_FORCE)) return indexDefinition(session, id);
  const found =
    number === 1 && !isPlain
      ? indexDefinition(session, id, set)
      : parsed.get(JSON.stringify([id, text ?? indexDefinition(session, id).yaml(), number, set]), () =>
          definitionInText({ name: id, text: text ?? indexDefinition(session, id).yaml() }, set),
        );
  versionUsed.set(found.definition, number);
  return found;
}

/** Each index takes those of the settings that it has a parameter for. One that has none of them is left as it is. */
export function indicesWith(session: Session, settings: Settings): Definition[] {
  const all = indicesOf(session);
  const { [RULES_VERSION]: version, ...set } = settings as Partial<Settings>;
  const unknown = Object.keys(set).find((name) => !all.some(({ parameters }) => Object.hasOwn(parameters, name)));
  if (unknown !== undefined)
    throw new Failure(
      'bad-usage',
      `No index has a parameter "${unknown}".`,
      'iwb definition INDEX shows its parameters.',
    );
  return all.map((definition) => {
    const own = Object.entries(settings).filter(([name]) => Object.hasOwn(definition.parameters, name));
    if (own.length === 0) return definition;
    return whatIfOf(session, definition.id, {
      ...Object.fromEntries(own),
      ...(version && { [RULES_VERSION]: version }),
    }).definition;
  });
}

export interface Superseded {
  /** A few words, to stand beside each figure. */
  caveat: string;
  finding: string;
  /** The finding, and what to do about it. */
  text: string;
  /** Whether a setting gives the version in force. A definition of one's own has to be edited. */
  canSwitch: boolean;
}

function versionInWords({ number, from, proposal }: Version): string {
  return `version ${number}${from === null ? '' : ` (from ${iso(from)}, by proposal ${proposal ?? ''})`}`;
}

/** Null if the definition rests on the rules in force, or on no index. `isSwept` treats an index itself as a what-if. */
export function supersededIn(session: Session, definition: Definition, isSwept = false): Superseded | null {
  const isItself = isTheIndexItself(definition);
  if (isItself && !isSwept) return null;
  const named = isItself ? 1 : versionUsed.get(definition);
  const id = named === undefined ? definition.extends : definition.id;
  if (id === undefined || !isIndex(session, id)) return null;
  const versions = versionsOf(session, id);
  const [used, inForce] = [versions.at((named ?? 1) - 1), versionInForce(versions, today())];
  if (!used || used === inForce) return null;
  const rules = ruleDifferences([used, inForce].map((each) => each.parsed.definition)).filter(
    ({ kind }) => kind === 'Rule',
  );
  if (rules.length === 0) return null;
  const caveat = used.number < inForce.number ? 'Superseded rules' : 'Rules not yet in force';
  const remedy =
    named === undefined
      ? `To start from the rules in force, copy ${id} again instead of extending it.`
      : '--in-force starts from that version.';
  const finding = `${caveat}: this ${named === undefined ? 'extends' : 'uses'} ${versionInWords(used)} of ${id}, but ${versionInWords(inForce)} is in force. They differ in ${someOf(rules.map((rule) => `"${ruleName(rule)}"`))}.`;
  return { caveat, finding, text: `${finding} ${remedy}`, canSwitch: named !== undefined };
}

/** Says which later version a what-if starts from, since its id alone does not. */
export function versionNotes(session: Session, definition: Definition): string[] {
  const number = versionUsed.get(definition) ?? 1;
  const version = number > 1 ? versionsOf(session, definition.id).at(number - 1) : undefined;
  return version ? [`The run applies ${versionInWords(version)} of the rules to all of its days.`] : [];
}
