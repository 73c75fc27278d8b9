import { Document, isMap, isNode, isScalar, isSeq, LineCounter, type Node, visit, type YAMLMap } from 'yaml';
import { Failure } from '../failure.ts';
import { counted } from '../words.ts';
import { LIMITS, parseWithinLimits, TOO_LONG, TOO_MANY } from './limits.ts';
import { replaceRules, takeReplacedRules } from './replaced-rules.ts';

export interface DefinitionFile {
  /** The name used in error messages. */
  name: string;
  text: string;
  /** What `toData` gives for it, if that is known already. The text is then read only to be shown, or to place a fault. */
  merged?: Record<string, unknown> | undefined;
}

/** Finds the file that `extends` names, as written in the file `from`. */
export type FindBase = (reference: string, from: DefinitionFile) => DefinitionFile | undefined;

export type Path = readonly PropertyKey[];

const LONGEST_CHAIN = 10;
const MOST_COPIED_NODES = 20_000;
const MOST_FAULTS = 12;
const LONGEST_FAULT = 2000;
const OWN_KEYS = ['id', 'name', 'description', 'identifiers', 'published_start_level', 'extends'];
const MERGED_KEYS = ['parameters', 'pricing', 'level'];
const JOINED_KEYS = ['readings', 'assumptions'];

/** Caches parsed base files: parsing dominates load time, and many built-in definitions extend the same file. */
const parsedBases = new WeakMap<DefinitionFile, { contents: YAMLMap; places: WeakMap<Node, string> }>();

/** A definition's YAML, merged with the files that it extends. The file and line of every node are kept. */
export class DefinitionDocument {
  readonly #places = new WeakMap<Node, string>();
  readonly #name: string;
  readonly #document: Document;

  constructor(file: DefinitionFile, findBase: FindBase) {
    this.#name = file.name;
    this.#document = new Document();
    const contents = this.#read(file, findBase, 0);
    this.#requireSmallInFull(contents);
    this.#document.contents = contents;
  }

  toData(): Record<string, unknown> {
    return this.#document.toJS() as Record<string, unknown>;
  }

  /** Self-contained YAML, including everything inherited. */
  toYaml(parameters: Record<string, unknown>, partCopies: readonly (object | undefined)[] = []): string {
    const copy = this.#document.clone();
    copy.delete('extends');
    for (const [name, value] of Object.entries(parameters)) copy.setIn(['parameters', name], value);
    for (const [at, recorded] of partCopies.entries()) {
      const part = copy.getIn(['parts', at]);
      if (isMap(part)) part.delete('copy');
      if (!recorded) continue;
      if (!isMap(part))
        throw badDefinition(`${this.placeOf(['parts', at])}: write this part out, and not as a parameter.`);
      part.flow = false;
      part.set('copy', copy.createNode(recorded));
    }
    const text = copy.toString({ lineWidth: 120 });
    // A proposal or an official run records this text, and must be able to read it again.
    if (text.length > LIMITS.characters) throw tooLargeInFull(this.#name, TOO_LONG);
    return text;
  }

  /** "file, line N" of the value at `path`, or of its nearest ancestor that appears in a file. */
  placeOf(path: Path): string {
    for (let length = path.length; length > 0; length -= 1) {
      const node = this.#document.getIn(path.slice(0, length), true);
      const parent = this.#document.getIn(path.slice(0, length - 1), true);
      const key = isMap(parent)
        ? parent.items.find((pair) => isScalar(pair.key) && pair.key.value === path[length - 1])?.key
        : undefined;
      const place = [key, node]
        .map((each) => (isNode(each) ? this.#places.get(each) : undefined))
        .find((found) => found !== undefined);
      if (place !== undefined) return place;
    }
    return `${this.#name}, line 1`;
  }

  #read(file: DefinitionFile, findBase: FindBase, depth: number): YAMLMap {
    const own = depth === 0 ? this.#parse(file) : this.#parseBase(file);
    const reference = own.get('extends', true);
    if (reference === undefined) return own;
    const place = this.#places.get(reference) ?? file.name;
    if (depth >= LONGEST_CHAIN)
      throw badDefinition(
        `${place}: the definitions extend each other in a circle, or more than ${LONGEST_CHAIN} deep.`,
      );
    const base = findBase(String(reference.value), file);
    if (!base)
      throw badDefinition(
        `${place}: extends "${String(reference.value)}", which is neither a built-in definition nor a file.`,
      );
    return overlay(this.#read(base, findBase, depth + 1), own, place);
  }

  /** Returns a copy of the cached base, because merging modifies it. */
  #parseBase(file: DefinitionFile): YAMLMap {
    const parsed = parsedBases.get(file) ?? { contents: this.#parse(file), places: this.#places };
    parsedBases.set(file, parsed);
    return this.#copyOf(parsed.contents, parsed.places, file.name);
  }

  #copyOf<Original extends Node>(original: Original, places: WeakMap<Node, string>, name: string): Original {
    const copy = original.clone() as Original;
    const originals = nodesIn(original);
    for (const [at, each] of nodesIn(copy).entries()) this.#places.set(each, places.get(originals[at]) ?? name);
    return copy;
  }

  #parse({ name, text }: DefinitionFile): YAMLMap {
    const lineCounter = new LineCounter();
    const placeAt = (offset: number): string => `${name}, line ${lineCounter.linePos(offset).line}`;
    const refuse = (offset: number, why: string): never => {
      throw badDefinition(`${placeAt(offset)}: ${why}.`);
    };
    const document = parseWithinLimits(text, lineCounter, refuse);
    const error = document.errors.at(0);
    if (error) refuse(error.pos[0], error.message);
    if (!isMap(document.contents))
      throw badDefinition(`${name}, line 1: a definition is a YAML mapping, with keys such as id and name.`);
    visit(document, { Node: (_key, node) => void this.#places.set(node, placeAt(node.range?.[0] ?? 0)) });
    this.#expandAliases(document, name);
    return document.contents;
  }

  /** Replaces each alias with a copy of its anchor's value, so that merging files cannot change or remove it. */
  #expandAliases(document: Document, name: string): void {
    const anchors = new Map<string, Node>();
    const expanded = new Map<Node, Node>();
    let copied = 0;
    visit(document, {
      Value: (_key, node) => {
        if (node.anchor) anchors.set(node.anchor, node);
      },
      Alias: (_key, alias, around) => {
        const place = this.#places.get(alias) ?? name;
        const named = anchors.get(alias.source);
        if (!named || around.includes(named))
          throw badDefinition(`${place}: *${alias.source} must name an anchor that ends before it, in the same file.`);
        expanded.set(alias, named);
      },
    });
    visit(document, {
      Node: (_key, node, around) => {
        delete node.anchor;
        // `around` holds both a mapping and a pair for each level of nesting.
        if (around.length > 2 * LIMITS.nesting + 1) throw this.#aliasesTooLarge(node, name);
        const named = expanded.get(node);
        if (!named) return undefined;
        copied += nodesIn(named).length;
        if (copied > MOST_COPIED_NODES) throw this.#aliasesTooLarge(node, name);
        return this.#copyOf(named, this.#places, name);
      },
    });
  }

  #aliasesTooLarge(node: Node, name: string): Failure {
    return badDefinition(`${this.#places.get(node) ?? name}: the aliases make the definition too large.`);
  }

  /** Checks the size limits after expansion, since aliases, parameters and added screens all repeat content. */
  #requireSmallInFull(contents: YAMLMap): void {
    const parameters = contents.get('parameters');
    const size = { values: 0, characters: 0 };
    const count = (root: Node, fills: boolean): void =>
      visit(root, {
        Node: (_key, node) => {
          const text = isScalar(node) ? String(node.value) : '';
          size.values += 1;
          size.characters += text.length;
          if (size.values > LIMITS.values || size.characters > LIMITS.characters)
            throw tooLargeInFull(this.#name, size.values > LIMITS.values ? TOO_MANY : TOO_LONG);
          const filling = fills && text.startsWith('$') && isMap(parameters) && parameters.get(text.slice(1), true);
          if (isNode(filling)) count(filling, false);
        },
      });
    count(contents, true);
  }
}

function tooLargeInFull(place: string, limit: string): Failure {
  return badDefinition(`${place}: written out in full it is too large, since ${limit}.`);
}

function nodesIn(root: Node): Node[] {
  const nodes: Node[] = [];
  visit(root, { Node: (_key, node) => void nodes.push(node) });
  return nodes;
}

function overlay(base: YAMLMap, own: YAMLMap, place: string): YAMLMap {
  for (const key of OWN_KEYS) base.delete(key);
  const added = own.get('add_screens');
  own.delete('add_screens');
  const rules = takeReplacedRules(own);
  for (const pair of own.items) {
    const key = String(isScalar(pair.key) ? pair.key.value : pair.key);
    const inherited = base.get(key);
    if (MERGED_KEYS.includes(key) && isMap(inherited) && isMap(pair.value)) {
      for (const entry of pair.value.items) replace(inherited, entry);
    } else if (JOINED_KEYS.includes(key) && isSeq(inherited) && isSeq(pair.value))
      inherited.items.push(...pair.value.items);
    else replace(base, pair);
  }
  if (added !== undefined) addScreens(base, added, place);
  if (!replaceRules(base, rules))
    throw badDefinition(`${place}: set_selection and set_weighting are for a definition that has sleeves.`);
  base.items.sort((a, b) => rank(a.key) - rank(b.key));
  return base;
}

/** Sorts the keys that identify the index first. The others keep their order. */
function rank(key: unknown): number {
  const position = OWN_KEYS.indexOf(String(isScalar(key) ? key.value : key));
  return position < 0 ? OWN_KEYS.length : position;
}

function replace(map: YAMLMap, pair: YAMLMap['items'][number]): void {
  const position = map.items.findIndex(
    ({ key }) => isScalar(key) && isScalar(pair.key) && key.value === pair.key.value,
  );
  map.items.splice(position < 0 ? map.items.length : position, 1, pair);
}

/** `add_screens` go after the inherited screens, in every sleeve. */
function addScreens(base: YAMLMap, added: unknown, place: string): void {
  const sleeves = base.get('sleeves');
  if (!isSeq(added) || !isSeq(sleeves))
    throw badDefinition(`${place}: add_screens is a list of screens, for a definition that has sleeves.`);
  if (added.items.length * sleeves.items.length > LIMITS.values) throw tooLargeInFull(place, TOO_MANY);
  for (const sleeve of sleeves.items.filter(isMap)) {
    const screens = sleeve.get('screens');
    if (isSeq(screens)) screens.items.push(...added.items);
    else sleeve.set('screens', added);
  }
}

/** `message` has a line for each fault. */
export function badDefinition(message: string): Failure {
  const faults = message.split('\n');
  const shown = faults
    .slice(0, MOST_FAULTS)
    .map((fault) => (fault.length > LONGEST_FAULT ? `${fault.slice(0, LONGEST_FAULT)}…` : fault));
  if (faults.length > MOST_FAULTS) shown.push(`And ${counted(faults.length - MOST_FAULTS, 'other')}.`);
  return new Failure(
    'bad-definition',
    shown.join('\n'),
    'Correct the definition; docs/reference/definitions.md lists every key and rule.',
  );
}
