import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compareRebalances } from '../../../core/analysis/turnover/compare-rebalances.ts';
import { fromIso } from '../../../core/dates/day.ts';
import { silent } from '../../../core/progress.ts';
import { builtInDefinition } from '../../../data/definitions.ts';
import { generateDemo } from '../../../data/demo/generate.ts';
import { saveBacktest } from '../../../service/backtests/saved.ts';
import { submitProposal } from '../../../service/committee/drafting.ts';
import { proposalReport } from '../../../service/committee/views.ts';
import { runOf } from '../../../service/runs/run-cache.ts';
import { committee, event, span } from '../../support/committee.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

const rules = (effective, source) => ({ kind: 'rule-change', effective, ...source });
const edited = (from, to) => ({ yaml: builtInDefinition('SOLCBEW').yaml().replace(from, to) });
const remove = (date, more = {}) => event({ action: 'remove', id: 'BBB', date, ...more });
const reinstate = (date) => event({ action: 'reinstate', id: 'BBB', date });
const price = (value, date, until?) => event({ action: 'set-price', id: 'AAA', date, until, price: value });
const block = ({ blocks }, title) => blocks.find((each) => each.title === title);

/** A committee, with what the pack of a draft says and what a run says of the decisions. */
async function briefed(...given: Parameters<typeof committee>) {
  const members = await committee(...given);
  const pack = (request) => proposalReport(members.session, members.draft(request).number, silent);
  return {
    ...members,
    pack,
    told: (request) =>
      block(pack(request), 'Consequences')
        .rows.map((row) => row.join(' | '))
        .join('\n'),
    notes: (id?) =>
      members
        .calculated({ id })
        .notices.map(({ text }) => text)
        .filter((text) => text.includes('proposal')),
    held: (id?) => {
      const { run } = members.calculated({ id });
      return run.positions(run.days.length - 1).after.map(({ security }) => security.id);
    },
  };
}

test('a backdated rule change gives the last level as calculated and as restated, in the pack and the notice', async () => {
  const { pack, approve, view } = await briefed();
  const change = rules('2025-03-03', { set: { min_free_float_for_members: '1e11' } });
  // On 21 March, AAA closes at 122.5 and BBB at 18.875. The index has half a share of AAA and two of BBB, and its
  // divisor has taken in a dividend of 1 in 100. The shares of 14 March are equal at 119 and 19.75.
  const atRebalance = (122.5 / 2 + 2 * 18.875) * (100 / 99);
  const both = (atRebalance * (127.5 / 119 + 17.625 / 19.75)) / (122.5 / 119 + 18.875 / 19.75);
  const [old, now] = [both, (atRebalance * 127.5) / 122.5].map((level) => level.toFixed(2));
  const figures = `6 levels already calculated, from 24 March 2025 to 31 March 2025. The level of 31 March 2025 goes from ${old} to ${now}`;
  const report = pack(change);
  expect(report.unusual[0]).toContain(`It restates ${figures}`);
  expect(report.figures[0]).toMatchObject({ label: 'Level', before: Number(old), value: Number(now) });
  expect(block(report, 'Restated levels').rows.at(-1).slice(0, 4)).toEqual([
    'SOLCBEW',
    '2025-03-31',
    Number(old),
    Number(now),
  ]);
  expect(view(approve(change).number).notice.summary.join(' ')).toContain(`The decision restates ${figures}`);
});

test('a new schedule says which selected and approved rebalance it cancels, and which it adds', async () => {
  const { pack, approve, view } = await briefed(csvFiles(twoBanks('2025-03-17')));
  approve({ kind: 'rebalance' });
  const change = rules('2025-03-18', edited(/mar, sep/, 'jun, dec'));
  const report = pack(change);
  const cancelled = 'cancels the rebalance of 21 March 2025, which was already selected on 14 March 2025.';
  expect(report.unusual[0]).toContain(`It ${cancelled} It adds a rebalance on 20 June 2025`);
  expect(report.unusual[1]).toContain('which the committee approved in proposal 1');
  expect(block(report, 'Rebalances that change').rows[0]).toEqual([
    'SOLCBEW',
    'cancelled',
    '2025-03-14',
    '2025-03-21',
    null,
    null,
  ]);
  expect(view(approve(change).number).notice.summary.join(' ')).toContain(cancelled);
});

describe('a removal', () => {
  test('says that it is for good, in an event and in a rebalance', async () => {
    const { pack, approve, view } = await briefed();
    const forced = { kind: 'rebalance', day: '2025-03-21', remove: ['BBB'] };
    for (const { summary } of [pack(remove('2025-02-03')), pack(forced), view(approve(forced).number).notice])
      expect(summary.join(' ')).toContain('The removal is for good');
  });

  test.each([
    ['2025-03-20', '21 March 2025', ['AAA', 'BBB']],
    ['2025-03-21', '19 September 2025', ['AAA']],
  ])('until %s lets the stock return on %s', async (until, earliest, expected) => {
    const { pack, approve, held, levels, calculated } = await briefed();
    expect(pack(remove('2025-02-03', { until })).summary[0]).toContain(
      `return at the rebalance of ${earliest} at the earliest`,
    );
    approve(remove('2025-02-03', { until }));
    expect(held()).toEqual(expected);
    // AAA alone goes from 100 to 122.5 by 21 March, and its dividend of 2 is reinvested at 101.5.
    expect(levels()['2025-03-21']).toBeCloseTo(122.5 * (103.5 / 101.5), 5);
    const reason = calculated().run.rebalances[1].candidate('BBB').reason();
    expect(reason.includes('removed by the committee until 2025-03-21')).toBe(expected.length === 1);
  });

  test('that is over before the selection does not show in the pro forma', async () => {
    const { approve, pack } = await briefed(csvFiles(twoBanks('2025-02-28')));
    approve(remove('2025-03-04', { until: '2025-03-10' }));
    expect(block(pack({ kind: 'rebalance' }), 'Deletions').rows).toEqual([]);
  });

  test('ends by a reinstatement, which leaves the levels in between as they were', async () => {
    const { approve, held, levels, notes, draft } = await briefed();
    expect(() => draft(reinstate('2025-03-03'))).toThrow(/No decision keeps Beta Bank \(BBB\) out/);
    approve(remove('2025-02-03'));
    const before = levels();
    approve(reinstate('2025-03-03'));
    expect([held(), levels()['2025-03-21']]).toEqual([['AAA', 'BBB'], before['2025-03-21']]);
    expect(notes()[0]).toMatch(/^The run follows only part of proposal 1.*may be selected again from 2025-03-03/);
  });

  test('is annulled by a reinstatement on its own day', async () => {
    const { approve, levels, notes } = await briefed();
    const before = levels();
    approve(remove('2025-02-03'));
    approve(reinstate('2025-02-03'));
    expect(levels()).toEqual(before);
    expect(notes()[0]).toMatch(/^The run does not follow proposal 1/);
  });

  test('for a time lets a later delisting end the stock, and bars keeping it meanwhile', async () => {
    const { approve, held, load, draft } = await briefed();
    approve(remove('2025-02-03', { until: '2025-03-21' }));
    expect(() => draft(event({ action: 'keep', id: 'BBB', date: '2025-03-03' }))).toThrow(/proposal 1 removes it/);
    approve(reinstate('2025-02-10'));
    await load({ 'events.csv': 'date,id,type\n2025-03-03,BBB,delisting\n' });
    expect(held()).toEqual(['AAA']);
  });
});

test.each([
  ['removing a stock that is not held', event({ action: 'remove', id: 'INS', date: '2025-02-03' })],
  ['keeping one that the rules select', event({ action: 'keep', id: 'BBB', date: '2025-03-03' })],
  ['setting the price that the market gave', price(100, '2025-01-15')],
  [
    'one idle action among others',
    event(...price(90, '2025-01-15').actions, { action: 'remove', id: 'INS', date: '2025-02-03' }),
  ],
])('%s has no effect, and cannot be submitted', async (_name, request) => {
  const { session, draft, view } = await committee();
  const { number } = draft(request);
  expect(view(number).warnings[0]).toMatch(/^"[^"]*" has no effect on SOLCBEW[^"]*$/);
  expect(() => submitProposal(session, { number })).toThrow(/has no effect on SOLCBEW/);
});

test('holding a price at its last close for days to come is an effect', async () => {
  const { submit } = await committee(csvFiles(twoBanks('2025-01-15')));
  expect(submit(price(100, '2025-01-16', '2025-01-24'))).toBe(1);
});

describe('a decision that overrides an earlier one says so, and runs do not claim both', () => {
  test('a removal after a keep', async () => {
    const { approve, told, notes, view } = await briefed();
    approve(rules('2025-02-03', { set: { min_free_float_for_members: '1e11' } }));
    approve(event({ action: 'keep', id: 'BBB', date: '2025-03-03' }));
    const lost = 'Beta Bank leaves on 2025-03-10, so it is not kept at the rebalance of 2025-03-21.';
    expect(told(remove('2025-03-10'))).toContain(`It overrides proposal 2 (Keep Beta Bank from 2025-03-03). ${lost}`);
    expect(view(approve(remove('2025-03-10')).number).notice.summary.join(' ')).toContain('overrides proposal 2');
    expect(notes().map((text) => text.split(',')[0])).toEqual([
      'The run follows proposal 1',
      'The run does not follow proposal 2',
      'The run follows proposal 4',
    ]);
  });

  test('a definition that extends the first version, but not other parameters of the version in force', async () => {
    const { approve, told, notes } = await briefed();
    approve(rules('2025-02-03', { set: { min_free_float_for_members: '1e11' } }));
    expect(told(rules('2025-03-03', { set: { min_traded_value: '7' } }))).toContain('It overrides none.');
    const stale = rules('2025-03-03', {
      yaml: 'id: MINE\nname: Mine\nextends: SOLCBEW\nparameters: { min_traded_value: 7 }\n',
    });
    const lost = 'From 2025-03-03, the rule "Free-float value" goes back to what it was before.';
    expect(told(stale)).toContain(lost);
    approve(stale);
    expect(notes()[0]).toMatch(/^The run follows only part of proposal 1/);
    expect(notes()[0]).toContain(lost);
  });

  test('new rules that leave a set price with nothing to price', async () => {
    const { approve, told } = await briefed();
    approve(event({ action: 'set-price', id: 'BBB', date: '2025-03-26', price: 10 }));
    expect(told(rules('2025-03-03', { set: { min_free_float_for_members: '1e11' } }))).toMatch(
      /Proposal 1 .* stands, but on the data so far, what it decided for 2025-03-26 no longer changes any level or weight/,
    );
  });

  test('an end before a postponed rebalance', async () => {
    const { approve, told } = await briefed();
    approve(event({ action: 'postpone', date: '2025-03-21', to: '2025-03-25' }));
    const text = told(event({ action: 'end', date: '2025-03-24' }));
    expect(text).toContain('The index ends on 2025-03-24, before the rebalance of 2025-03-25.');
    expect(text).toContain('It withdraws 5 levels already calculated, from 25 March 2025 to 31 March 2025');
  });

  test("a second price, which is not compared with the first as if that were the market's", async () => {
    const { approve, pack } = await briefed();
    approve(price(1, '2025-01-14', '2025-01-16'));
    const { summary, unusual } = pack(price(80, '2025-01-15'));
    expect(summary[0]).toContain('in place of the price of 1 that proposal 1 set.');
    expect(unusual).toContain('The price of 80 for Banque Générale is 20.0% below its market price of 100.');
    expect(unusual.join(' ')).toMatch(/overrides part of proposal 1 .* valued at 80 instead of 1 on 2025-01-15/);
  });
});

test('a title names the rules that change, as well as the parameters', async () => {
  const { draft } = await committee();
  const { yaml } = edited('rule: equal', 'rule: market-value');
  expect(draft(rules('2025-03-03', { yaml: yaml.replace('value: 10000000', 'value: 20000000') })).title).toBe(
    'Change the rules from 2025-03-03: weighting by market value instead of equal weights and min traded value 20m instead of 10m',
  );
});

describe('related indices', () => {
  const [from, to] = span('2024-01-15', '2024-03-15');

  test('one that holds the bond is named, and one proposal can cover both', async () => {
    const { told, held, submit, vote, view, load, session, notes } = await briefed(
      generateDemo({ from, to, parts: ['canadian'] }),
      'SOLCAUTR',
    );
    const [id] = held('SOLCASTR');
    const removal = event({ action: 'remove', id, date: '2024-03-05' });
    expect(told(removal)).toMatch(
      /SOLCASTR \| Not covered \| Short-Term .* holds .* too, with [\d.]+% on 15 March 2024/,
    );
    const both = { ...removal, also: ['solcastr'] };
    expect(told(both)).toMatch(/SOLCASTR \| Levels already calculated \| It restates/);
    const long = held().find((each) => !held('SOLCASTR').includes(each));
    expect(() => submit({ ...event({ action: 'remove', id: long, date: '2024-03-05' }), also: ['SOLCASTR'] })).toThrow(
      /no effect on SOLCASTR/,
    );

    // A price of a bond that only the further index holds stops the vote too.
    const number = submit({ ...removal, index: 'SOLCASTR', also: ['SOLCAUTR'] });
    await load({ 'prices.csv': `date,id,bid,ask\n2024-03-14,${long},90,90.2\n` });
    expect(view(number).hasMoved).toBe(true);
    submitProposal(session, { number });
    for (const member of ['Chair', 'Risk']) vote(number, member);
    expect([...held(), ...held('SOLCASTR')]).not.toContain(id);
    expect(notes()).toEqual([expect.stringMatching(/^The run follows proposal 4, .*also in SOLCAUTR\.$/)]);
    expect(view(number).notice.summary.join(' ')).toMatch(
      /The same is decided for Canadian Bond Universe TR \(SOLCAUTR\)/,
    );
  }, 60_000);

  test('a bond that is removed for a time is bought back, and parameters change in each index that is covered', async () => {
    const { held, approve, calculated, draft } = await briefed(
      generateDemo({ from, to, parts: ['canadian'] }),
      'SOLCAUTR',
    );
    const before = held();
    approve(event({ action: 'remove', id: before[0], date: '2024-02-01', until: '2024-02-28', price: 50 }));
    const { run } = calculated();
    expect(run.journal.find(({ type }) => type === 'removal').note).toMatch(/^Paid at 50/);
    expect(held()).toEqual(before);
    const { splits } = compareRebalances(run, { later: fromIso('2024-02-29') }, silent);
    const own = splits[0].trades.filter(({ security }) => security?.id === before[0]);
    expect(own.map(({ cause }) => cause)).toContain('committee');

    const name = Object.keys(run.definition.parameters).find(
      (each) => typeof run.definition.parameters[each] === 'number',
    );
    const value = Number(run.definition.parameters[name]) + 1;
    const change = rules('2024-02-15', { set: { [name]: String(value) } });
    expect(() => draft({ ...change, also: ['SOLCBEW'] })).toThrow(/^For SOLCBEW/);
    approve({ ...change, also: ['SOLCASTR'] });
    const [{ definition }] = calculated({ id: 'SOLCASTR' }).run.rulebook.versions;
    expect(definition).toMatchObject({ id: 'SOLCASTR', parameters: { [name]: value, max_years: 5 } });
  }, 60_000);

  test('an index of indices that was launched on it is named, with its own restated level', async () => {
    const { session, approve, told } = await briefed();
    const text = readFileSync('examples/banks-decrement.yaml', 'utf8').replace(/^id: .*$/m, 'id: LESS');
    saveBacktest(session, { text });
    approve({ kind: 'launch', index: 'LESS', backtest: 'LESS', live: '2025-04-01' });
    const last = () =>
      runOf(session, { index: 'LESS' }, silent)
        .run.levels.at(-1)
        .published.toLocaleString('en', { minimumFractionDigits: 2 });
    const [said, before] = [told(remove('2025-03-03')), last()];
    approve(remove('2025-03-03'));
    expect(said).toContain('LESS | Follows');
    expect(said.split('LESS | Levels already calculated')[1]).toContain(
      `31 March 2025 goes from ${before} to ${last()}`,
    );
  });

  test('the hedged index is named, with its own restated level', async () => {
    const { told, held, approve, levels } = await briefed(generateDemo({ from, to, parts: ['g7'] }), 'SOLSOVG7');
    const request = event({ action: 'set-price', id: held()[0], date: '2024-03-15', price: 10 });
    const [text, before] = [told(request), levels({ id: 'SOLSG7CH' })['2024-03-15']];
    approve(request);
    const after = levels({ id: 'SOLSG7CH' })['2024-03-15'];
    const shown = (level) => level.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
    expect(text).toContain('SOLSG7CH | Follows');
    expect(text.split('SOLSG7CH | Levels already calculated')[1]).toContain(
      `goes from ${shown(before)} to ${shown(after)}`,
    );
  }, 60_000);
});
