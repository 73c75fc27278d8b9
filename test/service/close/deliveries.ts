import { fromIso } from '../../../core/dates/day.ts';
import { lazy } from '../../../core/memoize.ts';
import { generateDemo } from '../../../data/demo/generate.ts';
import { csvFiles } from '../../support/two-banks.ts';

const ONE_BOND_IN = 9;

/** The demo's tables over seven months, with a few of its bonds: all that have an event, and Germany's. */
const tables = lazy(() => {
  const files = generateDemo({ from: fromIso('2025-11-14'), to: fromIso('2026-06-30') });
  const parsed = files.map(({ name, bytes }) => {
    const [header, ...lines] = new TextDecoder().decode(bytes).trimEnd().split('\n');
    return { table: name.replace(/^simulated-|\.csv$/g, ''), header, lines };
  });
  const linesOf = (name) => parsed.find(({ table }) => table === name).lines;
  const events = linesOf('events').join();
  const dropped = new Set(
    linesOf('bonds')
      .map((line) => line.split(',')[0])
      .filter((id, at) => at % ONE_BOND_IN > 0 && !events.includes(id) && !id.startsWith('DE')),
  );
  return parsed.map(({ table, header, lines }) => {
    const columns = header.split(',');
    const id = columns.indexOf('id');
    const dated = ['date', 'announced', 'issue_date'].map((name) => columns.indexOf(name)).filter((at) => at >= 0);
    const rows = lines.flatMap((line) => {
      const cells = line.split(',');
      const known = dated.flatMap((at) => cells[at] || []).sort()[0] ?? '';
      return dropped.has(cells[id]) ? [] : { line, known };
    });
    return { table, header, rows };
  });
});

/** What a vendor sends on `day`: the prices and rates after `since`, and every other table whole, as it is known then. */
export function delivery(since: string, day: string) {
  const files = tables().flatMap(({ table, header, rows }) => {
    const isWhole = !['prices', 'closes', 'fx'].includes(table);
    const lines = rows.filter(({ known }) => known <= day && (isWhole || known > since)).map(({ line }) => line);
    return lines.length > 0 ? [[`${table}.csv`, [header, ...lines, ''].join('\n')]] : [];
  });
  return csvFiles(Object.fromEntries(files));
}
