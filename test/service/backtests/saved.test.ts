import { expect, test } from 'vitest';
import { fromIso, iso } from '../../../core/dates/day.ts';
import { silent } from '../../../core/progress.ts';
import { copyDraft, exampleDraft } from '../../../service/backtests/drafts.ts';
import { listExamples } from '../../../service/backtests/examples.ts';
import { previewBacktest } from '../../../service/backtests/preview.ts';
import {
  deleteBacktest,
  duplicateBacktest,
  listBacktests,
  renameBacktest,
  saveBacktest,
} from '../../../service/backtests/saved.ts';
import { rebalanceView } from '../../../service/indices/rebalance-view.ts';
import { runOf } from '../../../service/runs/run-cache.ts';
import { search } from '../../../service/search/search.ts';
import { imported } from '../../support/imported.ts';
import { CAPPED, threeIssuers } from '../../support/three-issuers.ts';
import { csvFiles } from '../../support/two-banks.ts';

const workspace = () => imported(csvFiles(threeIssuers()));
const levelsOf = (session, index) => runOf(session, { index }, silent).run.levels;

test("a copy has the original's levels, and neither its identifiers nor its live date", async () => {
  const session = await workspace();
  const { text } = copyDraft(session, { index: 'SOLCAUTR' });
  saveBacktest(session, { text, copiedFrom: 'SOLCAUTR' });
  expect(text).not.toMatch(/DE000SLA25Z8|live_date/);
  expect(listBacktests(session)).toMatchObject([
    { id: 'SOLCAUTR-COPY', copiedFrom: 'SOLCAUTR', identity: { isBacktest: true, liveDate: null } },
  ]);
  expect(levelsOf(session, 'solcautr-copy')).toEqual(levelsOf(session, 'SOLCAUTR'));
  expect(session.workspace.revision).toBe(1);
  expect(copyDraft(session, { index: 'SOLCAUTR', set: { min_months: '24' } }).text).toMatch(
    /^id: SOLCAUTR-COPY-2\n[^]*min_months: 24/,
  );
});

test('a backtest takes neither a built-in id nor that of another, and what was there stays', async () => {
  const session = await workspace();
  saveBacktest(session, { text: CAPPED });
  const under = (id: string, replaces?: string) => () =>
    saveBacktest(session, { text: CAPPED.replace('CAPPED', id), replaces });
  expect(under('solcautr', 'CAPPED')).toThrow('line 1: id: solcautr is the id of a built-in index.');
  expect(under('capped')).toThrow('capped is the id of another backtest');
  expect(listBacktests(session).map(({ id }) => id)).toEqual(['CAPPED']);
  under('OTHER', 'CAPPED')();
  expect(listBacktests(session).map(({ id }) => id)).toEqual(['OTHER']);
});

test('runs follow the saved text and dates, unless other dates are asked for', async () => {
  const session = await workspace();
  const dates = { from: fromIso('2025-02-28'), to: fromIso('2025-04-30') };
  const last = () => levelsOf(session, 'CAPPED').at(-1);
  saveBacktest(session, { text: CAPPED, ...dates });
  expect(last()).toMatchObject({ day: dates.to, published: 960 });
  saveBacktest(session, { text: CAPPED.replace('0.4', '0.5'), replaces: 'CAPPED', ...dates });
  expect(last()).toMatchObject({ published: 950 });
  expect(iso(runOf(session, { index: 'CAPPED', from: fromIso('2025-05-30') }, silent).run.end)).toBe('2025-06-30');
  expect(listBacktests(session)[0].identity?.liveDate).toBeNull();
});

test('renaming and duplicating keep the comments, search finds both, and deleting removes one', async () => {
  const session = await workspace();
  saveBacktest(session, { text: `${CAPPED}# Mind Alder\n` });
  renameBacktest(session, { id: 'CAPPED', name: 'Trimmed: 40%' });
  const duplicate = duplicateBacktest(session, 'CAPPED');
  expect(duplicate).toMatchObject({ id: 'CAPPED-COPY', name: 'Trimmed: 40% (copy)', copiedFrom: 'CAPPED' });
  expect(duplicate.text).toContain('# Mind Alder');
  const found = () =>
    search(session, 'trimmed')
      .hits.map(({ kind, id }) => `${kind} ${id}`)
      .sort();
  expect(found()).toEqual(['backtest CAPPED', 'backtest CAPPED-COPY']);
  deleteBacktest(session, 'CAPPED');
  expect(found()).toEqual(['backtest CAPPED-COPY']);
  expect(() => levelsOf(session, 'CAPPED')).toThrow('There is no index');
});

test('a rebalance says where a cap binds', async () => {
  const session = await workspace();
  saveBacktest(session, { text: CAPPED });
  const { cautions, candidates } = rebalanceView(session, { index: 'CAPPED', day: fromIso('2025-02-28') }, silent);
  expect(cautions).toContain('Held at the cap of 40% for each issuer on the selection day: Alder (60.00% uncapped).');
  expect(candidates.filter(({ reason }) => reason.includes('Capped at 40%')).map(({ id }) => id)).toEqual(['A1', 'A2']);
});

test('the preview shows the funnel, also where nothing passes, and puts each fault at its line', async () => {
  const session = await workspace();
  const preview = (text: string) => previewBacktest(session, { text });
  expect(preview(CAPPED).selection).toMatchObject({ rebalanceDay: '2025-05-30', selected: 4 });
  const none = preview(`${CAPPED}add_screens: [{ rule: field, field: country, in: [FR] }]`).selection;
  expect(none?.funnels[0].steps.find(({ removed }) => removed > 0)).toMatchObject({ title: 'Country', removed: 4 });

  const fault = (text: string) =>
    preview(text)
      .problems.map(({ line, text: cause }) => `${line} ${cause}`)
      .join('\n');
  expect(fault(CAPPED.replace('0.4', '40'))).toMatch(/^5 cap: expected a fraction/);
  expect(fault(CAPPED.replace('0.4', '0.2'))).toMatch(/^6 The cap of 20% for each issuer cannot be met.*33.34%/);
  expect(fault(`${CAPPED}calendar: [MARS]`)).toMatch(/^8 There is no calendar MARS/);
  expect(fault(`${CAPPED}currency: USD`)).toMatch(/^8 There is no spot rate/);
  expect(fault(`${CAPPED}decimals: [`)).toMatch(/^8 /);
  expect([preview(CAPPED.replace('0.4', '40')).canSave, preview(CAPPED.replace('0.4', '0.2')).canSave]).toEqual([
    false,
    true,
  ]);
});

test('each example can be saved as the editor opens it, twice', async () => {
  const session = await workspace();
  const examples = listExamples();
  for (const { file } of [...examples, ...examples]) saveBacktest(session, { text: exampleDraft(session, file).text });
  expect(
    listBacktests(session)
      .map(({ id }) => id)
      .sort(),
  ).toEqual(
    expect.arrayContaining(['CA-CORP-CAPPED', 'CA-CORP-CAPPED-2', 'G7-FIXED', 'G7-FIXED-2', 'UST-7Y', 'UST-7Y-2']),
  );
});

test('an exclusion that matches no security brings one warning', async () => {
  const session = await workspace();
  const text = `${CAPPED}add_screens: [{ rule: field, field: id, exclude: true, in: [a2, A22] }]`;
  saveBacktest(session, { text });
  const warning = 'Nothing is excluded by the id "A22": no row of the bonds table has it. Check the spelling.';
  expect(previewBacktest(session, { text, replaces: 'CAPPED' }).selection).toMatchObject({
    selected: 3,
    cautions: [warning],
  });
  const { notices } = runOf(session, { index: 'CAPPED' }, silent);
  expect(notices.filter((notice) => notice.text === warning)).toHaveLength(1);
});
