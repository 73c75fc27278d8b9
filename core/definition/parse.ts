import type { z } from 'zod';
import { Failure } from '../failure.ts';
import { valueAt } from '../formulas/inapplicable-keys.ts';
import { type Definition, definitionSchema, formulaNamed } from '../formulas/registry.ts';
import { lazy } from '../memoize.ts';
import { oneOf } from '../words.ts';
import { badDefinition, DefinitionDocument, type DefinitionFile, type FindBase, type Path } from './document.ts';
import { isRecord, type ParameterUse, type Settings, substitute, typedSettings } from './parameters.ts';
import { type FindPart, type Lineage, resolveParts } from './parts.ts';

export interface ParsedDefinition {
  definition: Definition;
  /** The definition as self-contained YAML, with the settings applied and a copy of each own index that it is built on. */
  yaml: () => string;
}

type Issue = z.core.$ZodIssue;

export function parseDefinition(
  file: DefinitionFile,
  findBase: FindBase,
  settings: Settings = {},
  findPart: FindPart = () => undefined,
  within: Lineage = [],
): ParsedDefinition {
  const document = lazy(() => new DefinitionDocument(file, findBase));
  const data = file.merged ?? document().toData();
  const defaults = isRecord(data.parameters) ? data.parameters : {};
  const typed = typedSettings(defaults, settings);
  const parameters = { ...defaults, ...typed };
  const uses: ParameterUse[] = [];
  const filled = substitute(
    { ...data, parameters: data.parameters === undefined || isRecord(data.parameters) ? parameters : data.parameters },
    parameters,
    uses,
  );

  const undeclared = uses.find(({ name }) => !Object.hasOwn(parameters, name));
  if (undeclared)
    throw badDefinition(`${document().placeOf(undeclared.path)}: $${undeclared.name} is not among the parameters.`);
  // Reject a setting that no rule uses, since it would silently have no effect.
  const unused = Object.keys(typed).find((name) => !uses.some((use) => use.name === name));
  if (unused !== undefined)
    throw new Failure(
      'bad-usage',
      `No rule of this index uses the parameter "${unused}".`,
      `Write $${unused} where a rule should take it.`,
    );

  const inapplicableKeys = (formulaNamed(valueAt(filled, 'formula'))?.inapplicableKeys(filled) ?? []).map(
    ({ path, why }) => `${document().placeOf(path)}: ${String(path.at(-1))}: ${why}.`,
  );
  if (inapplicableKeys.length > 0) throw badDefinition(inapplicableKeys.join('\n'));

  // Compiling a schema takes longer than the few times that it is used.
  const result = definitionSchema.safeParse(filled, { reportInput: true, jitless: true });
  if (result.success) {
    requireNotedParameters(result.data, document);
    if (!('parts' in result.data)) return { definition: result.data, yaml: () => document().toYaml(typed) };
    const lineage = [...within, { id: result.data.id, file }];
    const parse = (part: DefinitionFile): ParsedDefinition => parseDefinition(part, findBase, {}, findPart, lineage);
    const { definition, copies } = resolveParts(result.data, { document: document(), lineage, findPart, parse });
    return { definition, yaml: () => document().toYaml(typed, copies) };
  }

  const faults = result.error.issues.map((issue) => {
    const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
    const parameter = uses.find((use) => startsWith(path, use.path))?.name;
    if (parameter !== undefined && parameter in settings) {
      throw new Failure(
        'bad-usage',
        `${parameter}=${settings[parameter]} does not fit: ${complaint(issue)}.`,
        `Set another value; the default is ${String(defaults[parameter])}.`,
      );
    }
    const at = parameter === undefined ? path : ['parameters', parameter];
    return `${document().placeOf(at)}: ${at.findLast((key) => typeof key === 'string') ?? 'definition'}: ${complaint(issue)}.`;
  });
  throw badDefinition([...new Set(faults)].join('\n'));
}

function requireNotedParameters(definition: Definition, document: () => DefinitionDocument): void {
  for (const kind of ['readings', 'assumptions'] as const) {
    for (const [position, { parameter }] of definition[kind].entries()) {
      if (parameter !== undefined && !Object.hasOwn(definition.parameters, parameter))
        throw badDefinition(
          `${document().placeOf([kind, position, 'parameter'])}: ${parameter} is not among the parameters.`,
        );
    }
  }
}

function startsWith(path: Path, start: Path): boolean {
  return start.every((key, index) => path[index] === key);
}

function complaint(issue: Issue): string {
  if (issue.code === 'unrecognized_keys') return 'there is no such key here';
  if (issue.code === 'invalid_union' && 'options' in issue && issue.options)
    return `expected ${oneOf(issue.options.map(String))}`;
  if (issue.code === 'too_small' && issue.origin === 'array' && issue.minimum === 1)
    return 'the list needs at least one entry';
  if (issue.input === undefined && issue.code !== 'custom') return 'it is missing';
  const message =
    issue.code === 'invalid_value'
      ? `expected ${oneOf(issue.values.map(String))}`
      : issue.message.replace(/^Invalid input: /, '').replace(/, received \w+$/, '');
  const found =
    typeof issue.input === 'string' || typeof issue.input === 'number'
      ? `, but found ${JSON.stringify(issue.input)}`
      : '';
  return message.charAt(0).toLowerCase() + message.slice(1) + found;
}
