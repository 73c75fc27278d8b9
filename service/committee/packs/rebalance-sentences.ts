import type { SpreadCost } from '../../../core/analysis/spread-cost.ts';
import { keepsItsWeight, type Move } from '../../../core/committee/moves.ts';
import { noticeDeadline } from '../../../core/committee/notice-period.ts';
import type { Outlook } from '../../../core/committee/outlook.ts';
import { iso } from '../../../core/dates/day.ts';
import { nextRebalance } from '../../../core/dates/schedule.ts';
import { sum } from '../../../core/numbers/sums.ts';
import { allOf, counted } from '../../../core/words.ts';
import { inPercent, inPoints, longDate, namesOf, nounOf } from '../../reports/wording.ts';

export function statusLine({ stage, selectionDay, knownOn }: Outlook): string {
  if (stage === 'preliminary') return `Preliminary until ${iso(selectionDay)}, on the data up to ${iso(knownOn)}`;
  return `Selected on ${iso(selectionDay)}, with weights at the close of ${iso(knownOn)}`;
}

function when({ run, stage, selection, selectionDay, rebalanceDay, knownOn, changes }: Outlook): string {
  const day = longDate(rebalanceDay);
  const { breakdown } = selection.sleeves[0];
  if (breakdown.rule === 'bracket') {
    const pair = [...changes.after].map(([bond, weight]) => `${bond.name(knownOn)} (${inPercent(weight)})`);
    return `This index is an interest rate, read from the bonds that mature nearest to a target date. For ${day} that date is ${longDate(breakdown.target)}${pair.length > 0 ? `, and the rate comes from ${allOf(pair)}` : ''}.`;
  }
  if (stage === 'preliminary')
    return `The index is next rebalanced after the close on ${day}. Its ${nounOf(run.definition)}s are not chosen until ${longDate(selectionDay)}, so this is what the rules give on the data up to ${longDate(knownOn)}, and it may still change.`;
  return `The rules chose the index's ${nounOf(run.definition)}s on ${longDate(selectionDay)}, and the change takes effect after the close on ${day}.`;
}

function whoMoves({ run, changes }: Outlook, moves: readonly Move[]): string {
  const noun = nounOf(run.definition);
  const { before, after, day } = changes;
  if (after.size === 0) return `The rules select no ${noun}, so the index would have no level.`;
  if (before.size === 0) return `This is the first composition that the data allows: ${counted(after.size, noun)}.`;
  const [added, deleted] = (['added', 'deleted'] as const).map((status) =>
    moves.filter((move) => move.status === status),
  );
  if (added.length + deleted.length === 0)
    return `No ${noun} joins or leaves: the index keeps its ${counted(after.size, noun)}, and ${moves.every(keepsItsWeight) ? 'their weights' : 'only their weights change'}.`;
  const said = (own: readonly Move[], verb: string): string => {
    if (own.length === 0) return `No ${noun} ${verb}s.`;
    const weight = inPercent(sum(own, (move) => move.before + move.after));
    const who = own.length > 3 ? counted(own.length, noun) : namesOf(own, day);
    return `${who} ${own.length === 1 ? `${verb}s` : verb}, with ${weight} of the index.`;
  };
  return `${said(added, 'join')} ${said(deleted, 'leave')} The index then holds ${counted(after.size, noun)}.`;
}

function trading({ run, changes: { turnover } }: Outlook, { cost, unquoted }: SpreadCost): string[] {
  if (turnover === null || !run.formula.portfolio) return [];
  const traded = `A fund that follows the index has to switch ${inPercent(turnover)} of its holdings.`;
  if (cost === null)
    return [`${traded} The data has no separate buying and selling prices, so the cost of that cannot be given.`];
  const lacking =
    unquoted >= 0.0005
      ? ` That leaves out ${inPercent(unquoted)} of the trades, for which the data has one price only.`
      : '';
  return [
    `${traded} The gap between buying and selling prices makes that cost about ${inPoints(10_000 * cost)}.${lacking}`,
  ];
}

export function rebalanceSentences(outlook: Outlook, moves: readonly Move[], cost: SpreadCost): string[] {
  return [when(outlook), whoMoves(outlook, moves), ...trading(outlook, cost)];
}

export function noticeSentences({ run: { definition, calendar }, rebalanceDay, stage }: Outlook): string[] {
  const deadline = noticeDeadline(definition, calendar, rebalanceDay);
  return deadline === null || stage === 'done' ? [] : [`The change must be announced by ${longDate(deadline)}.`];
}

export function rebalanceWarnings({ run, knownOn, rebalanceDay, changes }: Outlook): string[] {
  const next = nextRebalance(run.rulebook.schedule, run.calendar, knownOn)?.rebalanceDay ?? rebalanceDay;
  const missing = run.missing.find(({ day }) => day === rebalanceDay && day <= knownOn);
  const texts = [
    next < rebalanceDay &&
      `The data ends on ${iso(knownOn)}. The changes shown include those of every rebalance from ${iso(next)} to this one.`,
    changes.day < knownOn &&
      `The index has no level after ${iso(changes.day)}, so it is compared with what it held then.`,
    missing && `No level on this day. ${missing.cause.message}`,
  ];
  return texts.filter((text) => typeof text === 'string');
}
