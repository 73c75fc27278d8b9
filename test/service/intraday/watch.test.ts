import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { TickLines } from '../../../service/intraday/tick-lines.ts';
import { watchPrices } from '../../../service/intraday/watch.ts';
import { csvRows, imported } from '../../support/imported.ts';
import { builtIn } from '../../support/small-runs.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

/** The terminal writes the next of `contents` during each sleep. Null takes the file away. */
async function watched(start, contents, everySeconds) {
  const session = await imported(csvFiles(twoBanks()));
  const path = join(temporaryFolder(), 'latest.csv');
  const stopper = new AbortController();
  const waiting = [...contents];
  let now = Date.parse(start);
  const write = () => {
    const content = waiting.shift();
    if (content === undefined) stopper.abort();
    else if (content === null) rmSync(path);
    else writeFileSync(path, content);
  };
  const clock = { now: () => now, sleep: async (milliseconds) => ((now += milliseconds), write()) };
  write();
  const lines = new TickLines(false);
  let csv = lines.header;
  const remarks = [];
  for await (const tick of watchPrices(session, builtIn('SOLCBEW'), {
    path,
    everySeconds,
    clock,
    stop: stopper.signal,
  })) {
    remarks.push(...lines.remarks(tick));
    if (!tick.skipped) csv += lines.line(tick);
    // The work of a tick takes time, which must not delay the next.
    now += 700;
  }
  return { rows: csvRows(csv), remarks };
}

test('a watch ticks every 15 seconds, skips what is half-written and keeps the last prices', async () => {
  const contents = ['id,price\nAAA,102.00\nBBB,51.00\n', 'id,price\nAAA,104.00\nBBB,5', null, 'id,price\nAAA,106.00\n'];
  const { rows, remarks } = await watched('2025-01-15T15:00:00Z', contents);
  expect(rows.map(({ time, level, change, carried }) => [time, level, change, carried])).toEqual([
    ['2025-01-15T10:00:00-05:00', '102.00', '2.00', ''],
    ['2025-01-15T10:00:45-05:00', '104.00', '4.00', 'BBB'],
  ]);
  expect(remarks).toEqual([
    expect.stringMatching(/10:00:15 is skipped.*cut short/),
    expect.stringMatching(/10:00:30 is skipped.*does not exist/),
    expect.stringMatching(/No price in the file for BBB: an earlier tick's/),
  ]);
});

test('lines after the close are marked, and that is said once', async () => {
  const { rows, remarks } = await watched('2025-01-15T21:29:00Z', Array(4).fill('id,price\nAAA,100\nBBB,50\n'), 60);
  expect(rows.map((row) => row.in_hours)).toEqual(['true', 'true', 'false', 'false']);
  expect(remarks).toEqual([expect.stringMatching(/outside the calculation hours/)]);
});
