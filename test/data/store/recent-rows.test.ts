import { expect, test } from 'vitest';
import { WEEKDAYS } from '../../../core/dates/calendars.ts';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { lastQuote } from '../../../core/market/bond-prices.ts';
import { Market } from '../../../core/market/market.ts';
import { firstPriceWritten, lastCloseDay, recentData } from '../../../data/store/recent-rows.ts';
import { importFiles } from '../../../service/import/import-files.ts';
import { imported } from '../../support/imported.ts';
import { csvFiles } from '../../support/two-banks.ts';

const FROM = fromIso('2025-10-01');
const daily = (first, last, line) =>
  WEEKDAYS.businessDays(fromIso(first), fromIso(last)).map((day) => `${iso(day)},${line(100 + (day % 97) / 100)}`);
const table = (header, ...lines) => [header, ...lines.flat(), ''].join('\n');

/** Series that are up to date, that stopped long ago, that have a long hole, and that change their id. */
const FILES = {
  'bonds.csv': table(
    'id,currency,coupon,maturity_date',
    ['A', 'B', 'C', 'OLD'].map((id) => `${id},USD,4,2035-01-15`),
  ),
  'prices.csv': table(
    'date,id,price,fixing',
    daily('2024-01-02', '2025-10-31', (price) => `A,${price},`),
    daily('2024-01-02', '2024-02-01', (price) => `A,${price + 1},noon`),
    daily('2024-01-02', '2024-06-28', (price) => `B,${price},`),
    ['2024-01-02,C,99,', '2024-08-01,C,98,', '2025-10-15,C,97,'],
    daily('2024-01-02', '2024-03-01', (price) => `OLD,${price},`),
  ),
  'events.csv': table('date,id,type,new_id', '2024-02-01,OLD,id-change,NEW'),
  'equities.csv': table('id,exchange,currency', 'S,XTSE,CAD', 'T,XTSE,CAD'),
  'closes.csv': table(
    'date,id,close',
    daily('2024-01-02', '2025-10-31', (close) => `S,${close}`),
    daily('2024-01-02', '2024-03-01', (close) => `T,${close}`),
  ),
  'fx.csv': table(
    'date,base,quote,spot,forward_3m',
    '2024-01-02,EUR,USD,1.1,1.11',
    daily('2024-01-03', '2025-10-31', (rate) => `EUR,USD,${rate / 90},`),
    daily('2024-01-03', '2025-10-31', (rate) => `USD,CAD,${rate / 70},`),
    '2024-01-02,GBP,USD,1.3,1.31',
  ),
};

test('recent data gives every price, close and rate from its first day as the whole does, and reads less', async () => {
  const { workspace } = await imported(csvFiles(FILES));
  const data = workspace.marketData();
  const [whole, recent] = [data, recentData(workspace.tables, data, 1, FROM)].map((each) => new Market(each));
  const seen = (market: Market) =>
    WEEKDAYS.businessDays(FROM, FROM + 35).map((day) => [
      [...market.bonds().values()].flatMap((bond) =>
        [null, 'noon'].map((fixing) => {
          const last = lastQuote(bond.prices(), day - 1, fixing);
          return [last, lastQuote(bond.prices(), last.date - 1, fixing)];
        }),
      ),
      [...market.equities().values()].map((stock) => stock.closes().on(day)),
      ['EUR', 'GBP'].flatMap((from) => [
        market.fx().rate(from, 'CAD', day, null),
        market.fx().rate(from, 'USD', day, null, 'forward_3m'),
      ]),
    ]);
  expect(seen(recent)).toEqual(seen(whole));
  const firstDays = ({ data: { prices, rows } }: Market) =>
    [
      prices('A')[0].date,
      ...[rows('closes').filter(({ id }) => id === 'S'), rows('fx').filter(({ base }) => base === 'USD')].map((own) =>
        own.map(({ date }) => date),
      ),
    ].map((days) => Math.min(...days));
  expect(Math.min(...firstDays(recent))).toBeGreaterThan(fromIso('2025-05-01'));
});

test('the first price written and the last close follow the revisions', async () => {
  const session = await imported(csvFiles(FILES));
  const { workspace } = session;
  const load = (texts) => importFiles(session, { files: csvFiles(texts) });
  await load({
    'prices.csv': table('date,id,price', '2025-11-03,A,100'),
    'closes.csv': table('date,id,close', '2025-11-03,S,100'),
  });
  await load({ 'prices.csv': table('date,id,price', '2024-05-02,B,99') });
  workspace.undo(2, 'A test');
  const first = (since, until) => firstPriceWritten(workspace.tables, { since, until });
  expect([first(1, 2), first(1, 3), first(3, 4)].map(iso)).toEqual(['2025-11-03', '2024-05-02', '2025-11-03']);
  expect(first(4, 4)).toBe(Infinity);
  expect([1, 2, 4].map((revision) => iso(lastCloseDay(workspace.tables, revision)))).toEqual([
    '2025-10-31',
    '2025-11-03',
    '2025-10-31',
  ]);
});
