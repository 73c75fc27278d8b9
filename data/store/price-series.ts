import { inTurn, lowest } from '../../core/order.ts';
import type { Input } from './draft.ts';
import type { Series } from './price-table.ts';

/** The incoming rows of one series by ascending day: for each, its day, its input and its row there. */
export interface IncomingSeries {
  series: Series;
  day: Int32Array;
  input: Int32Array;
  row: Int32Array;
}

interface Group {
  series: Series;
  size: number;
  next: number;
}

function groupRows(inputs: readonly Input[]): { groups: Group[]; groupOfRow: Int32Array[] } {
  const groups: Group[] = [];
  const byFixing = new Map<string | null, Map<string, number>>();
  const groupOfRow = inputs.map(({ batch: { columns, lines } }) => {
    const ids = columns.id as string[];
    const fixings = columns.fixing as (string | null)[] | undefined;
    const numbers = new Int32Array(lines.length);
    for (let row = 0; row < lines.length; row += 1) {
      const fixing = fixings ? fixings[row] : null;
      let byId = byFixing.get(fixing);
      if (!byId) byFixing.set(fixing, (byId = new Map<string, number>()));
      let number = byId.get(ids[row]);
      if (number === undefined) {
        number = groups.push({ series: { id: ids[row], fixing }, size: 0, next: 0 }) - 1;
        byId.set(ids[row], number);
      }
      groups[number].size += 1;
      numbers[row] = number;
    }
    return numbers;
  });
  return { groups, groupOfRow };
}

function sortByDay({ day, input, row }: IncomingSeries): void {
  let ascending = 1;
  while (ascending < day.length && day[ascending - 1] <= day[ascending]) ascending += 1;
  if (ascending === day.length) return;
  // A day and a position packed in one number sort natively, far faster than through a comparison function.
  const size = day.length;
  const keys = new Float64Array(size).map((_, at) => day[at] * size + at).sort();
  for (const column of [day, input, row]) {
    const unsorted = column.slice();
    for (let at = 0; at < size; at += 1) column[at] = unsorted[keys[at] - Math.floor(keys[at] / size) * size];
  }
}

/** Arranges price rows by id, fixing and day, with a counting sort. */
export function bySeries(inputs: readonly Input[]): IncomingSeries[] {
  const { groups, groupOfRow } = groupRows(inputs);
  const total = groups.reduce((sum, { size }) => sum + size, 0);
  const [day, input, row] = Array.from({ length: 3 }, () => new Int32Array(total));
  const order = inTurn<Group>(
    lowest(({ series }) => series.id),
    lowest(({ series }) => series.fixing ?? ''),
  );
  let start = 0;
  const incoming = groups.toSorted(order).map((group): IncomingSeries => {
    group.next = start;
    start += group.size;
    const part = (column: Int32Array): Int32Array => column.subarray(group.next, start);
    return { series: group.series, day: part(day), input: part(input), row: part(row) };
  });
  groupOfRow.forEach((numbers, from) => {
    const dates = inputs[from].batch.columns.date as Float64Array;
    for (let at = 0; at < numbers.length; at += 1) {
      const place = groups[numbers[at]].next++;
      day[place] = dates[at];
      input[place] = from;
      row[place] = at;
    }
  });
  incoming.forEach(sortByDay);
  return incoming;
}
