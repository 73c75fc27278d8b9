import { BUILT_IN_CALENDARS } from '../../core/dates/calendars.ts';
import { iso, isoOrNull } from '../../core/dates/day.ts';
import { describeCalculation, type Described } from '../../core/definition/describe.ts';
import { choicesOf } from '../../core/definition/interpretations.ts';
import type { Settings } from '../../core/definition/parameters.ts';
import { type RuleInWords, shownValue, sleeveInWords } from '../../core/definition/rules-in-words.ts';
import { type Definition, formulaOf } from '../../core/formulas/registry.ts';
import type { Note } from '../../core/formulas/common-keys.ts';
import { isTheIndexItself } from '../../data/definitions.ts';
import { RULES_VERSION } from '../../display/settings.ts';
import { versionInForce, versionsOf } from '../runs/decisions.ts';
import { definitionOf } from '../runs/definition-of.ts';
import type { RunRequest } from '../runs/run-request.ts';
import type { Session } from '../session.ts';
import { today } from '../today.ts';

export interface Parameter {
  name: string;
  value: string;
  usual: string;
  /** The allowed values, if it takes a keyword. */
  choices: readonly string[] | null;
}

export interface NoteInWords {
  text: string;
  section: string | null;
  /** The parameter that decides it. */
  inForce: [name: string, value: string] | null;
}

export interface Rules {
  guideline: string | null;
  historyStart: string | null;
  fixingTime: string | null;
  /** The level at which the guideline starts the index, and its date. */
  start: { level: number; date: string | null } | null;
  calendars: { code: string; name: string; source: string }[];
  calculation: Described[];
  sleeves: { name: string; rules: RuleInWords[] }[];
  parameters: Parameter[];
  readings: NoteInWords[];
  assumptions: NoteInWords[];
  yaml: string;
  /** Of a built-in index. Each approved rule change adds one. */
  versions: { number: number; from: string | null; proposal: number | null; isInForce: boolean; isShown: boolean }[];
}

function versionIn(set: Settings = {}): Settings | undefined {
  return RULES_VERSION in set ? { [RULES_VERSION]: set[RULES_VERSION] } : undefined;
}

function startOf(definition: Definition): Rules['start'] {
  const start = formulaOf(definition).start(definition);
  return start ? { level: start.level, date: isoOrNull(start.date ?? null) } : null;
}

/** For an index with several versions, describes the one asked for, or else the one in force today. */
export function indexRules(
  session: Session,
  request: Pick<RunRequest, 'index' | 'set'> & { version?: number | undefined },
): Rules {
  const first = definitionOf(session, request);
  const versions = isTheIndexItself(first.definition) ? versionsOf(session, first.definition.id) : [];
  const inForce = versions.length > 0 ? versionInForce(versions, today()) : undefined;
  const chosen = versions.find(({ number }) => number === request.version) ?? inForce;
  const { definition, yaml } = chosen?.parsed ?? first;
  const { guideline, parameters } = definition;
  const usual = definitionOf(session, { index: request.index, set: versionIn(request.set) }).definition.parameters;
  const inWords = ({ text, section, parameter }: Note): NoteInWords => ({
    text,
    section: section ?? null,
    inForce: parameter === undefined ? null : [parameter, shownValue(parameters[parameter])],
  });
  return {
    guideline: guideline ? `${guideline.title}, version ${guideline.version} of ${iso(guideline.date)}` : null,
    historyStart: isoOrNull(definition.history_start ?? null),
    fixingTime: definition.fixing_time ?? null,
    start: startOf(definition),
    calendars: definition.calendar.map((code) => {
      const { name, source } = BUILT_IN_CALENDARS.find((calendar) => calendar.code === code) ?? {
        name: code,
        source: 'The holidays table',
      };
      return { code, name, source };
    }),
    calculation: describeCalculation(definition),
    sleeves: definition.sleeves.map(sleeveInWords),
    parameters: Object.entries(parameters).map(([name, value]) => ({
      name,
      value: shownValue(value),
      usual: shownValue(usual[name] ?? value),
      choices: choicesOf(usual[name]),
    })),
    readings: definition.readings.map(inWords),
    assumptions: definition.assumptions.map(inWords),
    yaml: yaml(),
    versions: versions.map((version) => ({
      ...{ number: version.number, from: isoOrNull(version.from), proposal: version.proposal },
      isInForce: version === inForce,
      isShown: version === chosen,
    })),
  };
}
