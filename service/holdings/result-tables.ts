import type { z } from 'zod';
import { type Day, iso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import type { Cell, ColumnFacts } from '../../core/holdings/columns.ts';
import type { Progress } from '../../core/progress.ts';
import type { Run } from '../../core/run/run.ts';
import { allOf, oneOf } from '../../core/words.ts';
import { totalOf } from '../../display/totals.ts';
import { staleOn } from '../indices/day-view.ts';
import type { Session } from '../session.ts';
import type { Exploration } from './exploration.ts';
import { exploreRun } from './explore.ts';
import { type HoldingRow, type HoldingsTable, holdingsTableOf } from './holdings-table.ts';
import { holdingsOptions, viewOptions, VIEWS, type ViewSettings } from './requests.ts';
import { savedView } from './saved-views.ts';
import { columnNamed, levelDay, sideOf, sidesOf } from './sides.ts';

/** A result as a file or a script gets it. Weights and returns are fractions. */
export interface ResultTable {
  header: string[];
  rows: Cell[][];
  cautions: string[];
}

const TOTAL = 'Total';

/** A rating is written as its grade, and a mean rating as the nearest. */
function written({ grades }: ColumnFacts, cell: Cell): Cell {
  return grades && typeof cell === 'number' ? grades[Math.round(cell) - 1] : cell;
}

function holdingRows({ day, columns, rows, cautions }: HoldingsTable): ResultTable {
  const others = [...columns.entries()].filter(([, { name }]) => name !== 'id');
  return {
    header: ['date', 'id', 'name', ...others.map(([, { name }]) => name)],
    rows: rows.map(({ id, name, cells }) => [day, id, name, ...others.map(([at, facts]) => written(facts, cells[at]))]),
    cautions,
  };
}

function subtotalRows({ day, columns, rows, grouping, cautions }: HoldingsTable): ResultTable {
  const summed = [...columns.entries()].filter(([, { total }]) => total !== null);
  const members = Map.groupBy(rows, ({ group }) => group);
  const line = (name: string, held: readonly HoldingRow[] = []): Cell[] => [
    ...[day, name],
    ...summed.map(([at, facts]) =>
      written(
        facts,
        totalOf(facts.total, held, ({ cells }) => cells[at]),
      ),
    ),
  ];
  return {
    header: ['date', 'group', ...summed.map(([, { name }]) => name)],
    rows: [...(grouping?.groups ?? []).map((name) => line(name, members.get(name))), line(TOTAL, rows)],
    cautions,
  };
}

function viewRows({ sides, measure, x, across, figures, points, cautions }: Exploration): ResultTable {
  if (x)
    return {
      header: ['date', 'index', 'id', 'name', 'group', `x_${x.name}`, `y_${measure.name}`],
      rows: points.map((each) => [
        each.day,
        sides[each.side],
        each.id,
        each.name,
        each.group,
        written(x, each.x),
        written(measure, each.y),
      ]),
      cautions,
    };
  const against = ([own, other]: readonly (number | null)[]): Cell[] =>
    sides.length === 1 ? [] : [other, own === null || other === null ? null : own - other];
  return {
    header: [
      'date',
      'group',
      ...(across ? ['across'] : []),
      measure.name,
      ...(sides.length > 1 ? ['against', 'difference'] : []),
    ],
    rows: figures.map((each) => [
      ...[each.day, each.group ?? TOTAL, ...(across ? [each.across ?? TOTAL] : [])],
      ...[each.values[0], ...against(each.values)],
    ]),
    cautions,
  };
}

/** Text, as in an address or on the command line. `saved` names a saved view, whose settings the others replace. */
export type HoldingsOptions = Partial<Record<keyof ViewSettings | 'columns' | 'saved', string | undefined>>;

function parsed<Schema extends z.ZodType>(schema: Schema, given: object): z.output<Schema> {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  if (issue.code === 'unrecognized_keys')
    throw new Failure(
      'bad-usage',
      `${allOf(issue.keys)} cannot be used ${'view' in given ? 'with' : 'without'} a view.`,
      'view' in given ? 'Choose its measure instead.' : `Choose a view: ${oneOf(VIEWS)}.`,
    );
  throw new Failure('bad-usage', `${issue.path.join('.')}: ${issue.message}.`, 'Correct that value and try again.');
}

/** A view of Explore if one is named. Otherwise the day's holdings, or with `by` their subtotals. */
export function holdingsResult(
  session: Session,
  run: Run,
  { saved, ...options }: HoldingsOptions,
  progress: Progress,
): ResultTable {
  const given = {
    ...(saved === undefined ? {} : savedView(session, saved).settings),
    ...Object.fromEntries(Object.entries<string | undefined>(options).filter(([, value]) => value !== undefined)),
  };
  const withDay = (table: ResultTable, asked: Day | undefined): ResultTable => {
    const day = levelDay(run, asked);
    const moved =
      asked === undefined || asked === day
        ? []
        : [`${run.definition.id} has no level on ${iso(asked)}. These are the holdings of ${iso(day)}.`];
    return { ...table, cautions: [...new Set([...moved, ...table.cautions, ...staleOn(run, day)])] };
  };
  if ('view' in given) {
    const request = parsed(viewOptions.strict(), given);
    return withDay(
      viewRows(exploreRun(sidesOf(session, run, request.against, progress), request, progress)),
      request.day,
    );
  }
  const request = parsed(holdingsOptions.pick({ day: true, columns: true, by: true }).strict(), given);
  const side = sideOf(session, run);
  const named = request.columns
    ?.filter((name) => name !== 'all' && name !== 'level')
    .map((name) => columnNamed(side, name).facts);
  const untotalled = request.by === undefined ? undefined : named?.find(({ total }) => total === null);
  if (untotalled)
    throw new Failure(
      'bad-usage',
      `${untotalled.name} has no total or mean for a group.`,
      'Leave it out, or list the holdings without a grouping.',
    );
  const table = holdingsTableOf([side], request);
  return withDay(table.grouping ? subtotalRows(table) : holdingRows(table), request.day);
}

const TOTALS = { sum: 'sum', weight: 'mean by weight', face: 'mean by face', opening: 'mean by opening weight' };

export function fieldList(session: Session, run: Run): ResultTable {
  const rows = [...sideOf(session, run).columns.values()].map(({ facts }) => {
    const { name, label, type, unit = null, scale, total, help = null } = facts;
    const unscaled = run.formula.unit.compounds || name === 'weight' ? 'fraction' : 'percentage points';
    return [name, label, type, scale === 1 ? unit : unscaled, total && TOTALS[total], help];
  });
  return { header: ['field', 'label', 'type', 'unit', 'total', 'meaning'], rows, cautions: [] };
}
