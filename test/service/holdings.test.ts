import { describe, expect, it } from 'vitest';
import { fromIso } from '../../core/dates/day.ts';
import { dailyFigures } from '../../core/analysis/level-figures.ts';
import { silent } from '../../core/progress.ts';
import { runSince } from '../../core/run/since.ts';
import { holdingsResult } from '../../service/holdings/result-tables.ts';
import { deleteView, saveView } from '../../service/holdings/saved-views.ts';
import { exploreChoices } from '../../service/holdings/presets.ts';
import { runOf as storedRun } from '../../service/runs/run-cache.ts';
import { saveBacktest } from '../../service/backtests/saved.ts';
import { imported } from '../support/imported.ts';
import { aMarket } from '../support/market-builder.ts';
import { bondIndex, runOf, stockIndex } from '../support/small-runs.ts';
import { CAPPED, threeIssuers } from '../support/three-issuers.ts';
import { csvFiles } from '../support/two-banks.ts';

const NO_WORKSPACE = { workspace: { source: () => ({ name: 'prices.csv', revision: 1 }) } };

function ask(run, options, session = NO_WORKSPACE) {
  const { header, rows, cautions } = holdingsResult(session, run, options, silent);
  const records = rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
  const by = (key, name) => Object.fromEntries(records.map((row) => [row[key], row[name]]));
  return { rows: records, cautions, by, groups: (name) => by('group', name) };
}

const near = (values) =>
  Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, value === null ? null : expect.closeTo(value, 9)]),
  );

/** Annual bonds at par on their coupon date, so each yields its coupon. A floater has no yield. */
function parBonds() {
  const market = aMarket();
  const bond = (id, country, coupon, year, millions, terms = {}) =>
    market.pricedBond(id, '2025-01-15', 100, {
      country,
      issuer: `Issuer ${id}`,
      coupon,
      frequency: 1,
      maturity_date: `${year}-01-15`,
      amount: millions * 1e6,
      ...terms,
    });
  bond('DE1', 'DE', 2, 2027, 400);
  bond('DE2', 'DE', 3, 2031, 100);
  bond('IT1', 'IT', 4, 2027, 300);
  bond('IT2', 'IT', 5, 2031, 100);
  bond('FRN', 'IT', 1, 2029, 100, { coupon_type: 'floating' });
  return market.rating('DE1', '2024-01-15', 'S&P', 'AAA').rating('IT1', '2024-01-15', 'S&P', 'BBB');
}

const annuity = (rate, years) => (1 - (1 + rate) ** -years) / rate;
const parRun = () => runOf(bondIndex('periodic'), parBonds(), '2025-01-15');

describe('subtotals', () => {
  it('are sums, or means by weight that leave out and name what has no value', () => {
    const { groups, cautions } = ask(parRun(), { by: 'country', columns: 'weight yield duration count' });
    expect(groups('weight')).toEqual(near({ Germany: 0.5, Italy: 0.5, Total: 1 }));
    expect(groups('yield')).toEqual(near({ Germany: 2.2, Italy: 4.25, Total: 28 / 9 }));
    expect(groups('duration').Italy).toBeCloseTo(0.75 * annuity(0.04, 2) + 0.25 * annuity(0.05, 6), 9);
    expect(groups('count')).toEqual({ Germany: 2, Italy: 3, Total: 5 });
    expect(cautions[0]).toContain('no yield (1 holding, 10.00% of the weight)');
  });

  it("give the index's own figures, and duration contributions add up to its duration", () => {
    const run = runOf(bondIndex('periodic'), parBonds().price('DE1', '2025-01-16', 90), '2025-01-15', '2025-01-16');
    const own = dailyFigures(run, silent)[1];
    const total = ask(run, {
      by: 'term',
      columns: 'yield,duration,duration_contribution,convexity,coupon,points',
    }).rows.at(-1);
    const { yield: percent, convexity, coupon, modifiedDuration: duration } = own;
    expect(total).toMatchObject(
      near({ yield: percent, convexity, coupon, duration, duration_contribution: duration, points: run.last }),
    );
  });

  it('put bands in their own order, each with its upper bound, and blanks last', () => {
    const order = (by) => ask(parRun(), { by, columns: 'weight' }).rows.map(({ group }) => group);
    expect(order('term')).toEqual(['0–2 years', '3–4 years', '5–7 years', 'Total']);
    expect(order('rating')).toEqual(['AAA', 'BBB', 'Not rated', 'Total']);
    expect(order('coupon:2')).toEqual(['0 to 2', '2 to 4', '4 to 6', 'Total']);
    expect(ask(parRun(), { by: 'coupon:2', columns: 'weight' }).groups('weight')['2 to 4']).toBeCloseTo(0.4, 12);
    expect(order('maturity')).toEqual(['2027', '2029', '2031', 'Total']);
  });

  it('are the same from the kept snapshots of a run as from a new run', () => {
    const made = () =>
      runOf(bondIndex('periodic'), parBonds().price('DE1', '2025-01-16', 90), '2025-01-15', '2025-01-16');
    const used = made();
    for (const day of ['2025-01-15', '2025-01-16', '2025-01-15'])
      for (const options of [
        { day, by: 'country', columns: 'weight yield' },
        { day, by: 'yield', columns: 'weight yield contribution' },
        { day, view: 'bars', by: 'term', measure: 'yield', against: 'parent' },
      ])
        expect(ask(used, options).rows).toEqual(ask(made(), options).rows);
  });

  it("convert a foreign holding's DV01", () => {
    const market = aMarket().fx('USD/EUR', '2025-01-15', 0.5);
    market.pricedBond('US', '2025-01-15', 100, {
      currency: 'USD',
      country: 'US',
      coupon: 4,
      frequency: 1,
      maturity_date: '2027-01-15',
    });
    const [row] = ask(runOf(bondIndex('periodic'), market, '2025-01-15'), { columns: 'holding_dv01' }).rows;
    expect(row.holding_dv01).toBeCloseTo((100e6 * 0.5 * annuity(0.04, 2)) / 10_000, 4);
  });
});

describe("the day's return and contribution", () => {
  const zeros = () =>
    aMarket()
      .pricedBond('A', '2025-03-03', 80)
      .price('A', '2025-03-04', 82)
      .pricedBond('B', '2025-03-03', 99, { maturity_date: '2025-03-04' });

  it('list a bond that matured that day, so that they add up to the change in level', () => {
    const run = runOf(bondIndex('periodic'), zeros(), '2025-03-03', '2025-03-04');
    const { by } = ask(run, { columns: 'weight,return,contribution,count' });
    expect(by('name', 'return')).toEqual(near({ A: 0.025, B: 1 / 99, 'Cash in EUR': null }));
    expect(by('name', 'contribution')).toEqual(near({ A: 2 / 179, B: 1 / 179, 'Cash in EUR': null }));
    expect(by('name', 'count')).toEqual({ A: 1, B: 0, 'Cash in EUR': 0 });
    expect(run.last).toBeCloseTo((1000 * 182) / 179, 9);
  });

  it("are blank on a run's first day, but not on the first day shown", () => {
    const run = runOf(bondIndex('periodic'), zeros(), '2025-03-03', '2025-03-04');
    expect(ask(run, { day: '2025-03-03', columns: 'return' }).rows[0].return).toBeNull();
    expect(ask(runSince(run, fromIso('2025-03-04')), { columns: 'return' }).rows[0].return).toBeCloseTo(0.025, 12);
  });

  it("give a hedged index's bond its own return, and the hedge a contribution", () => {
    const market = aMarket()
      .pricedBond('US', '2025-03-03', 80, { currency: 'USD', country: 'US' })
      .price('US', '2025-03-05', 82);
    for (const [day, spot] of [
      ['03', 1],
      ['04', 1.2],
      ['05', 1.25],
    ])
      market.fx('USD/EUR', `2025-03-${day}`, spot, { forward_3m: spot });
    const run = runOf(bondIndex('periodic', { hedge: '{ ratio: 1 }' }), market, '2025-03-03', '2025-03-05');
    const { groups } = ask(run, { by: 'country', columns: 'return,contribution' });
    expect(groups('return')['United States']).toBeCloseTo((82 * 1.25) / (80 * 1.2) - 1, 12);
    expect(groups('contribution')['Currency hedge']).toBeLessThan(0);
    expect(groups('contribution').Total).toBeCloseTo(run.last / run.on('2025-03-04') - 1, 12);
  });

  it("count a spin-off in its parent's return", () => {
    const market = aMarket().stock('S').close('S', '2025-03-03', 100).close('S', '2025-03-04', 91);
    market
      .stock('NEW', { industry: 'Insurance' })
      .close('NEW', '2025-03-04', 40)
      .event('S', '2025-03-04', 'spin-off', { new_id: 'NEW', ratio: 0.25 });
    const run = runOf(stockIndex(), market, '2025-03-03', '2025-03-04');
    // 91 and a quarter of 40, for 100.
    expect(ask(run, { by: 'id', columns: 'return' }).groups('return')).toEqual(
      near({ S: 0.01, NEW: null, Total: 0.01 }),
    );
  });

  it('do not take a split for a loss', () => {
    const market = aMarket()
      .stock('S')
      .close('S', '2025-03-03', 100)
      .close('S', '2025-03-04', 51)
      .event('S', '2025-03-04', 'split', { ratio: 2 });
    expect(
      ask(runOf(stockIndex(), market, '2025-03-03', '2025-03-04'), { columns: 'return' }).rows[0].return,
    ).toBeCloseTo(0.02, 9);
  });
});

describe('a view', () => {
  it('keeps the largest groups, and takes the mean of the others by weight', () => {
    const view = (measure) => ask(parRun(), { view: 'bars', measure, by: 'issuer', top: '2' }).groups(measure);
    expect(view('weight')).toEqual(near({ 'Issuer DE1': 0.4, 'Issuer IT1': 0.3, 'Others (3)': 0.3, Total: 1 }));
    // The floater is among the others, and has no yield.
    expect(view('yield')['Others (3)']).toBeCloseTo(4, 9);
  });

  it('adds a two-way table up by row and by column', () => {
    const { rows } = ask(parRun(), { view: 'table', by: 'country', across: 'term' });
    const cell = (group, across) => rows.find((row) => row.group === group && row.across === across).weight;
    const cells = [
      cell('Italy', '0–2 years'),
      cell('Germany', '3–4 years'),
      cell('Italy', 'Total'),
      cell('Total', '0–2 years'),
      cell('Total', 'Total'),
    ];
    expect(cells).toEqual([0.3, 0, 0.5, 0.7, 1].map((value) => expect.closeTo(value, 12)));
  });

  it('plots a security only if it has both figures', () => {
    const { by, cautions } = ask(parRun(), {
      view: 'scatter',
      measure: 'yield',
      x: 'years_to_maturity',
      by: 'country',
      only: 'italy',
    });
    expect(by('id', 'y_yield')).toEqual(near({ IT1: 4, IT2: 5 }));
    expect(by('id', 'x_years_to_maturity')).toEqual({ IT1: 2, IT2: 6 });
    expect(cautions).toEqual(['1 point without one of the two figures is left out.']);
  });

  it.each([
    [{ view: 'areas', measure: 'yield', by: 'country' }, 'means do not add up'],
    [{ view: 'bars', measure: 'price' }, 'Price has no total or mean'],
    [{ view: 'bars', measure: 'return', against: 'parent' }, 'The parent has no return'],
    [{ view: 'bars', by: 'country', only: 'Spain' }, 'No holding is in the group "Spain"'],
    [{ view: 'table', by: 'country' }, 'needs two groupings'],
    [{ view: 'curves', days: '1m' }, 'has no level on or before 2024-12-15'],
    [{ view: 'curves', days: 'yesterday' }, 'neither a date nor a span'],
    [{ view: 'bars', columns: 'yield' }, 'columns cannot be used with a view'],
    [{ against: 'parent' }, 'against cannot be used without a view'],
    [{ columns: 'yeild' }, 'no field "yeild"'],
    [{ by: 'country:2' }, 'is not a grouping'],
    [{ by: 'country', columns: 'price' }, 'price has no total'],
    [{ day: '2025-01-14' }, 'no level on or before 2025-01-14'],
  ])('refuses %j', (options, cause) => {
    expect(() => ask(parRun(), options)).toThrow(cause);
  });
});

describe('in a workspace', () => {
  async function capped() {
    const session = await imported(csvFiles(threeIssuers()));
    saveBacktest(session, { text: CAPPED });
    return { session, run: storedRun(session, { index: 'CAPPED' }, silent).run };
  }

  it('sets a backtest beside its parent and beside another index, month by month', async () => {
    const { session, run } = await capped();
    for (const against of ['parent', 'SOLCAUTR']) {
      const { rows } = ask(run, { view: 'lines', by: 'issuer', only: 'Alder', every: 'month', against }, session);
      const alder = rows.filter(({ group }) => group === 'Alder');
      const days = ['01-02', '01-31', '02-28', '03-31', '04-30', '05-30', '06-30'];
      expect(alder.map(({ date }) => date.slice(5))).toEqual(days);
      // The cap holds Alder at 40% of a market in which it is 60%.
      expect(alder[0]).toMatchObject(near({ weight: 0.4, against: 0.6, difference: -0.2 }));
      // Its price of 90 has moved both, which the next selection has not yet seen.
      expect(alder[4].against).toBeLessThan(0.58);
    }
  });

  it("leaves another index's return blank where it covers other days", async () => {
    const { session } = await capped();
    // Alder's fall comes on 1 April. Family Day, 17 February, closes SOLCAUTR alone.
    saveBacktest(session, { text: 'id: OPEN\nname: Open\nextends: SOLCAUTR\ncalendar: [EUBANK]\n' });
    const { run } = storedRun(session, { index: 'OPEN' }, silent);
    const { rows, cautions } = ask(run, { view: 'lines', measure: 'return', against: 'SOLCAUTR' }, session);
    const on = (day) => rows.find(({ date }) => date === day).difference;
    expect([on('2025-02-17'), on('2025-02-18'), on('2025-04-01')]).toEqual([null, null, expect.closeTo(0, 9)]);
    expect(cautions.join()).toContain('SOLCAUTR is left blank on');
  });

  it('keeps a saved view, offers it where it fits, and logs it', async () => {
    const { session, run } = await capped();
    saveView(session, { name: 'Issuers', settings: { view: 'bars', by: 'issuer', top: '1' } });
    saveView(session, { name: 'Industries', settings: { view: 'bars', by: 'industry' } });
    expect(exploreChoices(session, { index: 'CAPPED' }, silent).saved.map(({ name }) => name)).toEqual(['Issuers']);
    const saved = ask(run, { saved: 'issuers', day: '2025-01-02' }, session);
    expect(saved.groups('weight')).toEqual(near({ Alder: 0.4, 'Others (2)': 0.6, Total: 1 }));
    deleteView(session, 'Issuers');
    expect(() => ask(run, { saved: 'Issuers' }, session)).toThrow('There is no saved view');
    expect(session.workspace.breaches()).toEqual([]);
  });

  it('says so when the day asked for has no level', async () => {
    const { session, run } = await capped();
    const { rows, cautions } = ask(run, { day: '2025-03-01' }, session);
    expect(rows[0].date).toBe('2025-02-28');
    expect(cautions).toEqual(['CAPPED has no level on 2025-03-01. These are the holdings of 2025-02-28.']);
  });
});
