import { availableParallelism } from 'node:os';
import { expect, test, vi } from 'vitest';
import { dayOf, iso, isWeekend } from '../../../core/dates/day.ts';
import { Failure } from '../../../core/failure.ts';
import { CheckThread } from '../../../service/import/check-thread.ts';
import { importFiles } from '../../../service/import/import-files.ts';
import { importer } from '../../support/importer.ts';

const IDS = Array.from({ length: 110 }, (_, at) => `B${at}`);
const DAYS = Array.from({ length: 1400 }, (_, at) => dayOf(2022, 1, 3) + at).filter((day) => !isWeekend(day));

/** Long enough for shared memory, with a gap, a crossed quote, a bond without terms, and a last price out of line. */
function market() {
  const rows = DAYS.flatMap((day, at) =>
    IDS.flatMap((id, bond) => {
      const bid = 100 + Math.sin(at / 50) + (bond === 7 && at === DAYS.length - 1 ? 1.5 : 0);
      const ask = bond === 3 && at === 500 ? bid - 1 : bid + 0.1;
      return bond === 5 && at === 20 ? [] : `${iso(day)},${id},${bid.toFixed(4)},${ask.toFixed(4)}\n`;
    }),
  );
  const bonds = IDS.slice(1).map((id) => `${id},Alder,CAD,4,2032-06-01\n`);
  return {
    'bonds.csv': `id,issuer,currency,coupon,maturity_date\n${bonds.join('')}`,
    'prices.csv': `date,id,bid,ask\n${rows.join('')}`,
    'weekend.csv': 'date,id,price\n2022-01-08,B9,100.1\n',
    // It is skipped, but its size earns the import a thread.
    'readme.pdf': Buffer.alloc(15e6),
  };
}

const files = Object.entries(market()).map(([name, text]) => ({ name, bytes: Buffer.from(text), found: true }));
const withThread = test.skipIf(availableParallelism() < 2);

withThread('the second thread finds what the first would, which takes over if it gives no answer', async () => {
  const answers = vi.spyOn(CheckThread.prototype, 'findings');
  const beside = await importFiles(importer().session, { files });
  expect(answers.mock.results.map(({ value }) => value)).toEqual([beside.findings]);
  expect(beside.findings.map(({ check }) => check)).toEqual(
    expect.arrayContaining(['bid-above-ask', 'gap', 'out-of-line', 'unknown-security', 'weekend']),
  );
  answers.mockReturnValue(null);
  expect(await importFiles(importer().session, { files })).toEqual(beside);
  answers.mockRestore();
});

withThread('an import that is cancelled while the thread works stores nothing, and stops the thread', async () => {
  const closing = vi.spyOn(CheckThread.prototype, 'close');
  const { session } = importer();
  const cancel = (step) => {
    if (step === 'Storing prices') throw new Failure('cancelled', 'The work was cancelled.', 'Start it again.');
  };
  await expect(importFiles(session, { files }, cancel)).rejects.toThrow('cancelled');
  expect([session.workspace.revision, closing.mock.calls.length]).toEqual([0, 1]);
  closing.mockRestore();
});
