import {
  Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  visit,
  type YAMLMap,
} from 'yaml';
import { Failure } from '../failure.ts';

export interface DefinitionFile {
  /** How errors name it. */
  name: string;
  text: string;
}

/** Finds the file that `extends` names, as written in the file `from`. */
export type FindBase = (reference: string, from: DefinitionFile) => DefinitionFile | undefined;

export type Path = readonly PropertyKey[];

const LONGEST_CHAIN = 10;
const MOST_COPIED_NODES = 20_000;
const OWN_KEYS = ['id', 'name', 'description', 'identifiers', 'published_start_level', 'extends'];
const MERGED_KEYS = ['parameters', 'pricing', 'level'];
const JOINED_KEYS = ['readings', 'assumptions'];

/** A definition's YAML, laid over those that it extends. Every node remembers its file and line. */
export class DefinitionDocument {
  readonly #places = new WeakMap<Node, string>();
  readonly #name: string;
  readonly #document: Document;

  constructor(file: DefinitionFile, findBase: FindBase) {
    this.#name = file.name;
    this.#document = new Document();
    this.#document.contents = this.#read(file, findBase, 0);
  }

  toData(): Record<string, unknown> {
    return this.#document.toJS() as Record<string, unknown>;
  }

  /** With all that it inherits, so that it stands alone. */
  toYaml(parameters: Record<string, unknown>): string {
    const copy = this.#document.clone();
    copy.delete('extends');
    for (const [name, value] of Object.entries(parameters)) copy.setIn(['parameters', name], value);
    return copy.toString({ lineWidth: 120 });
  }

  /** "file, line N" of the value at `path`, or of the nearest thing around it that is written down. */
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
    const own = this.#parse(file);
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

  #parse({ name, text }: DefinitionFile): YAMLMap {
    const lineCounter = new LineCounter();
    const document = parseDocument(text, { lineCounter, prettyErrors: false });
    const placeAt = (offset: number): string => `${name}, line ${lineCounter.linePos(offset).line}`;
    const error = document.errors.at(0);
    if (error) throw badDefinition(`${placeAt(error.pos[0])}: ${error.message}.`);
    if (!isMap(document.contents))
      throw badDefinition(`${name}, line 1: a definition is a YAML mapping, with keys such as id and name.`);
    visit(document, { Node: (_key, node) => void this.#places.set(node, placeAt(node.range?.[0] ?? 0)) });
    this.#expandAliases(document, name);
    return document.contents;
  }

  /** Each alias becomes a copy of what it names, so that laying one file over another cannot change or lose it. */
  #expandAliases(document: Document, name: string): void {
    const expanded = new Map<Node, Node>();
    let copied = 0;
    visit(document, {
      Alias: (_key, alias, around) => {
        const place = this.#places.get(alias) ?? name;
        const named = alias.resolve(document);
        if (!named || around.includes(named))
          throw badDefinition(`${place}: *${alias.source} must name an anchor that ends before it, in the same file.`);
        expanded.set(alias, named);
      },
    });
    visit(document, {
      Node: (_key, node) => {
        delete node.anchor;
        const named = expanded.get(node);
        if (!named) return undefined;
        const copy = named.clone() as Node;
        const originals = nodesIn(named);
        copied += originals.length;
        if (copied > MOST_COPIED_NODES)
          throw badDefinition(`${this.#places.get(node) ?? name}: the aliases make the definition too large.`);
        for (const [at, each] of nodesIn(copy).entries())
          this.#places.set(each, this.#places.get(originals[at]) ?? name);
        return copy;
      },
    });
  }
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
  base.items.sort((a, b) => rank(a.key) - rank(b.key));
  return base;
}

/** What names an index comes first; the rest keeps its order. */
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
  for (const sleeve of sleeves.items.filter(isMap)) {
    const screens = sleeve.get('screens');
    if (isSeq(screens)) screens.items.push(...added.items);
    else sleeve.set('screens', added);
  }
}

export function badDefinition(message: string): Failure {
  return new Failure(
    'bad-definition',
    message,
    'Correct the definition; docs/definitions.md lists every key and rule.',
  );
}
