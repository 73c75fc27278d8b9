import { describe, expect, it } from 'vitest';
import { CHECKS, runChecks } from '../../../core/checks/registry.ts';
import { Calendars } from '../../../core/dates/calendars.ts';
import { fromIso, iso, isoOrNull } from '../../../core/dates/day.ts';
import { Market } from '../../../core/market/market.ts';
import { file, newWorkspace } from '../../data/store/support.ts';

// From 2 March to 10 April 2026, which takes in Good Friday.
const DAYS = new Calendars().get('XTSE').businessDays(fromIso('2026-03-02'), fromIso('2026-04-10')).map(iso);
const wave = (level, at) => Number((level * (1 + 0.002 * Math.sin(at))).toFixed(4));

function goodData() {
  const terms = { currency: 'CAD', issuer_type: 'sovereign', coupon: 3.65, maturity_date: '2036-03-01', amount: 5e9 };
  return {
    bonds: [
      { ...terms, id: 'A', isin: 'CA0000000012', name: 'Made-up 3.65% 2036' },
      { ...terms, id: 'B' },
      { ...terms, id: 'C' },
    ],
    amounts: [2e9, 4e9].map((amount, at) => ({ date: DAYS[at], id: 'A', amount })),
    prices: ['A', 'B', 'C'].flatMap((id) =>
      DAYS.map((date, at) => ({ date, id, bid: wave(100, at), ask: wave(100.1, at) })),
    ),
    equities: [{ id: 'S', exchange: 'XTSE', currency: 'CAD' }],
    closes: DAYS.map((date, at) => ({ date, id: 'S', close: wave(at < 10 ? 80 : 40, at) })),
    events: [{ date: DAYS[10], id: 'S', type: 'split', ratio: 2 }],
    fx: DAYS.map((date, at) => ({ date, base: 'EUR', quote: 'USD', spot: wave(1.15, at), forward_3m: wave(1.16, at) })),
  };
}

function findingsAfter(plant) {
  const data = goodData();
  plant(data);
  const workspace = newWorkspace();
  expect(workspace.commit(Object.entries(data).map(([table, rows]) => file(table, table, rows))).problems).toEqual([]);
  const found = runChecks(
    new Market(workspace.marketData()),
    workspace.priceSpans().map(({ id }) => id),
  );
  return found.flatMap((findings, at) =>
    findings.map(({ severity, id, from, rows }) => [CHECKS[at].name, severity, id, isoOrNull(from), rows]),
  );
}

const set = (rows, first, count, change) =>
  rows.slice(first, first + count).forEach((row) => Object.assign(row, change(row)));
const invert = ({ spot, forward_3m }) => ({ spot: 1 / spot, forward_3m: 1 / forward_3m });
const rates = (base, quote, level) => DAYS.map((date, at) => ({ date, base, quote, spot: wave(level, at) }));

const dividends = (...amounts) =>
  amounts.map((amount, at) => ({
    date: `2025-0${3 + 3 * at}-01`,
    id: 'S',
    type: 'dividend',
    amount,
  }));

describe('stays quiet on', () => {
  it.each([
    ['good data, with a holiday and a split', () => {}],
    [
      'prices that end with a redemption',
      (data) => {
        data.prices.splice(10, DAYS.length - 10);
        data.events.push({ date: DAYS[10], id: 'A', type: 'redemption' });
      },
    ],
    [
      'a fall and a standstill in default',
      (data) => {
        set(data.prices, 10, DAYS.length - 10, () => ({ bid: 40, ask: 42 }));
        data.events.push({ date: DAYS[10], id: 'A', type: 'default' });
      },
    ],
    ['a dividend that doubles', (data) => data.events.push(...dividends(1.5, 1.5, 3))],
    [
      'new terms with a new name and amount',
      (data) => data.bonds.push({ ...data.bonds[1], valid_from: DAYS[3], name: 'New', amount: 6e9 }),
    ],
    [
      "a floater's new coupon",
      (data) => {
        data.bonds[1].coupon_type = 'floating';
        data.bonds.push({ ...data.bonds[1], valid_from: DAYS[3], coupon: 3.9 });
      },
    ],
    ['a pegged rate', (data) => data.fx.push(...rates('EUR', 'BGN', 2).map((row) => ({ ...row, spot: 1.9558 })))],
    [
      'a standstill before a call that is announced',
      (data) => {
        set(data.prices, 10, DAYS.length - 10, () => ({ bid: 100, ask: 100.1 }));
        data.events.push({ date: '2026-04-30', id: 'A', type: 'redemption', announced: DAYS[10] });
      },
    ],
    [
      'a rate that crosses par',
      (data) => data.fx.forEach((row, at) => Object.assign(row, { spot: at % 2 ? 1.01 : 0.99, forward_3m: null })),
    ],
    [
      'a token coupon in euros',
      (data) => data.bonds.push({ id: 'E', currency: 'EUR', coupon: 0.01, maturity_date: '2030-01-01' }),
    ],
    [
      'a rate that repeats for want of digits',
      (data) =>
        data.fx.push(...rates('IDR', 'CAD', 1).map((row, at) => ({ ...row, spot: at < 9 ? 0.000093 : 0.000094 }))),
    ],
    [
      'prices that stop shortly before maturity',
      (data) => {
        data.bonds[0].maturity_date = DAYS[15];
        data.prices.splice(8, DAYS.length - 8);
      },
    ],
    [
      'a money-market yield in the last year',
      (data) => {
        data.bonds[0].maturity_date = '2026-09-01';
        data.prices[0].yield = 3.5;
      },
    ],
    [
      "a Japanese government bond's simple yield",
      (data) => {
        Object.assign(data.bonds[0], { country: 'JP', currency: 'JPY', coupon: 0.5 });
        // Ten years to run at 50: a coupon of 0.5 and a pull to par of 5.
        set(data.prices, 0, DAYS.length, () => ({ bid: null, ask: null }));
        DAYS.forEach((_day, at) => (data.prices[at].price = wave(50, at)));
        data.prices[0].yield = 11;
        data.prices = data.prices.filter(({ id, date }) => id !== 'A' || date < '2026-04-03');
        data.events.push({ date: '2026-04-03', id: 'A', type: 'redemption' });
      },
    ],
    [
      'a yield to a call',
      (data) => {
        Object.assign(data.bonds[0], { call_dates: '2028-03-01', call_prices: '98' });
        data.prices[0].yield = 2.67;
      },
    ],
    // 3.65% earns 0.01 a day from 1 March, and a Canadian trade of 3 March settles on the 4th.
    ['accrued for the day itself', (data) => (data.prices[1].accrued = 0.02)],
    ['accrued for market settlement', (data) => (data.prices[1].accrued = 0.03)],
    ['the yield of a bond at par', (data) => (data.prices[0].yield = 3.65)],
  ])('%s', (_name, plant) => expect(findingsAfter(plant)).toEqual([]));
});

describe('finds, once and by one check,', () => {
  it.each([
    [
      'a run of crossed quotes',
      (data) => set(data.prices, 3, 2, () => ({ ask: 99 })),
      ['bid-above-ask', 'error', 'A', DAYS[3], 2],
    ],
    ["a gap in one bond's prices", (data) => data.prices.splice(4, 3), ['gap', 'warning', 'A', DAYS[4], 3]],
    [
      'scattered single days',
      (data) => [12, 8, 4].forEach((at) => data.prices.splice(at, 1)),
      ['gap', 'warning', 'A', DAYS[4], 3],
    ],
    [
      'a day without any price',
      (data) => (data.prices = data.prices.filter(({ date }) => date !== DAYS[5])),
      ['gap', 'warning', null, DAYS[5], 1],
    ],
    ['prices that stop', (data) => data.prices.splice(DAYS.length - 4, 4), ['gap', 'warning', 'A', DAYS.at(-4), 4]],
    ['a gap in a rate', (data) => data.fx.splice(6, 2), ['gap', 'warning', 'EUR/USD', DAYS[6], 2]],
    ['a stale price', (data) => set(data.prices, 2, 6, () => ({ bid: 99.5 })), ['stale', 'warning', 'A', DAYS[2], 6]],
    ['a stale close', (data) => set(data.closes, 2, 5, () => ({ close: 80.5 })), ['stale', 'warning', 'S', DAYS[2], 5]],
    ['a stale rate', (data) => set(data.fx, 2, 5, () => ({ spot: 1.15 })), ['stale', 'warning', 'EUR/USD', DAYS[2], 5]],
    [
      'amounts of many unknown bonds',
      (data) => data.amounts.push(...DAYS.map((date) => ({ date, id: `old ${date}`, amount: 1e9 }))),
      ['unknown-security', 'warning', null, DAYS[0], DAYS.length],
    ],
    ['a spike in a price', (data) => (data.prices[7].bid = 90), ['jump', 'warning', 'A', DAYS[7], 2]],
    ['a split without its event', (data) => delete data.events, ['jump', 'warning', 'S', DAYS[10], 1]],
    [
      'prices of an unknown bond',
      (data) => data.bonds.pop(),
      ['unknown-security', 'warning', 'C', DAYS[0], DAYS.length],
    ],
    [
      'an amount of an unknown bond',
      (data) => (data.amounts[1].id = 'Z'),
      ['unknown-security', 'warning', 'Z', DAYS[1], 1],
    ],
    ['a wrong check digit', (data) => (data.bonds[0].isin = 'CA0000000011'), ['isin', 'warning', 'A', null, 1]],
    ['an amount in thousands', (data) => (data.amounts[1].amount = 4e6), ['amount-unit', 'warning', 'A', DAYS[1], 1]],
    ['an amount scaled twice', (data) => (data.bonds[1].amount = 5e12), ['amount-unit', 'warning', 'B', null, 1]],
    [
      'an amount with a zero too many',
      (data) => (data.amounts[1].amount = 40e9),
      ['amount-unit', 'warning', 'A', DAYS[1], 1],
    ],
    [
      'new terms in another currency',
      (data) => data.equities.push({ ...data.equities[0], valid_from: DAYS[3], currency: 'USD' }),
      ['changed-terms', 'warning', 'S', DAYS[3], 1],
    ],
    [
      'new terms with another maturity',
      (data) => data.bonds.push({ ...data.bonds[1], valid_from: '2026-05-01', maturity_date: '2063-03-01' }),
      ['changed-terms', 'warning', 'B', '2026-05-01', 1],
    ],
    [
      'a dividend with a digit too many',
      (data) => data.events.push(...dividends(1.5, 1.5, 11.5)),
      ['large-dividend', 'warning', 'S', '2025-09-01', 1],
    ],
    ['a coupon against its name', (data) => (data.bonds[0].coupon = 0.365), ['coupon-unit', 'error', 'A', null, 1]],
    ['a coupon as a fraction', (data) => (data.bonds[1].coupon = 0.05), ['coupon-unit', 'warning', 'B', null, 1]],
    ['a coupon in basis points', (data) => (data.bonds[1].coupon = 365), ['coupon-unit', 'warning', 'B', null, 1]],
    [
      'days of a rate upside down',
      (data) => set(data.fx, 5, 3, invert),
      ['inverted-fx', 'error', 'EUR/USD', DAYS[5], 3],
    ],
    ['a first day upside down', (data) => set(data.fx, 0, 1, invert), ['inverted-fx', 'error', 'EUR/USD', DAYS[0], 1]],
    [
      'a whole pair upside down',
      (data) => data.fx.push(...rates('JPY', 'USD', 150)),
      ['inverted-fx', 'error', 'JPY/USD', DAYS[0], DAYS.length],
    ],
    [
      'a pair against its cross',
      (data) => {
        set(data.fx, 0, DAYS.length, invert);
        data.fx.push(...rates('EUR', 'JPY', 172), ...rates('USD', 'JPY', 150));
      },
      ['inverted-fx', 'error', 'EUR/USD', DAYS[0], DAYS.length],
    ],
    [
      'a forward upside down',
      (data) => (data.fx[4].forward_3m = 1 / 1.16),
      ['inverted-fx', 'error', 'EUR/USD', DAYS[4], 1],
    ],
    [
      'a split in adjusted closes',
      (data) => set(data.closes, 0, 10, ({ close }) => ({ close: close / 2 })),
      ['double-split', 'error', 'S', DAYS[10], 1],
    ],
    [
      'a split listed on two days',
      (data) => data.events.push({ ...data.events[0], date: DAYS[12] }),
      ['double-split', 'error', 'S', DAYS[12], 1],
    ],
    [
      'a split listed as a distribution too',
      (data) => data.events.push({ ...data.events[0], type: 'stock-distribution', ratio: 1 }),
      ['double-split', 'error', 'S', DAYS[10], 2],
    ],
    ["a source's other accrued", (data) => (data.prices[1].accrued = 0.04), ['accrued', 'warning', 'A', DAYS[1], 1]],
    ["a source's other yield", (data) => (data.prices[0].yield = 3.75), ['yield', 'warning', 'A', DAYS[0], 1]],
  ])('%s', (_name, plant, finding) => expect(findingsAfter(plant)).toEqual([finding]));
});

it('judges a move just past the smallest limit, although it skips the quiet rows', () => {
  // On its maturity date a bond may move by a factor of 1.02, up or down.
  const jumpsTo = (bid) =>
    findingsAfter((data) => {
      data.bonds[1].maturity_date = DAYS[1];
      data.prices = [100, bid].map((price, at) => ({ date: DAYS[at], id: 'B', price }));
    }).filter(([check]) => check === 'jump').length;
  expect([102.001, 101.999, 98.04, 98.039].map(jumpsTo)).toEqual([1, 0, 0, 1]);
});
