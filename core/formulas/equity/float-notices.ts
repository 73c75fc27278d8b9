import { type Day, iso } from '../../dates/day.ts';
import { type Equity, isUndated } from '../../market/equity.ts';
import type { Market } from '../../market/market.ts';
import { changesShareCount } from '../../market/split-basis.ts';
import type { Notice } from '../../run/notices.ts';
import { fieldsUsed } from '../../selection/fields-used.ts';
import type { Selection } from '../../selection/select.ts';
import { screensOf, sleevesIn } from '../../selection/sleeve.ts';
import { someOf } from '../../words.ts';
import type { Job } from '../calculation.ts';
import { versionOn } from '../rulebook.ts';
import type { EquityIndex } from './schema.ts';

/** A float can change by this factor between two reports for other reasons than a split. */
const USUAL_CHANGE = 1.2;

const DOUBTS = {
  undated: (stocks: string) =>
    `The free float of ${stocks} has no date, so it counts the same before and after the split, and is wrong on one side. Import it with the date on which it held.`,
  adjusted: (stocks: string) =>
    `The last free float of ${stocks} is dated before a split that the closes are adjusted for, and is taken to be in the new shares. If it is in the old ones, its value is wrong. Import a float dated on or after the split.`,
  level: (stocks: string) =>
    `The free float of ${stocks} is carried through the split, but the next one does not step with it, so it may be in the new shares already. Give each float in the shares of its own date.`,
};

interface Doubt {
  kind: keyof typeof DOUBTS;
  split: Day;
}

/** Why the float of that day may be in other shares than the close. */
function doubtOn(stock: Equity, day: Day, market: Market): Doubt | undefined {
  const row = stock.floats().on(day);
  if (!row) return undefined;
  const next = stock.floats().between(day, Infinity).at(0);
  const split = stock.events.between(row.date, next?.date ?? Infinity).find(changesShareCount)?.date;
  if (isUndated(row)) return split === undefined ? undefined : { kind: 'undated', split };
  if (!next) {
    const included = market.includedSplits().find(({ id, date }) => id === stock.id && date > row.date);
    return included && { kind: 'adjusted', split: included.date };
  }
  if (split === undefined || split > day) return undefined;
  const expected = Math.log(stock.splitFactor(row.date, next.date));
  const step = Math.log(next.free_float_shares / row.free_float_shares);
  const isLevel = Math.abs(expected) > Math.log(USUAL_CHANGE) && Math.abs(step) < Math.abs(step - expected);
  return isLevel ? { kind: 'level', split } : undefined;
}

/** The stocks whose floats count in a selection. */
function measuredIn(selection: Selection<Equity>, version: EquityIndex): readonly Equity[] {
  const sleeves = sleevesIn(version);
  const screens = sleeves.flatMap(screensOf).flatMap((screen) => [screen, ...(screen.parts ?? [])]);
  const isRead =
    sleeves.length > 1 ||
    sleeves.some(({ weighting }) => !weighting.ignoresSize) ||
    screens.some(({ rule }) => rule === 'free-float') ||
    fieldsUsed(version).includes('free_float_value');
  return isRead ? selection.lookedAt : [];
}

/** Warns where the data does not show on which side of a split a float was counted. */
export function floatNotices(
  definition: EquityIndex,
  { imported, rulebook }: Job,
  selections: readonly Selection<Equity>[],
): Notice[] {
  const doubts = selections.flatMap((selection) => {
    const version = versionOn(definition, rulebook, selection.rebalanceDay);
    const isInUniverse = (id: string): boolean => {
      const { sleeve, stepsPassed = 0 } = selection.candidate(id) ?? {};
      return version.sleeves.some(({ name, universe }) => name === sleeve && stepsPassed >= universe.length);
    };
    return measuredIn(selection, version).flatMap(({ id }) => {
      const stock = imported.equities().get(id);
      const doubt = stock && doubtOn(stock, selection.selectionDay, imported);
      return doubt && isInUniverse(id) ? { ...doubt, id } : [];
    });
  });
  return [...Map.groupBy(doubts, ({ kind }) => kind)].map(([kind, found]) => ({
    kind: 'warning',
    text: DOUBTS[kind](someOf([...new Set(found.map(({ id, split }) => `${id} (split on ${iso(split)})`))])),
  }));
}
