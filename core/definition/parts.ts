import { iso } from '../dates/day.ts';
import { withParts } from '../formulas/composite/parts.ts';
import type { CompositeIndex, PartEntry, PartSource } from '../formulas/composite/schema.ts';
import { formulaOf } from '../formulas/registry.ts';
import { indexKey } from '../market/index-part.ts';
import { badDefinition, type DefinitionDocument, type DefinitionFile } from './document.ts';
import type { ParsedDefinition } from './parse.ts';

/** The definition that a part names. */
export interface PartFile extends Omit<NonNullable<PartEntry['copy']>, 'of' | 'rules'> {
  file: DefinitionFile;
  /** A built-in index is the same in every workspace, so a recorded definition needs no copy of it. */
  isBuiltIn?: boolean;
}

export type FindPart = (reference: string, from: DefinitionFile) => PartFile | undefined;

/** The definitions that are being read, outermost first. Each is a part of the one before it. */
export type Lineage = readonly { id: string; file: DefinitionFile }[];

interface Reading {
  document: DefinitionDocument;
  lineage: Lineage;
  findPart: FindPart;
  parse: (file: DefinitionFile) => ParsedDefinition;
}

interface FoundPart {
  source: PartSource;
  /** The value of the key `copy`. */
  copy?: object | undefined;
}

const DEEPEST = 4;

function publishedPart(
  name: string,
  currency: string,
  place: string,
  { findPart, parse, lineage }: Reading,
): FoundPart {
  const known = findPart(indexKey(name), lineage[0].file);
  const definition = known?.isBuiltIn ? parse(known.file).definition : undefined;
  if (definition && !formulaOf(definition).unit.compounds) throw notAReturn(name, place);
  if (definition && definition.currency !== currency)
    throw badDefinition(`${place}: ${name} is in ${definition.currency}, and not in ${currency}.`);
  return { source: { id: name, name: `${name}, as published`, currency, rules: null } };
}

function notAReturn(id: string, place: string): Error {
  return badDefinition(`${place}: ${id} is a yield, which cannot be held. A part must be a return index.`);
}

function calculatedPart(reference: string, entry: PartEntry, place: string, reading: Reading): FoundPart {
  const { lineage, findPart, parse } = reading;
  // An edit or a parameter may have made the part another index than the one that was copied.
  const copy = entry.copy?.of === reference ? entry.copy : undefined;
  const found: PartFile | undefined = copy
    ? { ...copy, file: { name: `${place}, the copy of ${reference}`, text: copy.rules } }
    : findPart(reference, lineage[lineage.length - 1].file);
  // A draft is not yet saved under its id, so the id counts as well as the file.
  const again = lineage.findIndex(
    ({ id, file }) => file.name === found?.file.name || id.toUpperCase() === reference.toUpperCase(),
  );
  if (again >= 0 && !found?.isBuiltIn && !found?.decided && !copy) {
    const circle = [...lineage.slice(again), lineage[again]].map(({ id }) => id);
    throw badDefinition(`${place}: the indices are built on each other in a circle: ${circle.join(' → ')}.`);
  }
  if (!found)
    throw badDefinition(
      `${place}: the part "${reference}" is not an index, a saved backtest or a file beside this one. For imported levels, write "published" in place of "index".`,
    );
  if (lineage.length > DEEPEST)
    throw badDefinition(`${place}: indices are built on each other at most ${DEEPEST} deep.`);
  const { definition, yaml } = parse(found.file);
  const { id, name, currency } = definition;
  if (!formulaOf(definition).unit.compounds) throw notAReturn(id, place);
  const { isBuiltIn = false, decided = false, from, to } = found;
  const recorded = isBuiltIn
    ? undefined
    : {
        rules: yaml(),
        ...(from !== undefined && { from: iso(from) }),
        ...(to !== undefined && { to: iso(to) }),
        ...(decided && { decided }),
      };
  const key = JSON.stringify(recorded ?? id);
  return {
    source: { id, name, currency, rules: { definition, key, isDecided: isBuiltIn || decided, from, to } },
    copy: recorded && { of: reference, ...recorded },
  };
}

/** Finds the parts of an index of indices. `copies` has, for each own part, what a recorded definition keeps of it. */
export function resolveParts(
  definition: CompositeIndex,
  reading: Reading,
): { definition: CompositeIndex; copies: (object | undefined)[] } {
  const placeOf = (at: number): string => reading.document.placeOf(['parts', at]);
  const found = definition.parts.map((entry, at) =>
    entry.index === undefined
      ? publishedPart(entry.published ?? '', entry.currency ?? '', placeOf(at), reading)
      : calculatedPart(entry.index, entry, placeOf(at), reading),
  );
  const ids = found.map(({ source }) => indexKey(source.id));
  const twice = ids.findIndex((id, at) => ids.indexOf(id) < at);
  if (twice >= 0)
    throw badDefinition(
      `${placeOf(twice)}: two parts have the id ${found[twice].source.id}. Join them, or give each an id of its own.`,
    );
  return {
    definition: withParts(
      definition,
      found.map(({ source }) => source),
    ),
    copies: found.map(({ copy }) => copy),
  };
}
