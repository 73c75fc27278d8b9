import { z } from 'zod';
import { definitionSchema, formulaNamed } from '../formulas/registry.ts';
import { BOND_RULES, EQUITY_RULES } from '../rules/registry.ts';
import { isRecord } from './parameters.ts';
import { REPLACEABLE } from './replaced-rules.ts';

type Json = z.core.JSONSchema.JSONSchema;

const PARAMETER: Json = { type: 'string', pattern: '^\\$[A-Za-z_]\\w*$' };
const named = (name: string): Json => ({ $ref: `#/$defs/${name}` });

function mapValues(record: object, change: (value: Json) => Json): Record<string, Json> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value as Json)]));
}

function orParameter(schema: Json): Json {
  return { anyOf: [withParameters(schema), named('parameter')] };
}

/** Allows `$name` in place of any value. It matches several alternatives at once, so `oneOf` becomes `anyOf`. */
function withParameters({
  oneOf,
  anyOf = oneOf,
  properties,
  additionalProperties: others,
  items,
  ...rest
}: Json): Json {
  return {
    ...rest,
    ...(anyOf && { anyOf: anyOf.map(withParameters) }),
    ...(properties && { properties: mapValues(properties, orParameter) }),
    ...(others !== undefined && {
      additionalProperties: isRecord(others) && others.type ? orParameter(others) : others,
    }),
    ...(isRecord(items) && { items: orParameter(items) }),
  };
}

/** Moves the properties of one formula's schema into `defs`, so that formulas share the identical ones. */
function hoisted(kind: Json, defs: Record<string, Json>): Json {
  const properties = kind.properties as Record<string, Json>;
  const prefix = String(properties.formula.const ?? 'bond');
  const references = Object.entries(properties).map(([key, schema]): [string, Json] => {
    if (key === 'formula' || key === 'level') return [key, schema];
    const name = key in defs && JSON.stringify(defs[key]) !== JSON.stringify(schema) ? `${prefix}-${key}` : key;
    defs[name] = schema;
    return [key, named(name)];
  });
  return { ...kind, properties: Object.fromEntries(references) };
}

/** A file that extends another may leave out all that it inherits, also inside `level`. */
function extending(whole: Json): Json {
  const { formula, level } = whole.properties as Record<string, Json>;
  const rule = (part: string): Json =>
    named(`${formulaNamed(formula.const ?? formula.enum?.[0])?.holds.name ?? ''}-${part}`);
  const hasSleeves = 'sleeves' in (whole.properties ?? {});
  return {
    ...whole,
    properties: {
      ...whole.properties,
      level: { ...level, required: [] },
      ...(hasSleeves && {
        add_screens: { type: 'array', items: rule('screen') },
        ...Object.fromEntries(REPLACEABLE.map((part) => [`set_${part}`, rule(part)])),
      }),
    },
    required: ['id', 'name', 'extends'],
  };
}

/** The shape of a definition file, for an editor to check and complete. The product itself checks more. */
export function definitionJsonSchema(): Json {
  const metadata = z.registry<{ id: string }>();
  for (const [kind, rules] of Object.entries({ bond: BOND_RULES, stock: EQUITY_RULES }))
    for (const [part, schema] of Object.entries(rules)) metadata.add(schema, { id: `${kind}-${part}` });
  const { $schema, oneOf = [], $defs = {} } = z.toJSONSchema(definitionSchema, { io: 'input', metadata });
  const kinds = oneOf.map((kind) => hoisted(kind, $defs));
  return {
    $schema,
    title: 'An Index Workbench definition',
    anyOf: [...kinds, ...kinds.map(extending)].map(withParameters),
    $defs: { parameter: PARAMETER, ...mapValues($defs, withParameters) },
  };
}
