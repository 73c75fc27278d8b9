import type { KeyboardEvent } from 'react';

const MOVES: Record<string, [rows: number, columns: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/**
 * For a map whose cells are buttons with `data-row` and `data-column`, of which only one takes Tab. ↑ and ↓ move between
 * rows, and Shift with ← or → along one; ← and → alone go on stepping through time.
 */
export function moveBetweenCells(event: KeyboardEvent<HTMLElement>): void {
  const move = MOVES[event.key];
  if (!move || (move[1] !== 0 && !event.shiftKey) || !(event.target instanceof HTMLElement)) return;
  const placeOf = ({ dataset }: HTMLElement): [number, number] => [Number(dataset.row), Number(dataset.column)];
  const [row, column] = placeOf(event.target);
  const distance = (cell: HTMLElement): number =>
    1000 * Math.abs(placeOf(cell)[0] - row) + Math.abs(placeOf(cell)[1] - column);
  const ahead = [...event.currentTarget.querySelectorAll<HTMLElement>('button[data-row]')].filter((cell) => {
    const [rows, columns] = [placeOf(cell)[0] - row, placeOf(cell)[1] - column];
    return move[0] === 0 ? rows === 0 && columns * move[1] > 0 : rows * move[0] > 0;
  });
  event.preventDefault();
  ahead
    .sort((a, b) => distance(a) - distance(b))
    .at(0)
    ?.focus();
}

export const CELL_KEYS = 'Keys: ↑ and ↓, and Shift with ← or →, move between cells; Enter opens one.';
