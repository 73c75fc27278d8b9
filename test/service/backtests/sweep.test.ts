import { expect, test } from 'vitest';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { silent } from '../../../core/progress.ts';
import { runDates } from '../../../core/run/dates.ts';
import { saveBacktest } from '../../../service/backtests/saved.ts';
import { requestSweep, Sweeper } from '../../../service/backtests/sweep-plan.ts';
import { axesOf, pointsOf } from '../../../service/backtests/sweep-values.ts';
import { runSweep } from '../../../service/backtests/sweep.ts';
import { importFiles } from '../../../service/import/import-files.ts';
import { definitionOf } from '../../../service/runs/definition-of.ts';
import { Jobs } from '../../../service/workers/jobs.ts';
import { imported } from '../../support/imported.ts';
import { CAPPED, threeIssuers } from '../../support/three-issuers.ts';
import { csvFiles } from '../../support/two-banks.ts';

async function planned(vary: string[], set = {}) {
  const session = await imported(csvFiles(threeIssuers()));
  saveBacktest(session, { text: CAPPED, from: fromIso('2025-02-28'), to: fromIso('2025-04-30') });
  return { session, plan: requestSweep(session, { index: 'CAPPED', vary, set }) };
}

test('a range steps in decimals and reaches its end, and two parameters give every pair', () => {
  expect(axesOf(['a=0.1:0.4:0.1', 'b = -1 to 2 by 2']).map(({ values }) => values)).toEqual([
    ['0.1', '0.2', '0.3', '0.4'],
    ['-1', '1'],
  ]);
  expect(pointsOf(axesOf(['a=1, 2', 'b=CA|US,FR'])).map(({ a, b }) => a + b)).toEqual([
    '1CA|US',
    '2CA|US',
    '1FR',
    '2FR',
  ]);
});

test.each([
  [['a=1:5:0'], 'must be ascending'],
  [['a=5:1:1'], 'must be ascending'],
  [['a=1:5'], 'does not give a parameter and its values'],
  [['a'], 'does not give a parameter and its values'],
  [['a=250,000,000, 1,500,000,000'], 'commas between thousands'],
  [['a=1,,2'], 'does not give a parameter and its values'],
  [['a=1 to 5bn by 1bn'], 'Only a part of the range'],
  [['a=1', 'a=2'], 'two different ones'],
  [['a=1', 'b=2', 'c=3'], 'two different ones'],
  [['a=1:1e9:1'], '1,000,000,000 runs, and a sweep takes at most 400'],
  [['a=1:21:1', 'b=1:20:1'], '420 runs'],
])('%j is refused', (vary, cause) => expect(() => axesOf(vary)).toThrow(cause));

test('a list or a range takes percentages and millions, as the editor shows them', () => {
  expect(axesOf(['a=2% to 5% by 1.5%', 'b=500m:1.5bn:500m']).map(({ values }) => values)).toEqual([
    ['0.02', '0.035', '0.05'],
    ['500000000', '1000000000', '1500000000'],
  ]);
  expect(axesOf(['a=5%, 12.5 %, 0.2', 'b=250m,1.5bn,0']).map(({ values }) => values)).toEqual([
    ['0.05', '0.125', '0.2'],
    ['250000000', '1500000000', '0'],
  ]);
});

test('a sweep of one day says so, and does not blame the values', async () => {
  const { plan } = await planned(['cap=0.8,0.9']);
  const asked = { from: fromIso('2025-03-03'), to: fromIso('2025-03-03') };
  const cautions = (await runSweep({ ...plan, asked }, silent)).cautions.join();
  expect(cautions).toContain('The runs cover one day');
  expect(cautions).not.toContain('Every value');
});

test('values that all give the same figures draw a caution', async () => {
  const cautionsOf = async (vary) => (await runSweep((await planned([vary])).plan, silent)).cautions.join();
  expect(await cautionsOf('cap=0.8,0.9')).toContain('Every value of cap gives the same figures');
  expect(await cautionsOf('cap=0.5,0.9')).not.toContain('Every value');
});

test('a name that is no parameter is refused before any run', async () => {
  await expect(planned(['cop=1,2'])).rejects.toThrow('no parameter "cop"');
});

test('workers calculate each point on the planned revision, and one that fails says why', async () => {
  const { session, plan } = await planned(['cap=0.3:0.7:0.1']);
  await importFiles(session, { files: csvFiles({ 'later.csv': 'date,id,price\n2025-04-30,B1,50\n' }) });
  expect(session.workspace.revision).toBe(2);
  const reports: number[] = [];
  const { points } = await runSweep(plan, (_step, done) => reports.push(done));
  expect(points.map(({ statistics }) => statistics?.return_pct)).toEqual([
    undefined,
    ...[-4, -5, -6, -6].map((each) => expect.closeTo(each, 9)),
  ]);
  expect(points[0].problem).toContain('The cap of 30% for each issuer cannot be met');
  expect(points[2].statistics?.relative_return_pct).toBeCloseTo(100 * (95 / 96 - 1), 9);
  expect(reports).toEqual([0, 1, 2, 3, 4, 5]);
});

test('an index that fails as it stands can be swept, with nothing measured against it', async () => {
  const { points, cautions } = await runSweep((await planned(['cap=0.5'], { cap: '0.1' })).plan, silent);
  expect(points[0].statistics?.return_pct).toBeCloseTo(-5, 9);
  expect(points[0].statistics).not.toHaveProperty('tracking_error_pct');
  expect(cautions[0]).toContain('The cap of 10%');
});

test.each([
  ['2020-01-01', '2025-01-31'],
  ['2025-03-03', '2025-03-31'],
])('with ratings from %s, a sweep without dates covers those of a run', async (rated, latestStart) => {
  const files = threeIssuers();
  const session = await imported(
    csvFiles({ ...files, 'ratings.csv': files['ratings.csv'].replaceAll('2020-01-01', rated) }),
  );
  saveBacktest(session, { text: CAPPED });
  const { from, to } = runDates(definitionOf(session, { index: 'CAPPED' }).definition, session.market());
  const plan = new Sweeper(session, requestSweep(session, { index: 'CAPPED', vary: ['cap=0.5'] })).plan(silent);
  expect(plan).toMatchObject({ from, to, reference: { days: expect.arrayContaining([from, to]) } });
  expect(iso(from) >= rated && iso(from) <= latestStart).toBe(true);
});

test("a yield is swept on the reference's days, and a point that lacks some says so", async () => {
  const session = await imported(csvFiles(threeIssuers()));
  const text = 'id: TERM\nname: Term\nextends: constant-maturity\ncalendar: [IIAC]\nparameters:';
  const parameters = '{ country: CA, currency: CAD, issuer_types: [corporate], min_amount: 0, years: 2.75 }';
  saveBacktest(session, { text: `${text} ${parameters}` });
  // The shortest bond matures on 2028-01-01, so 2.75 years have a yield from April on.
  const sweeper = new Sweeper(session, requestSweep(session, { index: 'TERM', vary: ['years=3'] }));
  const plan = sweeper.plan(silent);
  expect(iso(plan.from)).toBe('2025-04-01');
  const point = sweeper.point(plan, { years: '3' }, silent);
  expect(point.problem).toBeNull();
  // This run ahead is on other dates than the plan's, and must not be used.
  sweeper.runAhead({ years: '3' }, silent);
  expect(sweeper.point(plan, { years: '3' }, silent)).toEqual(point);
  const longer = new Sweeper(
    session,
    requestSweep(session, { index: 'TERM', set: { years: '3' }, vary: ['years=2.75'] }),
  );
  expect(longer.point(longer.plan(silent), { years: '2.75' }, silent).problem).toMatch(
    /no level on \d+ days.*from 2025-04-01/,
  );
});

test('a sweep shows among the jobs, and stops when it is cancelled', async () => {
  const { plan } = await planned(['cap=0.4:0.7:0.001']);
  const serverJobs = new Jobs();
  const sweep = serverJobs.run((progress, signal) => runSweep(plan, progress, signal), new AbortController().signal);
  expect(serverJobs.jobs).toMatchObject([{ done: 0, total: 301 }]);
  serverJobs.cancel(serverJobs.jobs[0].id);
  await expect(sweep).rejects.toMatchObject({ code: 'cancelled' });
  expect(serverJobs.jobs).toEqual([]);
});
