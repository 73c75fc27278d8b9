import { statusOf } from '../../../core/analysis/rebalance-changes.ts';
import { segmentFigures, type SegmentFigures } from '../../../core/analysis/segments.ts';
import { countryName } from '../../../core/countries.ts';
import type { Day } from '../../../core/dates/day.ts';
import { sectorOf, SECTORS, TERM_BANDS, termBandOf } from '../../../core/fields/bands.ts';
import type { Bond } from '../../../core/market/bond.ts';
import { highest, inTurn, lowest } from '../../../core/order.ts';
import { type Stream, streamOf } from './stream.ts';
import { cellsBy, type Drawn, type SleeveSubject } from './subject.ts';

const AXES = {
  Sector: sectorOf,
  Currency: (bond: Bond, day: Day): string => bond.terms(day).currency,
  Country: (bond: Bond, day: Day): string => countryName(bond.terms(day).country ?? 'No country'),
};
type Axis = keyof typeof AXES;

export type NamedSegment = SegmentFigures & { name: string };

export interface TermCell extends SegmentFigures {
  key: string;
  row: string;
  term: number;
  /** Members of the universe that are not held, and were not before. */
  notHeld: number;
}

export interface TermMap {
  kind: 'term-map';
  axis: Axis;
  rows: NamedSegment[];
  terms: NamedSegment[];
  cells: TermCell[];
  total: SegmentFigures;
  breakdown: { axis: Axis; rows: NamedSegment[] };
  /** For an index that takes in new issues between rebalances. */
  stream: Stream | null;
}

/** The first property in which the bonds differ. */
function axisFor(bonds: readonly Bond[], day: Day, choices: readonly Axis[]): Axis {
  return choices.find((axis) => new Set(bonds.map((bond) => AXES[axis](bond, day))).size > 1) ?? 'Sector';
}

export function termMap(subject: SleeveSubject<Bond>): Drawn<TermMap> {
  const { run, selection, universe, candidates, changes, keyOf } = subject;
  const day = selection.selectionDay;

  const isOut = (bond: Bond): boolean => statusOf(bond, changes) === 'out';
  const bonds = candidates.flatMap(({ security }) => (universe.has(security) || !isOut(security) ? [security] : []));
  const held = bonds.filter((bond) => !isOut(bond));
  const axis = axisFor(held, day, ['Currency', 'Sector', 'Country']);
  const bands = new Map(bonds.map((bond) => [bond, termBandOf(bond, selection)]));
  const bandOf = (bond: Bond): number => bands.get(bond) ?? 0;
  const keyFor = (bond: Bond): string => keyOf(`${AXES[axis](bond, day)} ${TERM_BANDS[bandOf(bond)]}y`);

  const figures = (some: readonly Bond[]): SegmentFigures => segmentFigures(some, changes, run.pricer);
  const splitBy = (by: Axis): NamedSegment[] =>
    [...Map.groupBy(held, (bond) => AXES[by](bond, day))].map(([name, some]) => ({ name, ...figures(some) }));
  const sectorsFirst = lowest<{ name: string }>(({ name }) => SECTORS.indexOf(name));
  const cells = [...Map.groupBy(bonds, keyFor)]
    .filter(([, inCell]) => !inCell.every(isOut))
    .map(([key, inCell]) => ({
      ...{ key, row: AXES[axis](inCell[0], day), term: bandOf(inCell[0]) },
      ...figures(inCell),
      notHeld: inCell.filter(isOut).length,
    }));
  const breakdown = axis === 'Currency' ? axisFor(held, day, ['Country', 'Currency']) : axis;
  return {
    picture: {
      ...{ kind: 'term-map', axis, cells, total: figures(held), stream: streamOf(subject) },
      // By name and not by weight, so that a row keeps its place from one rebalance to the next.
      rows: splitBy(axis).sort(
        inTurn(
          sectorsFirst,
          lowest(({ name }) => name),
        ),
      ),
      terms: TERM_BANDS.slice(0, Math.max(0, ...cells.map(({ term }) => term)) + 1).map((name, term) => ({
        name,
        ...figures(held.filter((bond) => bandOf(bond) === term)),
      })),
      breakdown: { axis: breakdown, rows: splitBy(breakdown).sort(highest(({ weight }) => weight)) },
    },
    cellOf: cellsBy(new Map(bonds.map((bond) => [bond, keyFor(bond)]))),
  };
}
