import { expect, test } from 'vitest';
import { findingsIn } from '../../../core/checks/registry.ts';
import { pricedWeight } from '../../../core/close/priced-weight.ts';
import { rateRepeatsOn } from '../../../core/close/repeated-prices.ts';
import { WEEKDAYS } from '../../../core/dates/calendars.ts';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { REPEAT_DAYS } from '../../../core/market/old-figures.ts';
import { checkpointOf } from '../../../core/run/checkpoint.ts';
import { aMarket } from '../../support/market-builder.ts';
import { bondIndex, runOf } from '../../support/small-runs.ts';

const DAYS = WEEKDAYS.businessDays(fromIso('2025-01-27'), fromIso('2025-03-06')).map(iso);
const TODAY = '2025-03-06';
const ageOf = (day) => DAYS.indexOf(day);
const onlyToday = (old) => (day) => (day === TODAY ? old : day);

/** Twelve bonds that rise every day. `shown` gives the day whose price a bond has on a day. */
function bonds(shown, { countries = ['DE'], fixings = [null], keys = {} } = {}) {
  const market = aMarket();
  for (let bond = 0; bond < 12; bond += 1) {
    market.bond(`B${bond}`, { coupon: 0, country: countries[bond % countries.length] });
    for (const day of DAYS)
      market.price(`B${bond}`, day, 80 + bond + ageOf(shown(day, bond)) / 100, {
        fixing: fixings[bond % fixings.length],
      });
  }
  return runOf(bondIndex('periodic', keys), market, '2025-01-31', TODAY);
}

function repeatsIn(run) {
  const { inputs } = pricedWeight(run, run.days.length - 1);
  return inputs.filter(({ state }) => state === 'missing').map(({ repeatedDay }) => iso(repeatedDay));
}

test.each(['2025-03-05', '2025-03-04', '2025-02-06'])('the prices of %s are no delivery', (old) => {
  expect(repeatsIn(bonds(onlyToday(old)))).toEqual(Array(12).fill(old));
});

test('fresh prices are no repeat, and neither are those of a market that never moves', () => {
  expect([repeatsIn(bonds((day) => day)), repeatsIn(bonds(() => TODAY))]).toEqual([[], []]);
});

test('a file is still old on the third day that it comes', () => {
  expect(repeatsIn(bonds((day) => (day > '2025-03-03' ? '2025-03-03' : day)))).toEqual(Array(12).fill('2025-03-03'));
});

test('one price that differs does not hide an old file, but a market of which half moves is fresh', () => {
  const fresh = (count) => repeatsIn(bonds((day, bond) => (bond < count ? day : onlyToday('2025-03-04')(day))));
  expect([fresh(1).length, fresh(6).length]).toEqual([11, 0]);
});

test('an old file is found although no country has five bonds', () => {
  expect(repeatsIn(bonds(onlyToday('2025-03-04'), { countries: ['DE', 'FR', 'IT'] }))).toHaveLength(12);
});

test('an old fixing is found beside the fresh prices of bonds that have none', () => {
  const run = bonds((day, bond) => (bond % 2 === 0 ? onlyToday('2025-03-05')(day) : day), {
    fixings: ['cet-1715', null],
    keys: { pricing: '{ price_fixing: cet-1715 }' },
  });
  expect(repeatsIn(run)).toEqual(Array(6).fill('2025-03-05'));
});

test('a run from a checkpoint reads every day that a close compares', () => {
  const run = bonds((day) => day);
  const { day, readsFrom } = checkpointOf(run, run.pricer.market, run.end);
  expect(readsFrom).toBeLessThanOrEqual(day - REPEAT_DAYS);
});

/** The London fixing has the rates of `old` today, and New York's are fresh. */
function rates(old, quotes = ['USD', 'CAD', 'AUD']) {
  const market = aMarket();
  for (const [at, quote] of quotes.entries())
    for (const day of DAYS) {
      const spot = (on) => 1.1 + at / 4 + ageOf(on) / 1000;
      market.fx(`EUR/${quote}`, day, spot(onlyToday(old)(day)), { fixing: 'london' });
      market.fx(`EUR/${quote}`, day, spot(day), { fixing: 'new-york' });
    }
  return market.build();
}

function repeatedFixings(market) {
  const repeatOf = rateRepeatsOn(market, fromIso(TODAY));
  const found = market.data.rows('fx').flatMap((row) => (repeatOf(row) ? `${row.fixing} ${iso(repeatOf(row))}` : []));
  return [...new Set(found)];
}

test.each(['2025-03-05', '2025-02-20'])('the close and the check both find one fixing with the rates of %s', (old) => {
  expect(repeatedFixings(rates(old))).toEqual([`london ${old}`]);
  const findings = findingsIn(rates(old), []).filter(({ check }) => check.name === 'repeated-day');
  expect(findings.map(({ message }) => message)).toEqual([
    `All 3 rates of ${TODAY} are those of ${old}. (Fixing london.)`,
  ]);
});

test('two rates can repeat the day before, but may meet an earlier day by chance', () => {
  const found = [TODAY, '2025-03-05', '2025-02-20'].map((old) => repeatedFixings(rates(old, ['USD', 'CAD'])));
  expect(found).toEqual([[], ['london 2025-03-05'], []]);
});
