import { isDeepStrictEqual } from 'node:util';
import { isMap, parse, parseDocument } from 'yaml';
import { refusal } from '../../core/committee/refusal.ts';
import { fromIso, iso } from '../../core/dates/day.ts';
import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { Failure } from '../../core/failure.ts';
import { lowest } from '../../core/order.ts';
import { requireSameSeries } from '../../core/run/decisions/rulebook.ts';
import { definitionInText } from '../../data/definitions.ts';
import { savedBacktest } from '../backtests/saved.ts';
import { versionInForce, versionsOf } from '../runs/decisions.ts';
import { ownParts } from '../runs/definition-of.ts';
import type { Session } from '../session.ts';
import type { RequestOf } from './request.ts';

/** The keys that identify the index, which a rule change leaves unchanged. */
const IDENTITY = [
  'id',
  'name',
  'description',
  'identifiers',
  'family',
  'history_start',
  'live_date',
  'backtest_caveat',
  'published_start_level',
];

const parsedText = (text: string, name = 'The new version', session?: Session): ParsedDefinition =>
  definitionInText({ name, text }, {}, session && ownParts(session));

/** A backtest's rules under the index's own name, with the keys in the index's order so that only real changes show. */
function withIdentityOf(index: ParsedDefinition, other: ParsedDefinition): ParsedDefinition {
  const [own, document] = [parseDocument(index.yaml()), parseDocument(other.yaml())];
  for (const key of IDENTITY) {
    if (own.has(key)) document.set(key, own.get(key, true));
    else document.delete(key);
  }
  const order = Object.keys(own.toJS() as object);
  const placeOf = (key: unknown): number => (order.includes(String(key)) ? order.indexOf(String(key)) : order.length);
  if (isMap(document.contents)) document.contents.items.sort(lowest(({ key }) => placeOf(key)));
  return parsedText(document.toString({ lineWidth: 120 }));
}

function proposedIn(
  session: Session,
  current: ParsedDefinition,
  { set, yaml, backtest }: RequestOf<'rule-change'>,
): ParsedDefinition {
  // A resubmission carries both its backtest's name and the text copied from it.
  if (set === undefined) {
    if (yaml !== undefined) return parsedText(yaml, undefined, session);
    if (backtest !== undefined) return parsedText(savedBacktest(session, backtest).text, backtest, session);
  } else if (yaml === undefined && backtest === undefined) {
    return definitionInText({ name: current.definition.id, text: current.yaml() }, set);
  }
  throw new Failure(
    'bad-usage',
    'A rule change needs exactly one source for its new rules.',
    'Give parameters, or a definition, or a saved backtest.',
  );
}

/** The version in force before a rule change, and the version that the change creates. */
export function newVersion(
  session: Session,
  id: string,
  request: RequestOf<'rule-change'>,
): { current: ParsedDefinition; changed: ParsedDefinition } {
  const versions = versionsOf(session, id);
  const effective = fromIso(request.effective);
  const { from, proposal } = versions[versions.length - 1];
  const inForce = versionInForce(versions, effective);
  const current = inForce.parsed;
  // Any version may be replaced from its own effective day, so that one that cannot be calculated can be fixed.
  if (from !== null && from > effective && inForce.from !== effective)
    throw refusal(
      `Proposal ${proposal ?? ''} gives ${id} a version from ${iso(from)}, which would undo an earlier change.`,
      'Choose that day or a later one, or replace a version from the day on which it starts.',
    );
  const proposed = proposedIn(session, current, request);
  const changed = proposed.definition.id === id ? proposed : withIdentityOf(current, proposed);
  requireSameSeries(current.definition, changed.definition);
  if (isDeepStrictEqual(parse(changed.yaml()), parse(current.yaml())))
    throw refusal(`These are the rules that ${id} already has.`, 'Change a parameter or a rule.');
  return { current, changed };
}
