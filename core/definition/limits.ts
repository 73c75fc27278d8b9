import { Composer, CST, type Document, Lexer, type LineCounter, Parser } from 'yaml';
import { withThousands } from '../words.ts';

/** The largest built-in definition has under 10,000 characters. */
export const LIMITS = { characters: 1_000_000, nesting: 50, keys: 500, values: 50_000 } as const;

export const TOO_LONG = `a definition has at most ${withThousands(LIMITS.characters)} characters`;
export const TOO_MANY = `a definition has at most ${withThousands(LIMITS.values)} keys and values`;

/** The entries on the parser's stack that are not nesting levels: the document and the current value. */
const FRAMES = 2;
const OPENINGS: readonly (string | null)[] = ['comma', 'seq-item-ind', 'map-value-ind', 'explicit-key-ind'];

function isMapping(token: CST.Token | undefined): token is CST.BlockMap | CST.FlowCollection {
  return token?.type === 'block-map' || (token?.type === 'flow-collection' && token.start.type === 'flow-map-start');
}

/**
 * Parses as `parseDocument` does, but stops at the first token past a limit: the library recurses for each level, and
 * compares each key of a mapping with every other.
 */
export function parseWithinLimits(
  text: string,
  lines: LineCounter,
  refuse: (offset: number, why: string) => never,
): Document.Parsed {
  lines.addNewLine(0);
  if (text.length > LIMITS.characters) refuse(0, TOO_LONG);
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  let entries = 0;
  let first: CST.Document | undefined;
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    // Only the first fault is reported.
    if (tokens.at(-1)?.type === 'error') break;
    const { stack, offset } = parser;
    const open = stack.at(-1);
    if (open?.type === 'document' && (first ??= open) !== open) refuse(open.offset, 'a file holds one definition');
    if (OPENINGS.includes(CST.tokenType(lexeme))) entries += 1;
    if (entries > LIMITS.values) refuse(offset, TOO_MANY);
    if (stack.length > LIMITS.nesting + FRAMES) refuse(offset, `a definition nests at most ${LIMITS.nesting} deep`);
    if (isMapping(open) && open.items.at(LIMITS.keys)?.sep) refuse(offset, `a mapping has at most ${LIMITS.keys} keys`);
  }
  const [document] = new Composer().compose([...tokens, ...parser.end()], true, text.length);
  return document;
}
