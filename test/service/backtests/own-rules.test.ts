import { expect, test } from 'vitest';
import { attribute } from '../../../core/analysis/attribution/attribution.ts';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { silent } from '../../../core/progress.ts';
import { previewBacktest } from '../../../service/backtests/preview.ts';
import { saveBacktest } from '../../../service/backtests/saved.ts';
import { indexCoverage } from '../../../service/checks/coverage.ts';
import { closeDay } from '../../../service/close/close.ts';
import { todayView } from '../../../service/close/today.ts';
import { proposalReport } from '../../../service/committee/views.ts';
import { runOf } from '../../../service/runs/run-cache.ts';
import { securityView } from '../../../service/securities/security-view.ts';
import { undoRevision } from '../../../service/tables/history.ts';
import { committee } from '../../support/committee.ts';
import { threeIssuers } from '../../support/three-issuers.ts';
import { csvFiles } from '../../support/two-banks.ts';

const TOP = `id: TOP
name: Top two
extends: SOLCAUTR
pricing: { return: price }
set_selection: { rule: ranked, field: score, count: 2, limit: { by: own.sector, max: 1 } }
set_weighting: { rule: proportional, field: score }
`;
// A2 is passed over, so A1 and B1 weigh 60 and 40%.
const attributes = (date) =>
  `date,id,attribute,value\n${Object.entries({
    A1: [90, 'Banks'],
    A2: [80, 'Banks'],
    B1: [60, 'Rail'],
    C1: [50, 'Rail'],
  })
    .map(([id, [score, sector]]) => `${date},${id},score,${score}\n${date},${id},sector,${sector}\n`)
    .join('')}`;

async function withTop(date = '2024-12-02') {
  const tools = await committee(csvFiles(threeIssuers()), 'TOP');
  const { revision } = await tools.load({ 'own.csv': attributes(date) });
  saveBacktest(tools.session, { text: TOP });
  return { ...tools, revision };
}

test('a run starts once its attributes are known, and its return is split by one', async () => {
  const { run } = runOf((await withTop('2025-02-03')).session, { index: 'TOP' }, silent);
  expect(iso(run.start) >= '2025-02-03').toBe(true);
  // Alder falls by 10%. Accrued interest is the same for all, and a price return leaves it out.
  const { groups } = attribute(run, 'own.sector');
  expect(run.levels.at(-1).unrounded).toBeCloseTo(940, 8);
  expect(groups.map(({ name }) => name).sort()).toEqual(['Banks', 'Rail']);
});

test("a security's page shows its attributes, with their source", async () => {
  const { terms, history } = securityView((await withTop()).session, { id: 'A1' });
  expect(terms).toContainEqual({ label: 'Own sector', value: 'Banks', isDefault: false });
  expect(history).toContainEqual({
    date: '2024-12-02',
    what: 'Score',
    detail: '90',
    source: expect.stringContaining('own.csv'),
  });
});

test('the editor points to the line of a misspelt field', async () => {
  const text = TOP.replace('proportional, field: score', 'proportional, field: scroe');
  const { problems } = previewBacktest((await withTop()).session, { text, replaces: 'TOP' });
  expect(problems).toEqual([{ line: 6, text: expect.stringContaining('Did you mean score?') }]);
});

test('a launched index is reviewed and closed, and the others carry on if its attributes are withdrawn', async () => {
  const { session, approve, load, revision } = await withTop();
  for (const request of [
    { kind: 'launch', backtest: 'TOP', live: '2025-07-02' },
    { kind: 'rebalance', day: '2025-08-29', actions: [] },
  ])
    expect(proposalReport(session, approve(request).number, silent).summary).not.toEqual([]);
  const close = (day) => closeDay(session, { on: fromIso(day), indices: ['TOP', 'SOLCAUTR'] }, undefined, silent);
  const prices = (day) => ({
    'prices.csv': `date,id,price\n${day},A1,90.1\n${day},A2,90.1\n${day},B1,100.1\n${day},C1,100.1\n`,
  });
  await load(prices('2025-07-02'));
  expect(await close('2025-07-02')).toMatchObject([{ status: 'closed' }, { status: 'closed' }]);

  undoRevision(session, { revision, reason: 'A test' }, silent);
  await load(prices('2025-07-03'));
  const closed = await close('2025-07-03');
  expect(closed.find(({ index }) => index === 'SOLCAUTR').status).toBe('closed');
  expect(JSON.stringify(closed.find(({ index }) => index === 'TOP'))).toContain('There is no field score');
  expect(todayView(session, {}, silent)).not.toBeNull();
  expect(indexCoverage(session, undefined, silent).length).toBeGreaterThan(1);
});
