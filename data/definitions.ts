import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { DefinitionDocument, type DefinitionFile, type FindBase } from '../core/definition/document.ts';
import type { Settings } from '../core/definition/parameters.ts';
import { type ParsedDefinition, parseDefinition } from '../core/definition/parse.ts';
import type { FindPart, PartFile } from '../core/definition/parts.ts';
import { Failure } from '../core/failure.ts';
import type { Definition } from '../core/formulas/registry.ts';
import { lazy, memoize } from '../core/memoize.ts';
import { inTurn, lowest } from '../core/order.ts';
import { baseFiles, builtInDigest, indexFiles } from './definition-files.ts';

const FAMILY_ORDER = ['G7 government', 'Canadian universe', 'Ex-North America', 'Canada banks', 'Constant maturity'];

export const findBuiltIn: FindBase = (reference) => (indexFiles().get(reference) ?? baseFiles().get(reference))?.();

interface Prepared {
  digest: string;
  /** By file name. */
  merged: Partial<Record<string, Record<string, unknown>>>;
}

/** The build puts the JSON of `prepareDefinitions` here, since reading 33 YAML files is slow. */
declare const PREPARED_DEFINITIONS: string | undefined;

export function prepareDefinitions(): Prepared {
  const merged = [...indexFiles().values()].map((file) => [file().name, readOnce(file()).merged] as const);
  return { digest: builtInDigest(), merged: Object.fromEntries(merged) };
}

/** Undefined when running from source, or if a file has been edited since the build. */
const mergedByBuild = lazy((): Prepared['merged'] | undefined => {
  if (typeof PREPARED_DEFINITIONS === 'undefined') return undefined;
  const { digest, merged } = JSON.parse(PREPARED_DEFINITIONS) as Prepared;
  return digest === builtInDigest() ? merged : undefined;
});

/** By id, in any case, or by RIC. */
export function isBuiltIn(id: string): boolean {
  return indexFiles().has(normalised(id));
}

function normalised(id: string): string {
  return id.replace(/^\./, '').toUpperCase();
}

/** Finds an index or a saved backtest of a workspace's own, to be a part of another. */
export type FindOwn = (id: string) => PartFile | undefined;

function builtInPart(id: string): PartFile | undefined {
  const file = indexFiles().get(normalised(id));
  return file && { file: file(), isBuiltIn: true };
}

const unaltered = new WeakSet<Definition>();

/** A built-in definition as it is shipped, or an own index as it was launched: not a file or a backtest that copies it, and with no parameter set. */
export function isTheIndexItself(definition: Definition): boolean {
  return unaltered.has(definition);
}

const asShipped = memoize((file: DefinitionFile): ParsedDefinition => {
  const parsed = parseDefinition({ ...file, merged: mergedByBuild()?.[file.name] }, findBuiltIn);
  unaltered.add(parsed.definition);
  return parsed;
});

export function builtInDefinition(id: string, settings: Settings = {}): ParsedDefinition {
  const file = indexFiles().get(normalised(id))?.();
  if (file) return Object.keys(settings).length === 0 ? asShipped(file) : parseDefinition(file, findBuiltIn, settings);
  throw new Failure(
    'unknown-index',
    `There is no index or definition file "${id}".`,
    'Run "iwb indices" for the ids of the built-in indices. A saved backtest is found only in its own workspace.',
  );
}

/** An index of a workspace's own, from the text that its committee approved. */
export function launchedDefinition(file: DefinitionFile, settings: Settings = {}): ParsedDefinition {
  const parsed = definitionInText(file, settings);
  if (Object.keys(settings).length === 0) unaltered.add(parsed.definition);
  return parsed;
}

/** By family; inside one, an index comes before those that extend it, and the rest go by name. */
export const builtInDefinitions = lazy((): Definition[] =>
  [...indexFiles().keys()]
    .map((id) => builtInDefinition(id).definition)
    .sort(
      inTurn(
        lowest(({ family }) => FAMILY_ORDER.indexOf(family)),
        lowest((definition) => Number(isBuiltIn(definition.extends ?? ''))),
        lowest(({ name }) => name.replace(/\d+/g, (digits) => digits.padStart(3, '0'))),
      ),
    ),
);

/** A text that is in no folder may extend only a built-in definition. */
export function definitionInText(file: DefinitionFile, settings: Settings = {}, findOwn?: FindOwn): ParsedDefinition {
  return parseDefinition(file, findBuiltIn, settings, (reference) => builtInPart(reference) ?? findOwn?.(reference));
}

/** The same text with its YAML already read, for work that parses it with many settings. */
export function readOnce(file: DefinitionFile): DefinitionFile {
  return { ...file, merged: new DefinitionDocument(file, findBuiltIn).toData() };
}

/** A built-in index laid over another version of the one that it extends. */
export function builtInOver(id: string, base: DefinitionFile): ParsedDefinition {
  const file = findBuiltIn(id, base);
  if (!file) throw new RangeError(`${id} is not built in`);
  return parseDefinition(file, () => base);
}

/** Windows PowerShell writes UTF-16 when the output of `iwb definition` is sent to a file. */
function decoded(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
}

function readFile(path: string): DefinitionFile | undefined {
  return existsSync(path) && statSync(path).isFile() ? { name: path, text: decoded(readFileSync(path)) } : undefined;
}

/** A user's file may extend a built-in definition, or a file beside it. Undefined if there is no such file. */
export function definitionInFile(
  path: string,
  settings: Settings = {},
  findOwn?: FindOwn,
): ParsedDefinition | undefined {
  const file = readFile(path);
  // As on the command line, an index's id comes before a file's name, and that before a backtest's id.
  const findPart: FindPart = (reference, from) => {
    const [own, beside] = [findOwn?.(reference), readFile(resolve(dirname(from.name), reference))];
    return builtInPart(reference) ?? (beside && !own?.decided ? { file: beside } : own);
  };
  return (
    file &&
    parseDefinition(
      file,
      (reference, from) => findBuiltIn(reference, from) ?? readFile(resolve(dirname(from.name), reference)),
      settings,
      findPart,
    )
  );
}
