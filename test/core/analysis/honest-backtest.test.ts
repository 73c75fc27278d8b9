import { expect, test } from 'vitest';
import { hindsightWarnings } from '../../../core/analysis/hindsight.ts';
import { changesOver, subPeriodsOf } from '../../../core/analysis/sub-periods.ts';
import { fromIso } from '../../../core/dates/day.ts';
import { POINTS } from '../../../core/formulas/units.ts';
import { aMarket } from '../../support/market-builder.ts';
import { runOf, stockIndex } from '../../support/small-runs.ts';

test('the halves and the years each link to the whole return', () => {
  const days = ['2023-07-03', '2023-12-29', '2024-06-28', '2024-12-31', '2025-06-30'].map(fromIso);
  const periods = subPeriodsOf(days, POINTS);
  const changes = changesOver({ days, levels: [100, 110, 120, 99, 198], unit: POINTS }, periods);
  expect(periods.map(({ label, name }) => [label, name, Math.round(changes[name] ?? NaN)])).toEqual([
    ['First half', 'return_first_half_pct', 20],
    ['Second half', 'return_second_half_pct', 65],
    ['Part of 2023', 'return_2023_pct', 10],
    ['2024', 'return_2024_pct', -10],
    ['Part of 2025', 'return_2025_pct', 100],
  ]);
  const later = changesOver({ days: days.slice(1), levels: [110, 120, 99, 198], unit: POINTS }, periods);
  expect([later.return_first_half_pct, later.return_2023_pct]).toEqual([null, null]);
});

function warningsOn(lastCloseOfB: string, change = (market: ReturnType<typeof aMarket>) => market, to = '2025-06-30') {
  const market = aMarket().stock('A').stock('B').close('A', '2025-06-30', 10).close('B', lastCloseOfB, 10);
  for (const id of ['A', 'B']) market.close(id, '2025-01-02', 10);
  const undated = { kind: 'warning', code: 'undated-attribute', text: 'Undated.' } as const;
  return hindsightWarnings(runOf(stockIndex(), change(market), '2025-01-02', to), [
    undated,
    { kind: 'warning', text: 'Other.' },
  ]);
}

test('data that no security leaves suggests survivors only', () => {
  expect(warningsOn('2025-06-27')).toEqual(['Undated.', expect.stringContaining('survivors only')]);
  expect(warningsOn('2025-04-30')).toEqual(['Undated.']);
  expect(warningsOn('2025-06-27', (market) => market.event('B', '2025-06-30', 'delisting'))).toEqual(['Undated.']);
  expect(warningsOn('2025-06-27', undefined, '2025-02-28')).toEqual(['Undated.']);
});
