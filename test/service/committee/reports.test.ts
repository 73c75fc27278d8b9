import { describe, expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { UNDECIDED } from '../../../core/run/decisions/decision.ts';
import { builtInDefinition } from '../../../data/definitions.ts';
import { eventReport } from '../../../service/committee/packs/event-report.ts';
import { publicNotice } from '../../../service/committee/packs/public-notice.ts';
import { rebalanceReport } from '../../../service/committee/packs/rebalance-report.ts';
import { ruleChangeReport } from '../../../service/committee/packs/rule-change-report.ts';
import { importFiles } from '../../../service/import/import-files.ts';
import { imported } from '../../support/imported.ts';
import { builtIn } from '../../support/small-runs.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

const BANKS = { definition: builtIn('SOLCBEW'), decisions: [] };
const banks = (last?: string) => imported(csvFiles(twoBanks(last)));
const proposal = (action: string, date: string, more = {}) => ({
  action,
  date: fromIso(date),
  source: UNDECIDED,
  name: 'proposal 1',
  ...more,
});
const block = ({ blocks }, title: string) => blocks.find((each) => each.title === title);
const figure = ({ figures }, label: string) => figures.find((each) => each.label === label);

/** Canadian bonds at par from 28 February 2025. JUNK is downgraded in April; WILD jumps in May, and STILL is last priced on 22 May. */
function canadianBonds() {
  const ids = ['GOOD', 'JUNK', 'STILL', 'WILD'];
  const days = Array.from({ length: 102 }, (_unused, at) => new Date(Date.UTC(2025, 1, 18 + at)))
    .filter((date) => date.getUTCDay() % 6 !== 0)
    .map((date) => date.toISOString().slice(0, 10));
  const price = (id: string, day: string, at: number) =>
    (id === 'WILD' && day >= '2025-05-12' ? 90 : 100) + (at % 2) / 100;
  const prices = days.flatMap((day, at) =>
    ids.flatMap((id) =>
      id === 'STILL' && day > '2025-05-22' ? [] : `${day},${id},${price(id, day, at)},${price(id, day, at) + 0.2}\n`,
    ),
  );
  return csvFiles({
    'bonds.csv': `id,country,currency,market,coupon,frequency,issue_date,maturity_date,amount\n${ids.map((id) => `${id},CA,CAD,domestic,3,2,2024-01-15,2031-01-15,500000000\n`).join('')}`,
    'ratings.csv': `date,id,agency,rating\n${ids.map((id) => `2024-01-15,${id},S&P,A\n`).join('')}2025-04-10,JUNK,S&P,BB\n`,
    'prices.csv': `date,id,bid,ask\n${prices.join('')}`,
  });
}

describe('a rebalance', () => {
  test('gives the turnover, and says that closes have no spread', async () => {
    const report = rebalanceReport(await banks(), { ...BANKS, day: fromIso('2025-03-04') });
    expect(report).toMatchObject({ rebalanceDay: '2025-03-21', selectionDay: '2025-03-14', preliminary: true });
    // The index holds half a share of AAA, now at 114, for two of BBB at 21.
    expect(figure(report, 'Turnover').value).toBeCloseTo(57 / 99 - 0.5, 12);
    expect(figure(report, 'Trading cost').value).toBeNull();
    expect(report.summary.join(' ')).toMatch(/no separate buying and selling prices.*announced by 19 March 2025/);
  });

  test('names a fallen bond, an old price and the open checks, but none that is dated later', async () => {
    const session = await imported(canadianBonds());
    const on = (day: string) =>
      rebalanceReport(session, {
        definition: builtIn('SOLCAUTR'),
        decisions: [],
        from: fromIso('2025-02-28'),
        day: fromIso(day),
      });
    const report = on('2025-05-30');
    expect(block(report, 'Deletions').rows).toEqual([
      ['JUNK', 'JUNK', expect.any(Number), 'Rated BB by S&P since 2025-04-10; the rule needs BBB- or better (4.1 j)'],
    ]);
    expect(report.unusual).toContain('Leaving after a downgrade to below investment grade: JUNK.');
    expect(report.unusual).toContain('Valued at a stale price, from as far back as 22 May 2025: STILL.');
    expect(block(report, 'Open data checks').rows).toContainEqual(
      expect.arrayContaining(['WILD', 'Jumps', '2025-05-12']),
    );
    expect(block(report, 'Weight by rating').series[1].values).toEqual([expect.closeTo(1, 12), 0]);
    expect(block(on('2025-05-09'), 'Open data checks').rows).toEqual([]);
  });

  test('reads the same on its revision after the data has changed', async () => {
    const session = await banks('2025-03-04');
    const then = rebalanceReport(session, BANKS);
    await importFiles(session, {
      files: csvFiles({ 'more.csv': 'date,id,close,volume\n2025-03-05,AAA,120,9000000\n2025-03-05,BBB,20,9000000\n' }),
    });
    expect(rebalanceReport(session, BANKS)).toMatchObject({ knownOn: '2025-03-05', revision: 2 });
    expect(rebalanceReport(session.at(1), BANKS)).toEqual(then);
  });

  test('shows a forced deletion, as a what-if only where the guideline allows no discretion', async () => {
    const session = await banks('2025-03-17');
    const subject = { ...BANKS, proposed: [proposal('remove', '2025-03-21', { id: 'BBB', price: null })] };
    const report = rebalanceReport(session, subject);
    expect(block(report, 'Deletions').rows[0][3]).toBe('Removed on 2025-03-21 by proposal 1');
    expect(report.warnings).toEqual([]);
    const strict = { ...subject, definition: { ...BANKS.definition, no_discretion: {} } };
    expect(rebalanceReport(session, strict).warnings).toEqual([expect.stringMatching(/^What-if/)]);
  });
});

describe('an extraordinary event', () => {
  test('shows the levels that a set price changes', async () => {
    const proposed = [proposal('set-price', '2025-01-15', { until: fromIso('2025-01-15'), id: 'AAA', price: 80 })];
    const report = eventReport(await banks(), { ...BANKS, proposed });
    expect(report.summary[1]).toMatch(/^On 15 January 2025 the level is 90.00 instead of 100.00, 1000.0 basis points/);
    expect(report.unusual).toEqual(['The price of 80 for Banque Générale is 20.0% below its market price of 100.']);
  });

  test('gives the yield without a set price at the market price', async () => {
    const session = await imported(canadianBonds());
    const proposed = [proposal('set-price', '2025-03-12', { id: 'GOOD', until: fromIso('2025-03-12'), price: 50 })];
    const report = eventReport(session, { definition: builtIn('SOLCAUTR'), decisions: [], proposed });
    // Every bond pays 3% and stands at par.
    expect(figure(report, 'Yield').before).toBeCloseTo(3, 1);
    expect(figure(report, 'Yield').value).toBeGreaterThan(4.5);
  });

  test('is estimated at the last prices when it is later, through a split and a selection', async () => {
    const proposed = [proposal('remove', '2025-03-25', { id: 'AAA', price: null })];
    const report = eventReport(await banks('2025-01-31'), { ...BANKS, proposed });
    expect(report.warnings).toEqual([expect.stringMatching(/^The last prices are those of 2025-01-31/)]);
    expect(block(report, 'Levels').rows.map((row) => row.slice(0, 3))).toEqual([
      ['2025-03-25', 100, 100],
      ['2025-03-26', 100, 100],
    ]);
    const weights = block(report, 'Weights').rows.map(([, id, status, , after]) => [id, status, after]);
    expect(weights.sort()).toEqual([
      ['AAA', 'deleted', 0],
      ['BBB', 'kept', 1],
    ]);
  });

  test.each([
    ['disrupt', '2025-02-12', {}, 'The index has no level on 1 day that would have had one.'],
    ['end', '2025-02-12', {}, 'The index ends. Its last level is that of 12 February 2025.'],
    ['postpone', '2025-03-21', { to: fromIso('2025-03-26') }, 'On 24 March 2025 the level is'],
    ['keep', '2025-03-03', { id: 'BBB' }, 'No weight changes at the close of 21 March 2025.'],
  ])('tells what it does to %s', async (action, date, more, sentence) => {
    const report = eventReport(await banks(), { ...BANKS, proposed: [proposal(action, date, more)] });
    expect(report.summary.join(' ')).toContain(sentence);
  });
});

test('a rule change is given in words and as a diff, with both backtests', async () => {
  const versions = {
    current: builtInDefinition('SOLCBEW'),
    changed: builtInDefinition('SOLCBEW', { min_traded_value: '500000000' }),
  };
  const report = ruleChangeReport(await banks(), { ...BANKS, ...versions, effective: fromIso('2025-04-01') });
  expect(report.summary[0]).toMatch(/"Daily traded value" changes from .*10m.* to .*500m/);
  const lines = block(report, 'The definition, line by line').lines.filter(({ change }) => change !== 'same');
  expect(lines.map(({ change, text }) => `${change}${text}`)).toEqual([
    'removed  min_traded_value: 10000000',
    'added  min_traded_value: 500000000',
  ]);
  // AAA alone trades enough. It goes from 100 to 127.5, and its dividend of 2 is reinvested at 101.5.
  expect(figure(report, 'Return').value).toBeCloseTo(127.5 * (103.5 / 101.5) - 100, 4);
  expect(
    block(report, 'Weights')
      .rows.map(([, id, status]) => `${id} ${status}`)
      .sort(),
  ).toEqual(['AAA kept', 'BBB deleted']);
});

describe('the public notice', () => {
  const notice = async (announced: string, definition = BANKS.definition) =>
    publicNotice(await banks('2025-03-17'), {
      ...{ ...BANKS, definition, kind: 'rebalance', day: fromIso('2025-03-21'), announcedOn: fromIso(announced) },
      proposed: [proposal('remove', '2025-03-21', { id: 'BBB', price: null })],
    });

  test('has the days and the lists', async () => {
    const report = await notice('2025-03-19');
    expect(block(report, 'Dates').facts).toContainEqual({ label: 'Selection day', value: '2025-03-14' });
    expect(block(report, 'Dates').facts).toContainEqual({
      label: 'Effective day',
      value: '2025-03-21, after the close',
    });
    expect([block(report, 'Additions').rows, block(report, 'Deletions').rows]).toEqual([[], [['Beta Bank', 'BBB']]]);
    expect(report.warnings).toEqual([]);
  });

  test("warns when the definition's days of notice cannot be kept", async () => {
    expect((await notice('2025-03-20')).warnings).toEqual([
      expect.stringMatching(/2 trading days .* by 2025-03-19.* on 2025-03-24 at the earliest/),
    ]);
    expect((await notice('2025-03-20', { ...BANKS.definition, notice: undefined })).warnings).toEqual([]);
  });
});
