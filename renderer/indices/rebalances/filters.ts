import type { CandidateRow, Funnel, RebalanceView } from '../../../service/indices/rebalance-view.ts';
import { useAddressState } from '../../kit/address.ts';
import { cellsUnder } from './totals.ts';

export const SHOWN = {
  universe: 'All',
  held: 'In the index',
  changes: 'Changes',
  added: 'Added',
  deleted: 'Deleted',
  out: 'Not held',
} as const;
export type Shown = keyof typeof SHOWN;

export function isOfChanges(shown: Shown): shown is 'changes' | 'added' | 'deleted' {
  return shown === 'changes' || shown === 'added' || shown === 'deleted';
}

/** The filters of the candidates grid. They are kept in the address, so they persist from one rebalance to the next. */
export interface Filters {
  shown: Shown;
  /** A cell or a total of the picture, or a line of the funnel's bridge. */
  cell: string | null;
  /** A bar of the funnel, by its position. */
  step: number | null;
  sleeve: string | null;
  /** Each filter replaces the others, since combining them would usually leave no rows. Choosing it again clears it. */
  toggleCell: (cell: string | null) => void;
  toggleStep: (step: number | null) => void;
  setShown: (shown: Shown, options?: { alone: boolean }) => void;
  setSleeve: (sleeve: string) => void;
}

export function useFilters(): Filters {
  const [shown, setShown] = useAddressState('show', { replace: true });
  const [cell, setCell] = useAddressState('cell', { replace: true });
  const [step, setStep] = useAddressState('step', { replace: true });
  const [sleeve, setSleeve] = useAddressState('sleeve', { replace: true });
  const only = (chosen: { cell?: string | null; step?: string | null }): void => {
    setShown(null);
    setCell(chosen.cell ?? null);
    setStep(chosen.step ?? null);
  };
  return {
    shown: shown !== null && shown in SHOWN ? (shown as Shown) : 'universe',
    cell,
    step: step === null ? null : Number(step),
    sleeve,
    toggleCell: (next) => only({ cell: next === cell ? null : next }),
    toggleStep: (next) => only({ step: next === null || String(next) === step ? null : String(next) }),
    setShown: (next, options) => {
      if (options?.alone) only({});
      setShown(next === 'universe' ? null : next);
    },
    setSleeve: (next) => {
      only({});
      setSleeve(next);
    },
  };
}

export function funnelOf({ funnels, usualSleeve }: RebalanceView, sleeve: string | null): Funnel {
  return funnels.find((funnel) => funnel.sleeve === (sleeve ?? usualSleeve)) ?? funnels[0];
}

const SHOWS: Record<Shown, readonly CandidateRow['status'][]> = {
  universe: ['added', 'kept', 'deleted', 'out'],
  held: ['added', 'kept'],
  changes: ['added', 'deleted'],
  added: ['added'],
  deleted: ['deleted'],
  out: ['deleted', 'out'],
};

const STATUS_ORDER = ['added', 'deleted', 'kept', 'out'];

/** Changes first, then holdings, then the rest by how close they came to selection. */
export function shownCandidates(
  view: RebalanceView,
  { shown, cell, step, sleeve }: Pick<Filters, 'shown' | 'cell' | 'step' | 'sleeve'>,
): CandidateRow[] {
  const { stepsPassed, sleeve: name } = funnelOf(view, sleeve);
  const cells = cell === null ? null : cellsUnder(cell, view.picture, name);
  const bridged = view.bridge.flatMap(({ label, ids }) => (label === cell ? ids : []));
  const isChosen = (row: CandidateRow): boolean => !cells || cells.has(row.cell) || bridged.includes(row.id);
  return view.candidates
    .map((row, position) => ({ row, passed: stepsPassed[position] }))
    .filter(
      ({ row, passed }) => SHOWS[shown].includes(row.status) && isChosen(row) && (step === null || passed === step),
    )
    .sort((a, b) => STATUS_ORDER.indexOf(a.row.status) - STATUS_ORDER.indexOf(b.row.status) || b.passed - a.passed)
    .map(({ row }) => row);
}
