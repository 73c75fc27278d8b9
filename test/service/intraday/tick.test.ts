import { expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { localTime } from '../../../service/intraday/local-time.ts';
import { tickOf } from '../../../service/intraday/tick.ts';
import { calculate } from '../../../service/runs/calculate.ts';
import { imported } from '../../support/imported.ts';
import { builtIn } from '../../support/small-runs.ts';
import { closesOn, csvFiles, twoBanks } from '../../support/two-banks.ts';

const BANKS = builtIn('SOLCBEW');

async function desk(tables = twoBanks(), definition = BANKS) {
  const session = await imported(csvFiles(tables));
  const { levels } = calculate(definition, session.market(), {}, () => undefined).run;
  return {
    closing: (date) => levels.find(({ day }) => day === fromIso(date)),
    tick(time, rows, more = {}) {
      const now = Date.parse(time.length === 10 ? `${time}T16:00:00Z` : time);
      const [file] = csvFiles({ 'latest.csv': `id,price\n${rows}\n` });
      return tickOf(session, definition, { now, file: { ...file, modified: now }, ...more });
    },
  };
}

const realCloses = (date) => Object.entries(closesOn(date)).join('\n');

test.each([
  ['an ordinary day', '2025-02-05'],
  ['an ex-dividend day', '2025-02-10'],
  ['a split day', '2025-02-20'],
  ['the rebalance day', '2025-03-21'],
  ['the day after a rebalance', '2025-03-24'],
])("with the real closes of %s, it is that day's level", async (_name, date) => {
  const whole = await desk();
  // The second workspace has not seen the day's closes.
  const dayBefore = new Date(Date.parse(date) - 86_400_000).toISOString().slice(0, 10);
  for (const { tick } of [whole, await desk(twoBanks(dayBefore))]) {
    const { day, unrounded, level, warnings } = tick(date, realCloses(date));
    expect(unrounded).toBeCloseTo(whole.closing(date).unrounded, 10);
    expect([day, level, warnings]).toEqual([date, whole.closing(date).published, []]);
  }
});

test('it is on the scale of the whole run, even before the base date', async () => {
  const { tick, closing } = await desk(twoBanks(), { ...BANKS, base: { level: 1000, date: fromIso('2025-03-03') } });
  expect(closing('2025-03-03').published).toBe(1000);
  expect(tick('2025-02-20', realCloses('2025-02-20')).unrounded).toBeCloseTo(closing('2025-02-20').unrounded, 9);
});

test('a foreign stock is converted, and the rate is named', async () => {
  const tables = twoBanks();
  tables['equities.csv'] = tables['equities.csv'].replace(
    'Beta Bank,XTSE,common,Major Banks,CAD',
    'B,XTSE,common,Major Banks,USD',
  );
  const { tick } = await desk({
    ...tables,
    'fx.csv': 'date,base,quote,spot\n2025-01-02,USD,CAD,1.25\n2025-01-14,USD,CAD,1.5\n',
  });
  const { level, warnings } = tick('2025-01-15', 'AAA,100\nBBB,55');
  expect(level).toBe(116);
  expect(warnings).toEqual([expect.stringMatching(/USD is converted at 1.5, the rate of 2025-01-14/)]);
});

test('the points are shares × price / divisor, with prices rounded as the definition says', async () => {
  const { stocks, level, change } = (await desk()).tick('2025-01-15', 'AAA,102.00000049\nBBB,49.5');
  expect(stocks.map(({ shares, price, points }) => [shares, price, points])).toEqual([
    [500_000, 102, 51],
    [1_000_000, 49.5, 49.5],
  ]);
  expect([level, change]).toEqual([100.5, 0.5]);
});

test.each([
  ['2025-02-10', 0, 101.5, 'Close of 2025-02-07, 103.5, adjusted for the dividend'],
  ['2025-02-20', 1, 22.625, 'Close of 2025-02-19, 45.25, adjusted for the split'],
])(
  "without a price on %s, a stock has its adjusted previous close and not that day's",
  async (date, at, price, source) => {
    const { tick, closing } = await desk();
    const { stocks, unrounded, previous } = tick(date, 'AAA,N/A\nBBB,');
    expect(stocks[at]).toMatchObject({ price, source, from: 'close' });
    expect(unrounded).toBeCloseTo(closing(previous.day).unrounded, 8);
  },
);

test("a stock keeps its last tick's price, but not overnight", async () => {
  const { tick } = await desk();
  const { kept } = tick('2025-01-15T15:00:00Z', 'AAA,104\nBBB,51');
  const next = tick('2025-01-15T15:00:15Z', 'AAA,halted\nBBB,52', { kept });
  expect(next.stocks[0]).toMatchObject({ price: 104, from: 'earlier-tick', source: 'Tick of 10:00:00' });
  expect(next.level).toBe(104);
  expect(next.warnings[0]).toBe('latest.csv, line 2: "halted" is not a price for AAA.');
  expect(tick('2025-01-16', 'BBB,52', { kept }).level).toBe(102);
});

test('tickers of the same listing match, unknown ids are reported and a wild price is flagged', async () => {
  const { stocks, warnings } = (await desk()).tick(
    '2025-01-15',
    'aaa CN Equity,10100\nBBB US Equity,36\nBBB.TO,51\nINS,9',
  );
  expect(stocks.map(({ price, suspect }) => [price, suspect])).toEqual([
    [10100, true],
    [51, false],
  ]);
  expect(warnings).toEqual([
    expect.stringMatching(/table: "BBB US Equity" \(line 3\)\. The index/),
    expect.stringMatching(/^AAA at 10100 is far from its previous close of 100/),
  ]);
});

test('two prices for one stock skip the tick', async () => {
  const { cause } = (await desk()).tick('2025-01-15', 'AAA,101\nAAA,102');
  expect(cause).toBe('latest.csv gives AAA two prices: 101 on line 2 and 102 on line 3.');
});

test.each([
  ['2025-04-01T13:29:59Z', '2025-04-01', false, /^$/],
  ['2025-04-01T13:30:00Z', '2025-04-01', true, /^$/],
  ['2025-04-01T20:30:00Z', '2025-04-01', true, /^$/],
  ['2025-04-01T20:30:01Z', '2025-04-01', false, /^$/],
  ['2025-04-02T02:00:00Z', '2025-04-01', false, /^$/],
  ['2025-03-29T15:00:00Z', '2025-03-31', false, /2025-03-29, is not a business day/],
  ['2025-04-07T15:00:00Z', '2025-04-01', false, /not for today \(2025-04-07\).*through 2025-04-04/],
])('at %s the day is %s, and in hours is %s', async (time, day, inHours, warning) => {
  const tick = (await desk()).tick(time, realCloses('2025-03-31'));
  expect(tick).toMatchObject({ day, inHours });
  expect(tick.warnings.join()).toMatch(warning);
});

test('a day that cannot open is a failure', async () => {
  const { tick } = await desk();
  expect(() => tick('2025-04-01', 'AAA,1', { on: fromIso('2025-03-29') })).toThrow(/not a business day/);
  expect(() => tick('2025-04-01', 'AAA,1', { on: fromIso('2025-04-02') })).toThrow(/closing level of 2025-04-01/);
  expect(() => tick('2025-04-01', 'AAA,1', { on: fromIso('2025-01-02') })).toThrow(/closing level of 2024-12-31/);
});

test('a file that the terminal has stopped writing is reported', async () => {
  const file = {
    ...csvFiles({ 'old.csv': 'id,price\nAAA,100\nBBB,50\n' })[0],
    modified: Date.parse('2025-01-15T15:00:00Z'),
  };
  expect((await desk()).tick('2025-01-15', '', { file }).warnings.join()).toMatch(
    /not changed since 2025-01-15T10:00:00-05:00/,
  );
});

test('local time follows the zone', () => {
  const stamps = ['Asia/Kolkata', 'Europe/London'].map(
    (zone) => localTime(Date.parse('2025-01-15T20:00:00Z'), zone).stamp,
  );
  expect(stamps).toEqual(['2025-01-16T01:30:00+05:30', '2025-01-15T20:00:00+00:00']);
});
