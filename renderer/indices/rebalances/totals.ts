// A total of a picture is chosen like a cell, and stands for all the cells of its row or column.
import type { Picture } from '../../../service/indices/pictures/picture.ts';

export const ALL_CELLS = 'All cells';
export const rowKey = (name: string): string => `All ${name}`;
export const columnKey = (years: string): string => `All ${years}y`;

/** The keys of the totals that each cell counts in, by the cell's key. */
function totalsByCell(picture: Picture, sleeve: string): [cell: string, ...totals: string[]][] {
  switch (picture.kind) {
    case 'liquidity-map':
      return picture.cells.map(({ key, country }) => [key, rowKey(country)]);
    case 'bucket-map':
      return picture.cells.map(({ key, rating, term }) => [
        key,
        rowKey(picture.ratings[rating]),
        columnKey(picture.terms[term]),
        ALL_CELLS,
      ]);
    case 'term-map':
      return picture.cells.map(({ key, row, term }) => [
        key,
        rowKey(row),
        columnKey(picture.terms[term].name),
        ALL_CELLS,
      ]);
    case 'sleeves':
      return picture.sleeves.flatMap((each) => (each.name === sleeve ? totalsByCell(each.picture, sleeve) : []));
    default:
      return [];
  }
}

/** The cells that a key stands for: itself, or those of a total. */
export function cellsUnder(key: string, picture: Picture, sleeve = ''): ReadonlySet<string | null> {
  return new Set([
    key,
    ...totalsByCell(picture, sleeve).flatMap(([cell, ...totals]) => (totals.includes(key) ? cell : [])),
  ]);
}
