// A what-if applies one version of an index's rules to its whole history. That is the first version, unless it names another.
import { parseDocument } from 'yaml';
import { type Day, iso } from '../../core/dates/day.ts';
import { nearestVersion } from '../../core/definition/nearest-version.ts';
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

function supersededVersion(
  used: Version | undefined,
  inForce: Version,
  how: { verb: string; remedy: string; canSwitch: boolean },
): Superseded | null {
  if (!used || used === inForce) return null;
  const rules = ruleDifferences([used, inForce].map((each) => each.parsed.definition)).filter(
    ({ kind }) => kind === 'Rule',
  );
  if (rules.length === 0) return null;
  const caveat = used.number < inForce.number ? 'Superseded rules' : 'Rules not yet in force';
  const finding = `${caveat}: this ${how.verb} ${versionInWords(used)} of ${inForce.parsed.definition.id}, but ${versionInWords(inForce)} is in force. They differ in ${someOf(rules.map((rule) => `"${ruleName(rule)}"`))}.`;
  return { caveat, finding, text: `${finding} ${how.remedy}`, canSwitch: how.canSwitch };
}

/** The index that a saved backtest extends or was copied from, directly or through other backtests. */
export function originOf(session: Session, backtest: string, seen: readonly string[] = []): string | undefined {
  const saved = session.workspace.backtests.find(backtest);
  if (!saved || seen.includes(saved.id)) return undefined;
  const extended: unknown = parseDocument(saved.text).get('extends');
  const index = [extended, saved.copiedFrom].find((id): id is string => typeof id === 'string' && isIndex(session, id));
  return index ?? (saved.copiedFrom === null ? undefined : originOf(session, saved.copiedFrom, [...seen, saved.id]));
}

/** For rules that are written out in full, and were once copied from the index `origin`. */
export function supersededInCopy(
  session: Session,
  copy: Definition,
  origin: string | undefined,
  day: Day,
): Superseded | null {
  if (origin === undefined || !isIndex(session, origin)) return null;
  const versions = versionsOf(session, origin);
  if (versions.length === 1) return null;
  const inForce = versionInForce(versions, day);
  const nearest = nearestVersion(
    copy,
    versions.map((each) => each.parsed.definition),
    inForce.number - 1,
  );
  const remedy = `To start from the rules in force, copy ${origin} again, or make the same change in the backtest.`;
  return supersededVersion(versions[nearest], inForce, { verb: 'has rules from', remedy, canSwitch: false });
}

/** Null if the definition rests on the rules in force, or on no index. `isSwept` treats an index itself as a what-if. */
export function supersededIn(session: Session, definition: Definition, isSwept = false): Superseded | null {
  const isItself = isTheIndexItself(definition);
  if (isItself && !isSwept) return null;
  const named = isItself ? 1 : versionUsed.get(definition);
  const id = named === undefined ? definition.extends : definition.id;
  if (id === undefined || !isIndex(session, id))
    return supersededInCopy(session, definition, originOf(session, definition.id), today());
  const versions = versionsOf(session, id);
  return supersededVersion(
    versions.at((named ?? 1) - 1),
    versionInForce(versions, today()),
    named === undefined
      ? {
          verb: 'extends',
          remedy: `To start from the rules in force, copy ${id} again instead of extending it.`,
          canSwitch: false,
        }
      : { verb: 'uses', remedy: '--in-force starts from that version.', canSwitch: true },
  );
}

/** Says which later version a what-if starts from, since its id alone does not. */
export function versionNotes(session: Session, definition: Definition): string[] {
  const number = versionUsed.get(definition) ?? 1;
  const version = number > 1 ? versionsOf(session, definition.id).at(number - 1) : undefined;
  return version ? [`The run applies ${versionInWords(version)} of the rules to all of its days.`] : [];
}
