import { expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { openInterpretations } from '../../../core/definition/interpretations.ts';
import { silent } from '../../../core/progress.ts';
import { compareHoldings, compareRuns } from '../../../service/backtests/compare.ts';
import { saveBacktest } from '../../../service/backtests/saved.ts';
import { imported } from '../../support/imported.ts';
import { builtIn } from '../../support/small-runs.ts';
import { CAPPED, threeIssuers } from '../../support/three-issuers.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

async function workspace(more = {}) {
  const session = await imported(csvFiles({ ...threeIssuers(), ...more }));
  saveBacktest(session, { text: CAPPED });
  return session;
}

const dates = { from: fromIso('2025-02-28'), to: fromIso('2025-04-30') };
const uncapped = { index: 'CAPPED', set: { cap: '1' } };

test('a fall of 10% in an issuer costs 6% uncapped and 4% capped, and only the cap differs', async () => {
  const { runs, differences, cautions, summary } = compareRuns(
    await workspace(),
    { runs: [uncapped, { index: 'CAPPED' }], ...dates },
    silent,
  );
  expect(runs.map(({ label }) => label)).toEqual(['CAPPED, cap: 1', 'CAPPED']);
  expect(runs.map(({ levels }) => [levels[0], levels.at(-1)])).toEqual([
    [100, expect.closeTo(94, 9)],
    [100, expect.closeTo(96, 9)],
  ]);
  expect(runs[1].relative.at(-1)).toBeCloseTo(100 * (96 / 94 - 1), 9);
  expect(runs[1].drawdowns.at(-1)).toBeCloseTo(-4, 9);
  expect(differences.map(({ topic }) => topic)).toEqual(['cap', 'Cap']);
  // One of 42 daily returns differs by 2%, and 2% × √(252 / 42) is 4.90%.
  expect(summary).toEqual([
    'CAPPED returned −4.00% over the period, 200.0 bp more than the reference, with a tracking error of 4.90%. A fund that follows it switches 0.0% of its holdings in all (the same). The rules differ in "Cap".',
  ]);
  expect(cautions).toEqual([]);
});

test("the holdings that differ come with each side's verdict, those not held by all first", async () => {
  const session = await workspace();
  const rated = 'add_screens: [{ rule: rating, agencies: [S&P], combine: lowest, min: A- }]';
  saveBacktest(session, { text: `id: RATED\nname: Rated\nextends: SOLCAUTR\n${rated}` });
  const view = compareHoldings(
    session,
    { runs: [{ index: 'SOLCAUTR' }, { index: 'RATED' }], day: fromIso('2025-03-15') },
    silent,
  );
  expect([view.day, view.days]).toEqual(['2025-02-28', ['2025-01-02', '2025-02-28', '2025-05-30']]);
  expect(view.holdings.map(({ id }) => id)).toEqual(['C1', 'A1', 'B1', 'A2']);
  expect(view.holdings[0]).toMatchObject({
    weights: [expect.closeTo(0.15, 9), null],
    reasons: [expect.stringMatching(/^In/), expect.stringMatching(/^Out: rated BBB by S&P.*A- or better/)],
  });
  expect(view.sides[1].activeShare).toBeCloseTo(0.15, 9);
});

test('other dates, calendars and currencies are compared on the common days, with a caution for each', async () => {
  const session = await workspace({ 'fx.csv': 'date,base,quote,spot\n2024-12-02,USD,CAD,1.25\n' });
  saveBacktest(session, { text: `${CAPPED.replace('CAPPED', 'ABROAD')}currency: USD\ncalendar: [XLON]`, ...dates });
  const { days, cautions } = compareRuns(session, { runs: [{ index: 'CAPPED' }, { index: 'ABROAD' }] }, silent);
  expect([days[0], days.at(-1), days.includes('2025-04-21')]).toEqual(['2025-02-28', '2025-04-30', false]);
  expect(cautions).toEqual([
    expect.stringContaining('CAPPED in CAD and ABROAD in USD'),
    expect.stringContaining('1 day on which not every run has a level'),
    expect.stringContaining('CAPPED covers 2025-01-02 to 2025-06-30'),
    expect.stringMatching(/^CAPPED: No bond .* survivors only/),
  ]);
});

test('stocks compare with bonds, and have no yield', async () => {
  const { runs } = compareRuns(
    await workspace(twoBanks()),
    { runs: [{ index: 'SOLCAUTR' }, { index: 'SOLCBEW' }] },
    silent,
  );
  expect(runs[1].statistics).toMatchObject({
    yield_pct: null,
    duration_years: null,
    largest_issuer_pct: null,
    holdings: 2,
  });
});

test('what cannot be compared is refused, and a failure names its run', async () => {
  const session = await workspace();
  const compare =
    (...runs) =>
    () =>
      compareRuns(session, { runs }, silent);
  expect(compare(uncapped, { index: 'SOLDE10E' })).toThrow('SOLDE10E is a yield and CAPPED, cap: 1 is a return index');
  expect(compare(uncapped, uncapped)).toThrow('Two of the runs are both CAPPED, cap: 1');
  expect(compare(...Array(7).fill(uncapped))).toThrow('2 to 6 runs, not 7');
  expect(compare(uncapped, { index: 'CAPPED', set: { cap: '0.1' } })).toThrow(/^CAPPED, cap: 0.1: The cap of 10%/);
  saveBacktest(session, { text: CAPPED.replace('CAPPED', 'EARLY'), to: fromIso('2025-01-31') });
  saveBacktest(session, { text: CAPPED.replace('CAPPED', 'LATE'), ...dates });
  expect(compare({ index: 'EARLY' }, { index: 'LATE' })).toThrow('The runs have 0 days in common');
});

test('the readings to compare come from the definition, the one in force first', () => {
  expect(openInterpretations(builtIn('SOLSG7CH', { pick: 'largest-amount' }))[0]).toEqual({
    parameter: 'pick',
    choices: ['largest-amount', 'smallest-score', 'large-and-new'],
  });
  expect(openInterpretations(builtIn('SOLCAUTR'))).toEqual([]);
});

test('a period of one day is refused with the day that would make it two', async () => {
  const session = await workspace();
  const on = (day) => () =>
    compareRuns(session, { runs: [uncapped, { index: 'CAPPED' }], from: fromIso(day), to: fromIso(day) }, silent);
  const remedy = (text) => expect.objectContaining({ remedy: expect.stringContaining(text) });
  expect(on('2025-03-03')).toThrow(remedy('start from the close before it, 2025-02-28.'));
  expect(on('2025-01-02')).toThrow(remedy('end on 2025-01-03 or later.'));
});

test('a weight that rises to a cap is not said to be cut', async () => {
  // Alder's 60% is cut to 35%. Birch's 25% would then be 25 / 40 of 65%, which is 40.6%, so it stops at 35% too.
  const runs = [uncapped, { index: 'CAPPED', set: { cap: '0.35' } }];
  const { holdings } = compareHoldings(await workspace(), { runs, ...dates }, silent);
  const reasonOf = (id) => holdings.find((each) => each.id === id)?.reasons[1];
  expect(reasonOf('A1')).toContain('Capped at 35% for each issuer: Alder (60.00% uncapped)');
  expect(reasonOf('B1')).toContain(
    'Raised to the cap of 35% for each issuer by weight taken from others: Birch (25.00% before that)',
  );
});
