import { Failure } from '../failure.ts';
import { allOf, withCommas } from '../words.ts';
import type { Path } from './document.ts';

/** Parameter values as a user typed them. */
export type Settings = Readonly<Record<string, string>>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Converts a setting to the type of its default. Text that does not convert is left for the schema to reject. */
function typedLike(usual: unknown, text: string): unknown {
  if (Array.isArray(usual)) {
    // Only where the default shows that the items are numbers or codes. A name such as RBC CM has spaces of its own.
    const isOfWords =
      usual.length > 0 && usual.every((item) => typeof item === 'number' || /^[A-Z]{2,4}$/.test(String(item)));
    return (isOfWords ? withCommas(text) : text).split(/[|,]/).map((item) => typedLike(usual[0], item.trim()));
  }
  if (typeof usual === 'number' && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  if (typeof usual === 'boolean' && ['true', 'false'].includes(text)) return text === 'true';
  return text;
}

export function typedSettings(defaults: Record<string, unknown>, settings: Settings): Record<string, unknown> {
  const typed = Object.entries(settings).map(([name, text]): [string, unknown] => {
    if (Object.hasOwn(defaults, name)) return [name, typedLike(defaults[name], text.trim())];
    const names = Object.keys(defaults);
    throw new Failure(
      'bad-usage',
      `This index has no parameter "${name}".`,
      names.length > 0 ? `Its parameters are ${allOf(names)}.` : 'It has none.',
    );
  });
  return Object.fromEntries(typed);
}

export interface ParameterUse {
  name: string;
  path: Path;
}

/** Replaces each `$name` with the parameter's value, and records the path in `uses`. */
export function substitute(
  value: unknown,
  parameters: Record<string, unknown>,
  uses: ParameterUse[],
  path: Path = [],
): unknown {
  if (Array.isArray(value)) return value.map((item, index) => substitute(item, parameters, uses, [...path, index]));
  if (isRecord(value))
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, substitute(item, parameters, uses, [...path, key])]),
    );
  if (typeof value !== 'string' || !/^\$[a-z_]\w*$/i.test(value)) return value;
  const name = value.slice(1);
  uses.push({ name, path });
  return Object.hasOwn(parameters, name) ? parameters[name] : value;
}
