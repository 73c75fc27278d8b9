import { isMap, isSeq, visit, type YAMLMap } from 'yaml';

// `set_selection` and `set_weighting` replace that rule in every sleeve of the definition that a file extends.

export const REPLACEABLE = ['selection', 'weighting'] as const;

type Replaced = [key: string, rule: unknown][];

export function takeReplacedRules(own: YAMLMap): Replaced {
  return REPLACEABLE.flatMap((key): Replaced => {
    const rule = own.get(`set_${key}`, true);
    return own.delete(`set_${key}`) ? [[key, rule]] : [];
  });
}

function parametersUsed(definition: YAMLMap): Set<string> {
  const used = new Set<string>();
  visit(definition, {
    Scalar: (_key, { value }) => {
      if (typeof value === 'string' && value.startsWith('$')) used.add(value.slice(1));
    },
  });
  return used;
}

/** A parameter that only the old rule used goes too, with its interpretations. False if there is no sleeve to change. */
export function replaceRules(definition: YAMLMap, rules: Replaced): boolean {
  if (rules.length === 0) return true;
  const [sleeves, parameters] = [definition.get('sleeves'), definition.get('parameters')];
  if (!isSeq(sleeves)) return false;
  const before = parametersUsed(definition);
  for (const sleeve of sleeves.items.filter(isMap)) for (const [key, rule] of rules) sleeve.set(key, rule);
  const after = parametersUsed(definition);
  const dropped: unknown[] = [...before].filter((name) => !after.has(name));
  if (isMap(parameters)) for (const name of dropped) parameters.delete(name);
  for (const notes of [definition.get('readings'), definition.get('assumptions')].filter(isSeq))
    notes.items = notes.items.filter((note) => !isMap(note) || !dropped.includes(note.get('parameter')));
  return true;
}
