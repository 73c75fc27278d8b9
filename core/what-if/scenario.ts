import { type Outlook, outlookAfter } from '../committee/outlook.ts';
import { type Day, iso } from '../dates/day.ts';
import { Failure } from '../failure.ts';
import type { Market } from '../market/market.ts';
import type { Progress } from '../progress.ts';
import { decisionsTo } from '../run/decisions/decision.ts';
import { type Run, runIndex } from '../run/run.ts';
import { applyChange } from './apply-change.ts';
import { changeAsText, type MarketChange, refusal } from './change.ts';
import { SEARCHES } from './levers.ts';
import { pricerOn } from './replay.ts';

export interface Supposed {
  market: Market;
  /** The day whose data the selection reads, on which every change is made. */
  day: Day;
  /** Each change in words, in the order given. */
  words: string[];
  /** The ids of the securities that were changed or added. */
  touched: ReadonlySet<string>;
}

export function canSuppose({ formula }: Run): boolean {
  return SEARCHES[formula.holds.name] !== null;
}

/** A change that would be lost without trace is refused. */
function requireEffect(change: MarketChange, market: Market, { run, selection: { selectionDay: day } }: Outlook): void {
  const { holds } = run.formula;
  if (!canSuppose(run))
    throw refusal(
      changeAsText(change),
      `${run.definition.id} holds the indices that it names`,
      'Ask it of one of those.',
    );
  const security = market.security(change.subject);
  if ((security?.kind ?? 'bond') !== holds.name && (security || change.kind === 'rating'))
    throw refusal(changeAsText(change), `${run.definition.id} holds only ${holds.name}s`, `Choose a ${holds.name}.`);
  const set = decisionsTo('set-price', run.decisions).find(
    ({ id, date, until }) => market.currentId(id) === security?.id && date <= day && day <= until,
  );
  if (set && change.kind === 'price')
    throw refusal(changeAsText(change), `${set.name} sets that price on ${iso(day)}`, 'Choose another day.');
}

/** Makes the changes in turn. `market` is the workspace's, before the committee's decisions. */
export function suppose(changes: readonly MarketChange[], market: Market, plain: Outlook): Supposed {
  const day = plain.selection.selectionDay;
  if (plain.stage === 'done')
    throw new Failure(
      'bad-usage',
      `The rebalance of ${iso(plain.rebalanceDay)} has taken effect, and a what-if changes a pro forma.`,
      `Ask as of an earlier day, such as its selection day, ${iso(day)}.`,
    );
  return changes.reduce<Supposed>(
    (before, change) => {
      requireEffect(change, before.market, plain);
      const applied = applyChange(change, pricerOn(before.market, plain.run), day);
      const touched = new Set([...before.touched, ...applied.touched.map(({ id }) => id)]);
      return { day, market: applied.market, words: [...before.words, applied.inWords()], touched };
    },
    { day, market, words: [], touched: new Set() },
  );
}

/**
 * The same rebalance on the changed market. The whole index is run again, because a change also moves what is held
 * before the rebalance: a price moves the weights, and some indices take in taps and new issues at once.
 */
export function outlookSupposing({ market }: Supposed, plain: Outlook, progress: Progress): Outlook {
  const { definition, start, decisions } = plain.run;
  // An anchor only scales the levels, which play no part here.
  const followed = decisions.filter(({ action }) => action !== 'anchor');
  return outlookAfter(runIndex(definition, market, start, plain.knownOn, progress, followed), plain.rebalanceDay - 1);
}
