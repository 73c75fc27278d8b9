import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { iwbIn } from '../support/command-line.ts';
import { committee, event } from '../support/committee.ts';
import { csvRows } from '../support/imported.ts';
import { pdfPages } from '../support/pdf-text.ts';

async function banks() {
  const made = await committee();
  const folder = dirname(made.session.workspace.path);
  const iwb = (options: string) => iwbIn(folder, `rebalance SOLCBEW -w ~test.iwb ${options}`);
  const composition = async (options: string) =>
    csvRows((await iwb(options)).out).map(
      ({ id, status, stage, rebalance_day: day }) => `${id} ${status} ${stage} ${day}`,
    );
  return { ...made, iwb, composition, read: (name: string) => readFileSync(join(folder, name)) };
}

test('a rebalance day gives that rebalance, and any other day the coming one', async () => {
  const { composition } = await banks();
  expect(await composition('--on 2025-03-21')).toContain('AAA kept done 2025-03-21');
  expect(await composition('--on 2025-02-01')).toContain('AAA kept preliminary 2025-03-21');
  expect(await composition('--on 2025-03-24')).toContain('AAA kept preliminary 2025-09-19');
});

test('it follows --set, and approved decisions from their revision on', async () => {
  const { composition, approve, iwb } = await banks();
  expect((await iwb('--set fix_shares_on=rebalance')).err).toContain('Warning: This is a backtest');
  expect((await iwb('--on 2025-03-21')).err).not.toContain('backtest');
  expect(await composition('--on 2025-03-21 --set min_traded_value=300000000')).toContain(
    'BBB deleted done 2025-03-21',
  );
  approve(event({ action: 'postpone', date: '2025-03-21', to: '2025-03-25' }));
  expect(await composition('--on 2025-03-21')).toContain('AAA kept selected 2025-03-25');
  expect(await composition('--on 2025-03-21 --revision 1')).toContain('AAA kept done 2025-03-21');
});

test('it writes the file that the name asks for', async () => {
  const { iwb, read } = await banks();
  for (const name of ['new/a.PDF', 'a.xlsx', 'a.csv'])
    expect(await iwb(`--on 2025-03-21 --out ~${name}`)).toMatchObject({ status: 0, out: '' });
  expect(pdfPages(read('new/a.PDF')).join('')).toContain('BanqueGénérale');
  expect(read('a.xlsx').subarray(0, 2).toString()).toBe('PK');
  expect(csvRows(read('a.csv').toString()).map(({ target_weight: weight }) => weight)).toEqual(['0.5', '0.5']);
});

test('it warns of a day beyond the data, and refuses one before it', async () => {
  const { iwb } = await banks();
  expect((await iwb('--on 2025-12-01')).err).toMatch(
    /Warning: The data ends on 2025-03-31.*every rebalance from 2025-09-19/,
  );
  expect(await iwb('--on 2024-06-03')).toMatchObject({
    status: 1,
    err: expect.stringContaining('2024-06-03 is before that'),
  });
});
