import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { dailyFigures, levelFigures } from '../../core/analysis/level-figures.ts';
import { fromIso, iso } from '../../core/dates/day.ts';
import { DueDates } from '../../core/formulas/bond/due-dates.ts';
import { DailyValues } from '../../core/formulas/bond/daily-values.ts';
import { holdingPeriodsIn } from '../../core/formulas/bond/holding-periods.ts';
import { valueHolding } from '../../core/formulas/bond/holding.ts';
import { PRICE_SIDES } from '../../core/market/bond-prices.ts';
import { fixedOn } from '../../core/market/fx.ts';
import { Market } from '../../core/market/market.ts';
import { Pricer } from '../../core/market/pricer.ts';
import { silent } from '../../core/progress.ts';
import { runDates, runOverData } from '../../core/run/dates.ts';
import { pricedDays } from '../../core/run/priced-days.ts';
import { type Run, runIndex } from '../../core/run/run.ts';
import { generateDemo } from '../../data/demo/generate.ts';
import { imported } from '../support/imported.ts';
import { aMarket } from '../support/market-builder.ts';
import { builtIn } from '../support/small-runs.ts';

const [FROM, TO] = [fromIso('2023-01-16'), fromIso('2023-09-15')];

const outline = ({ levels, journal, stale }: Run) => ({
  levels,
  stale,
  journal: journal.map(({ security, ...entry }) => ({ ...entry, id: security?.id })),
});

test.each([
  ['g7', 't0', 'SOLSOVG7'],
  ['canadian', 't0', 'SOLCAUTR'],
  ['canadian', 'market', 'SOLCAUTR'],
  ['ex-north-america', 't0', 'SOLENADM'],
] as const)(
  'on a simulated %s market that settles at %s, each fast path agrees with the plain way',
  async (part, settlement, id) => {
    const market = (await imported(generateDemo({ seed: 5, from: FROM, to: TO, parts: [part] }))).market();
    const definition = { ...builtIn(id), pricing: { ...builtIn(id).pricing, settlement } };
    const { run } = runOverData(definition, market, {}, silent, []);

    expect(runDates(definition, market)).toMatchObject({ from: run.start, to: run.end, warnings: [] });
    expect(market.data.priceSpan?.()).toBeDefined();
    expect(pricedDays(definition, market)).toEqual(
      pricedDays(definition, new Market({ ...market.data, priceSpan: undefined })),
    );

    const figures = dailyFigures(run, silent);
    for (const [position, { day, unrounded }] of run.levels.entries()) {
      const breakdown = run.breakdown(position);
      expect((breakdown.value * breakdown.pointsPerValue) / unrounded).toBeCloseTo(1, 13);
      for (const [name, plain] of Object.entries(levelFigures(run, position)))
        expect(plain ? figures[position][name] / plain : figures[position][name] === plain ? 1 : 0).toBeCloseTo(1, 13);
      const listed = run.stale.filter((entry) => entry.day === day).map((entry) => entry.id);
      const old = breakdown.holdings.flatMap(({ holding, quote, currency, fx }) => [
        ...(quote.date < day ? [holding.bond.id] : []),
        ...(fixedOn(fx) < day ? [currency] : []),
      ]);
      expect(listed).toEqual(expect.arrayContaining(old));
    }

    const everyBondAtEveryClose = vi.spyOn(DueDates.prototype, 'due').mockImplementation(({ held, pending }) => {
      return [...new Set([...held.bonds(), ...(pending?.bonds() ?? [])])];
    });
    onTestFinished(() => everyBondAtEveryClose.mockRestore());
    expect(outline(run)).toEqual(outline(runIndex(definition, market, run.start, run.end)));
    expect(run.journal.filter(({ type }) => type === 'coupon').length).toBeGreaterThan(20);
  },
);

test('a run that cannot cover all the prices takes the dates that the data allows', () => {
  const builder = aMarket().bond('A').fx('EUR/CAD', '2025-02-05', 1.5);
  for (let day = fromIso('2025-01-06'); day <= fromIso('2025-03-14'); day += 1) builder.price('A', iso(day), 100);
  const { run } = runOverData(builtIn('SOLSOVG7'), builder.build(), {}, silent, []);
  expect([iso(run.start), iso(run.end)]).toEqual(['2025-02-05', '2025-03-14']);
});

describe('bond by bond', () => {
  const START = fromIso('2025-01-01');
  const offset = fc.integer({ min: 1, max: 90 });
  const price = fc.integer({ min: 90_00000, max: 110_00000 }).map((digits) => digits / 1e5);
  const sides = fc.oneof(
    fc.record({ bid: price, ask: price }),
    fc.record({ bid: price }),
    fc.record({ ask: price }),
    fc.record({ price }),
  );
  const story = fc.record({
    quotes: fc.uniqueArray(fc.record({ on: offset, fixing: fc.constantFrom(null, 'noon', 'other'), sides }), {
      selector: ({ on, fixing }) => `${on} ${fixing}`,
      maxLength: 40,
    }),
    events: fc.uniqueArray(fc.tuple(offset, fc.constantFrom('flat', 'resume', 'coupon-change')), {
      selector: ([on]) => on,
      maxLength: 3,
    }),
    newTerms: offset,
    rates: fc.uniqueArray(offset, { maxLength: 40 }),
    days: fc.uniqueArray(offset, { minLength: 2, maxLength: 60 }),
    entered: offset,
    currency: fc.constantFrom('EUR', 'CAD'),
    pricing: fc.record({
      price: fc.constantFrom(...PRICE_SIDES),
      price_fixing: fc.constantFrom(undefined, 'noon'),
      price_decimals: fc.constantFrom(undefined, 3),
      return: fc.constantFrom('total', 'price'),
      amounts: fc.constant('gross'),
    }),
  });

  test('a holding has the very value that it has day by day', async () => {
    const agrees = fc.property(story, ({ quotes, events, newTerms, rates, days, entered, currency, pricing }) => {
      const terms = { coupon: 4, frequency: 12, ex_dividend_days: 7 };
      const builder = aMarket()
        .bond('A', terms)
        .bond('A', { ...terms, coupon: 6, valid_from: iso(START + newTerms) })
        .price('A', iso(START), 100);
      for (const on of [0, ...rates]) builder.fx('EUR/CAD', iso(START + on), 1.4 + on / 1000);
      for (const { on, fixing, sides } of quotes.toSorted((a, b) => a.on - b.on))
        builder.row('prices', { id: 'A', date: iso(START + on), fixing, ...sides });
      for (const [on, type] of events) builder.event('A', iso(START + on), type, { amount: 5 });
      const market = builder.build();
      const [fast, plain] = [0, 1].map(() => new Pricer(market, currency, pricing));
      const holding = { bond: market.bonds().get('A'), face: 1e6, capFactor: 1, entered: START + entered };
      const dates = days.map((on) => START + on).sort((a, b) => a - b);
      const daily = new DailyValues(dates, fast);
      daily.fill(holding, 1, dates.length - 1);
      const valued = dates.slice(1).map((day) => ({ day, ...valueHolding(holding, day, plain) }));
      expect([...daily.values.subarray(1)]).toEqual(valued.map(({ value }) => value));
      expect([...daily.carried.subarray(1)]).toEqual(
        valued.map(({ day, quote, fx }) => Number(quote.date < day || fixedOn(fx) < day)),
      );
      expect(fast.unlabelled).toEqual(plain.unlabelled);
    });
    await fc.assert(agrees, { seed: 1, numRuns: 300 });
  });

  test('stays hold each list again, in any order', async () => {
    const span = fc.tuple(fc.nat(9), fc.nat(9), fc.nat(1000));
    const agrees = fc.property(fc.array(span, { maxLength: 30 }), (spans) => {
      const holdings = spans.map(([a, b, order], id) => ({ id, from: Math.min(a, b), to: Math.max(a, b), order }));
      const lists = Array.from({ length: 10 }, (_, at) =>
        holdings
          .filter(({ from, to }) => from <= at && at <= to)
          .sort((a, b) => (at % 4 === 0 ? a.order - b.order : 0)),
      );
      const stays = holdingPeriodsIn(lists).map(({ holding, first, last }) => ({ ...holding, from: first, to: last }));
      expect(stays.sort((a, b) => a.id - b.id)).toEqual(holdings);
    });
    await fc.assert(agrees, { seed: 1 });
  });
});
