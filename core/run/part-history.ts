import { iso } from '../dates/day.ts';
import { Failure } from '../failure.ts';
import type { PartSource } from '../formulas/composite/schema.ts';
import { CALCULATED, indexKey, LOWEST_LEVEL, type PartHistory } from '../market/index-part.ts';
import type { Indices, Market } from '../market/market.ts';
import { Shortfall } from '../market/shortfall.ts';
import { byDate } from '../market/timeline.ts';
import { silent } from '../progress.ts';
import { allOf, someOf } from '../words.ts';
import { caveatsOf } from './caveats.ts';
import { runOverData } from './dates.ts';
import { type Decision, withoutAnchor } from './decisions/decision.ts';
import { isWhollyOverridden, overridesIn } from './decisions/overrides.ts';
import { type Notice, noticesOf } from './notices.ts';

/** A run keeps every day's holdings, so only the latest few stay in memory for the next index that needs them. */
const HISTORIES_KEPT = 8;
/** A published level that moves more than this from the one before is more likely rebased, a yield or mistyped. */
const SUSPECT_MOVE = 0.25;

function publishedHistory(id: string, { data }: Market): PartHistory {
  const all = data.rows('published');
  const own = all.filter(({ index }) => indexKey(index) === indexKey(id)).sort((a, b) => a.source - b.source);
  if (own.length === 0) {
    const names = [...new Set(all.map(({ index }) => index))].sort();
    const cause = `The published table has no series ${id}.`;
    const others = names.length > 0 ? ` It has ${someOf(names, 6)}.` : '';
    throw new Shortfall(cause, `Import a file with the columns date, index and level.${others}`, ['published'], cause);
  }
  // If a day has levels under two spellings of the name, the later import wins.
  const levels = byDate([...new Map(own.map((row) => [row.date, row])).values()]);
  const { rows } = levels;
  const unfit = rows.find(({ level }) => level <= 0);
  if (unfit)
    throw new Failure(
      'bad-input',
      `Its published level of ${iso(unfit.date)} is ${unfit.level}, which no return index can have.`,
      'Correct that row. A yield or a spread cannot be a part.',
    );
  const jumps = rows.filter(({ level }, at) => at > 0 && Math.abs(level / rows[at - 1].level - 1) > SUSPECT_MOVE);
  const text = `Its published level moves by more than ${100 * SUSPECT_MOVE}% on ${someOf(jumps.map(({ date }) => iso(date)))}, and that counts as a return. Check that the series is a return index on one base.`;
  const last = rows[rows.length - 1];
  const asYield = `Its published levels look like a yield or a rate: all are below ${LOWEST_LEVEL}, and the last is ${last.level}. A part's change of level counts as its return, so a yield that falls from 4 to 3 loses 25%. If it is one, use a return index instead.`;
  const texts = [
    ...(rows.every(({ level }) => level < LOWEST_LEVEL) ? [asYield] : []),
    ...(jumps.length > 0 ? [text] : []),
  ];
  return { levels, run: null, caveats: [], notices: texts.map((each) => ({ kind: 'warning', text: each })) };
}

function calculatedHistory(
  rules: NonNullable<PartSource['rules']>,
  market: Market,
  decisions: readonly Decision[],
): PartHistory {
  const { run, warnings } = runOverData(rules.definition, market, rules, silent, decisions);
  const overrides = overridesIn(rules.definition, market, decisions);
  const followed = [...new Set(withoutAnchor(decisions).map(({ name }) => name))]
    .filter((name) => !isWhollyOverridden(name, decisions, overrides))
    .map((name) => (overrides.some(({ earlier }) => earlier.name === name) ? `part of ${name}` : name));
  const notices: Notice[] = [
    ...warnings.map((text): Notice => ({ kind: 'warning', text })),
    // Its notes are about its own scale and start, which the whole does not share. A part's parts have their say.
    ...noticesOf(run).filter((notice) => notice.kind === 'warning' || run.notices?.includes(notice)),
  ];
  if (followed.length > 0) notices.push({ kind: 'note', text: `Its levels follow ${allOf(followed)}.` });
  const levels = run.levels.map(({ day, unrounded }) => ({ date: day, level: unrounded, source: CALCULATED, line: 0 }));
  return { levels: byDate(levels), run, notices, caveats: caveatsOf(run) };
}

/** Lets a market, and every view of it, calculate the parts of an index of indices. */
export function partHistories(decisionsFor: (id: string) => readonly Decision[]): Indices {
  const kept = new WeakMap<Market, Map<string, PartHistory>>();
  return {
    historyOf({ id, rules }, market) {
      if (!rules) return publishedHistory(id, market);
      const known = kept.get(market) ?? new Map<string, PartHistory>();
      kept.set(market, known);
      const history = known.get(rules.key) ?? calculatedHistory(rules, market, rules.isDecided ? decisionsFor(id) : []);
      known.delete(rules.key);
      known.set(rules.key, history);
      for (const key of [...known.keys()].slice(0, -HISTORIES_KEPT)) known.delete(key);
      return history;
    },
  };
}
