import { effectiveDaysOf } from '../../../core/committee/effect.ts';
import { type Day, iso } from '../../../core/dates/day.ts';
import { nextRebalance } from '../../../core/dates/schedule.ts';
import { versionOn } from '../../../core/formulas/rulebook.ts';
import type { Market } from '../../../core/market/market.ts';
import { lowest } from '../../../core/order.ts';
import { withCurrentIds } from '../../../core/run/decisions/decided-market.ts';
import { type Decision, decisionsTo } from '../../../core/run/decisions/decision.ts';
import { type Removal, removalOn, removalsIn } from '../../../core/run/decisions/removals.ts';
import type { Run } from '../../../core/run/run.ts';
import { allOf, capitalised, figure } from '../../../core/words.ts';
import { longDate } from '../../reports/wording.ts';

function named(market: Market, id: string, day: Day): string {
  const name = market.security(id)?.name(day) ?? id;
  return name === id ? id : `${name} (${id})`;
}

function eventTerms(event: Extract<Decision, { action: 'apply-event' }>, market: Market): string {
  const { price, share, ratio, amount, currency, new_id: successor, date } = event;
  const terms = [
    price !== null && `at a price of ${figure(price)}`,
    share !== null && `for ${figure(100 * share)}% of the issue`,
    ratio !== null && `in the ratio ${figure(ratio)}`,
    amount !== null && `of ${figure(amount)}${currency === null ? '' : ` ${currency}`}`,
    successor !== null && `into ${named(market, successor, date)}`,
  ].filter((term) => term !== false);
  return terms.length > 0 ? ` ${allOf(terms)}` : '';
}

/** The first day on which a security that has left can be selected again. `isRebalance` is false if any day will do. */
function firstReturn(left: Day, freeFrom: Day, run: Run): { day: Day; isRebalance: boolean } {
  const { definition, rulebook, calendar, formula } = run;
  const { level } = versionOn(definition, rulebook, freeFrom);
  // Between rebalances, an index that removes for cash takes in only new issues.
  const joinsDaily =
    !formula.portfolio?.removesForCash && 'daily_changes_from' in level && level.daily_changes_from !== undefined;
  const first = nextRebalance(rulebook.schedule, calendar, freeFrom - 1);
  const due =
    first && first.selectionDay < left ? nextRebalance(rulebook.schedule, calendar, first.rebalanceDay) : first;
  return due && !joinsDaily ? { day: due.rebalanceDay, isRebalance: true } : { day: freeFrom, isRebalance: false };
}

/** A security that has left returns only if the rules choose it, and if no other decision stands in the way. */
function returnInWords(id: string, left: Day, freeFrom: Day, run: Run): string {
  const { market } = run.pricer;
  const { day, isRebalance } = firstReturn(left, freeFrom, run);
  const other = removalsIn(withCurrentIds(run.decisions, market))
    .filter((each) => each.id === market.currentId(id) && (each.until ?? Infinity) >= freeFrom)
    .sort(lowest(({ date }) => date))
    .at(0);
  const removes = ({ name, date, until }: Removal): string =>
    `${name} removes it ${until === undefined ? `for good from ${longDate(date)}` : `from ${longDate(date)} until ${longDate(until)}`}`;
  if (other && other.date <= day)
    return other.until === undefined
      ? `It cannot return, because ${removes(other)}.`
      : `${capitalised(removes(other))}. ${returnInWords(id, Math.max(left, other.date), other.until + 1, run)}`;
  const ending = decisionsTo('end', run.decisions).find(({ date }) => date < day);
  if (ending) return `It cannot return, because ${ending.name} ends the index on ${longDate(ending.date)}.`;
  const when = isRebalance ? ` at the rebalance of ${longDate(day)} at the earliest,` : '';
  return `It can return${when} if the rules select it.${other ? ` Then ${removes(other)}.` : ''}`;
}

function removalTerm({ id, date, until }: Removal, run: Run): string {
  return until === undefined
    ? 'The removal is for good: no later rebalance selects it, unless the committee reinstates it.'
    : `It stays out until ${longDate(until)}. ${returnInWords(id, date, until + 1, run)}`;
}

/** `run` follows the decision. */
export function decisionInWords(decision: Decision, run: Run): string {
  const {
    pricer: { market },
    rulebook,
    calendar,
    formula,
  } = run;
  const earlier = run.decisions.slice(0, run.decisions.indexOf(decision));
  const day = longDate(decision.date);
  const who = 'id' in decision ? named(market, decision.id, decision.date) : '';
  const rebalanceDay = longDate(effectiveDaysOf(decision, rulebook, calendar).shows);
  switch (decision.action) {
    case 'anchor':
      return `The level of ${day} is anchored to ${figure(decision.level)}.`;
    case 'remove':
      return `${formula.words.removed({
        who,
        day,
        rebalanceDay,
        price: decision.price === null ? null : figure(decision.price),
      })} ${removalTerm(decision, run)}`;
    case 'reinstate': {
      const left = removalOn(withCurrentIds(earlier, market), market.currentId(decision.id), decision.date)?.date;
      return left === undefined || left === decision.date
        ? `The removal of ${who} on ${day} is annulled, as if it had never been decided.`
        : `${who}, which was removed on ${longDate(left)}, is reinstated from ${day}. ${returnInWords(decision.id, left, decision.date, run)}`;
    }
    case 'keep':
      return formula.words.kept({ who, day, rebalanceDay, price: null });
    case 'set-price': {
      const replaced = decisionsTo('set-price', earlier).findLast(
        ({ id, date, until }) => id === decision.id && date <= decision.until && until >= decision.date,
      );
      const instead = replaced
        ? `the price of ${figure(replaced.price)} that ${replaced.name} set${replaced.date > decision.date || replaced.until < decision.until ? ' for some of those days' : ''}`
        : 'its market price';
      return `${who} is valued at ${figure(decision.price)} ${decision.until === decision.date ? `on ${day}` : `from ${day} to ${longDate(decision.until)}`}, in place of ${instead}.`;
    }
    case 'apply-event':
      return `The index applies an event to ${who} on ${day}: ${decision.type.replaceAll('-', ' ')}${eventTerms(decision, market)}.`;
    case 'postpone':
      return `The rebalance of ${day} is postponed to ${longDate(calendar.onOrAfter(decision.to))}. Its selection does not change.`;
    case 'disrupt':
      return `${day} counts as a day of disrupted markets, and has no index level.`;
    case 'end':
      return `The index ends. Its last level is that of ${day}.`;
    case 'change-rules':
      return `New rules apply from ${iso(decision.date)}.`;
  }
}
