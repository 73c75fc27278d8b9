import { type Day, lastOnOrBefore } from '../dates/day.ts';
import type { Definition } from '../formulas/registry.ts';
import { indexKey } from '../market/index-part.ts';
import { INDEX_PARTS } from '../market/kinds.ts';
import type { TableName } from '../market/rows.ts';
import type { Security } from '../market/security.ts';
import { lazy, memoize } from '../memoize.ts';
import type { Run } from '../run/run.ts';
import { attributeNamesUsed, daysOfPricesUsed } from '../selection/fields-used.ts';
import type { Selection } from '../selection/select.ts';

/** A corrected price or rate is assumed to be carried forward for at least this many days. */
const LEAST_CARRIED = 7;
const CROSS_CURRENCIES = ['USD', 'EUR'];
/** No figure is worked out from these columns. */
const DESCRIPTIVE = ['name', 'accrued', 'yield'];
/** These events affect yields from their announcement. For other events, `announced` is only descriptive. */
const ANNOUNCED: readonly unknown[] = ['coupon-change', 'partial-redemption'];
const SELECTION_ONLY: readonly TableName[] = ['ratings', 'floats', 'members', 'attributes'];

type Cells = { cells: Record<string, unknown> };

/** A row that was added, changed or deleted. */
export interface InputRow {
  table: TableName;
  day: Day | null;
  before: Cells | undefined;
  after: Cells | undefined;
  latest: Cells;
}

/** The results whose inputs are to be identified. */
export interface Figures {
  /** Runs of the same index before and after the data change. */
  runs: readonly Run[];
  selections: readonly Selection[];
  /** The days whose levels count, ascending. Without them, all do. */
  days?: readonly Day[];
  /** Securities that count whether or not the index holds them. */
  ids?: readonly string[];
}

const idsOf = (targets: readonly { security: { id: string } }[]): string[] =>
  targets.map(({ security }) => security.id);

function changesAFigure({ before, after }: InputRow): boolean {
  if (!before || !after) return true;
  const ignored = ANNOUNCED.includes(after.cells.type) ? DESCRIPTIVE : [...DESCRIPTIVE, 'announced'];
  return Object.keys(after.cells).some(
    (column) => !ignored.includes(column) && before.cells[column] !== after.cells[column],
  );
}

function versionsOf(runs: readonly Run[]): Definition[] {
  return runs.flatMap(({ definition, rulebook }) => [definition, ...rulebook.versions.map((each) => each.definition)]);
}

/** The members of a selection's universe. Their market values and ranks matter even if they are not selected. */
export function universeMembers({ candidates }: Selection, runs: readonly Run[]): Security[] {
  const universeSteps = memoize((sleeve: string) =>
    Math.min(
      ...versionsOf(runs).flatMap(({ sleeves }) =>
        sleeves.flatMap(({ name, universe }) => (name === sleeve ? [universe.length] : [])),
      ),
    ),
  );
  return candidates().flatMap(({ security, sleeve, stepsPassed }) =>
    stepsPassed >= universeSteps(sleeve) ? security : [],
  );
}

/** Returns a test of whether a row was an input to the results, through a holding, a selection's universe or a part. */
export function inputsUsed(figures: Figures): (row: InputRow) => boolean {
  const parts = Map.groupBy(
    figures.runs.flatMap(({ pricer }) => [...INDEX_PARTS.all(pricer.market).values()]),
    ({ id }) => id,
  );
  const throughParts = [...parts].map(([id, versions]): ((row: InputRow) => boolean) => {
    const runs = versions.flatMap(({ history }) => history().run ?? []);
    if (runs.length > 0) return inputsUsed({ runs, selections: runs.flatMap(({ rebalances }) => rebalances) });
    return ({ table, latest }) => table === 'published' && indexKey(String(latest.cells.index)) === indexKey(id);
  });
  const tests = [ownInputs(figures), ...throughParts];
  return (row) => tests.some((isUsed) => isUsed(row));
}

function ownInputs({ runs, selections, days, ids = [] }: Figures): (row: InputRow) => boolean {
  const [{ definition, start }] = runs;
  const carried = runs
    .flatMap(({ stale }) => stale)
    .reduce((most, { day, since }) => Math.max(most, day - since), LEAST_CARRIED);
  const lookBack = Math.max(LEAST_CARRIED, ...versionsOf(runs).map(daysOfPricesUsed));
  const attributes = versionsOf(runs).flatMap(attributeNamesUsed);
  const everHeld = lazy(() => {
    const selected = runs.flatMap((run) =>
      run.rebalances.flatMap(({ targets }) => targets.map(({ security }) => security)),
    );
    const joined = runs.flatMap((run) => run.journal.flatMap(({ security }) => security ?? []));
    return new Map([...selected, ...joined].map((security) => [security.id, security]));
  });
  const heldAround = memoize((day: Day): Set<string> => {
    const closes = runs.map((run) => run.positions(Math.max(0, lastOnOrBefore(run.days, day))));
    return new Set(closes.flatMap(({ before, after }) => [...idsOf(before), ...idsOf(after)]));
  });
  const weighed = memoize((selection: Selection) => new Set(universeMembers(selection, runs).map(({ id }) => id)));
  const foreign = lazy(() => {
    const securities = [
      ...everHeld().values(),
      ...selections.flatMap(({ targets }) => targets.map(({ security }) => security)),
    ];
    return new Set(
      securities
        .map((security) => security.terms(start).currency)
        .filter((currency) => currency !== definition.currency),
    );
  });
  const selectionsAfter = (day: Day, window: number): Selection[] =>
    selections.filter(({ selectionDay }) => day <= selectionDay && day >= selectionDay - window);
  const feedsALevel = (day: Day): boolean =>
    day >= start - carried && (!days || (days[lastOnOrBefore(days, day + carried)] ?? -Infinity) >= day);
  const isFixing = (fixing: unknown, named: string | undefined): boolean => fixing === null || fixing === named;

  return (row) => {
    const {
      table,
      latest: { cells },
    } = row;
    const [id, day] = [runs[runs.length - 1].pricer.market.currentId(String(cells.id)), row.day ?? -Infinity];
    if (!changesAFigure(row)) return false;
    if (table === 'attributes' && !attributes.includes(String(cells.attribute))) return false;
    if (table === 'holidays') return definition.calendar.includes(String(cells.calendar));
    if (table === 'fx') {
      const used = [...foreign(), definition.currency, ...CROSS_CURRENCIES];
      const isUsed =
        foreign().size > 0 && [cells.base, cells.quote].every((currency) => used.includes(String(currency)));
      return (
        isUsed &&
        isFixing(cells.fixing, definition.pricing.fx_fixing) &&
        (feedsALevel(day) || selectionsAfter(day, carried).length > 0)
      );
    }
    if (table === 'prices' && !isFixing(cells.fixing, definition.pricing.price_fixing)) return false;
    if (ids.includes(id)) return true;
    if (table === 'prices' || table === 'closes') {
      if (everHeld().has(id) && feedsALevel(day) && heldAround(day).has(id)) return true;
      return selectionsAfter(day, lookBack).some((selection) => weighed(selection).has(id));
    }
    if (!SELECTION_ONLY.includes(table) && everHeld().has(id)) return true;
    return selectionsAfter(day, Infinity).some((selection) => weighed(selection).has(id));
  };
}

/** The selections of either run that have no match, in days and weights, in the other. */
export function differingSelections(before: Run, after: Run): Selection[] {
  const keyOf = memoize(({ selectionDay, rebalanceDay, targets }: Selection): string =>
    [selectionDay, rebalanceDay, ...targets.map(({ security, weight }) => `${security.id} ${weight}`)].join('\n'),
  );
  const onlyIn = (one: Run, other: Run): Selection[] => {
    const others = new Set(other.rebalances.map(keyOf));
    return one.rebalances.filter((selection) => !others.has(keyOf(selection)));
  };
  return [...onlyIn(before, after), ...onlyIn(after, before)];
}
