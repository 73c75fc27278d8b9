import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fromIso } from '../../core/dates/day.ts';
import { parseDefinition } from '../../core/definition/parse.ts';
import {
  builtInDefinition,
  builtInDefinitions,
  definitionInFile,
  findBuiltIn,
  prepareDefinitions,
} from '../../data/definitions.ts';
import { builtIn } from '../support/small-runs.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const LEVELS = [
  ['SOLSOVG7', 'DE000SL0PQX0', 1000, '2026-01-06', '2015-11-30', '2026-01-06', 2],
  ['SOLSG7CH', 'DE000SL0Q0D9', 1000, '2026-01-06', '2015-11-30', '2026-01-06', 2],
  ['SOLCAUTR', 'DE000SLA25Z8', 1000, '2012-01-03', '2012-01-03', '2017-03-22', 4],
  ['SOLCASTR', 'DE000SLA2506', 1000, '2012-01-03', '2012-01-03', '2017-03-22', 4],
  ['SOLENADM', 'DE000SL0AYB2', 1000, '2020-07-02', '2014-12-31', '2020-07-02', 2],
  ['SOLCBEW', 'DE000SLA3UC1', 100, '2007-03-16', '2007-03-16', '2017-08-25', 2],
] as const;

const YIELDS = [
  ['SOLFR10Y', 'DE000SL0FHM3', 'FR', 10, 'cet-1715', '2024-12-24', 3.13],
  ['SOLDE10Y', 'DE000SL0FHP6', 'DE', 10, 'cet-1715', '2024-12-24', 2.34],
  ['SOLIT10Y', 'DE000SL0FHR2', 'IT', 10, 'cet-1715', '2024-12-24', 3.44],
  ['SOITA10Y', 'DE000SL0PQT8', 'IT', 10, 'cet-1715', '2025-08-08', 3.49],
  ['SOLBE10Y', 'DE000SL0FHT8', 'BE', 10, 'cet-1715', '2024-12-24', 2.95],
  ['SOLES10Y', 'DE000SL0FHV4', 'ES', 10, 'cet-1715', '2024-12-24', 3.04],
  ['FSOFIB10', 'DE000SL0MZK5', 'FI', 10, 'cet-1715', '2025-03-18', 3.2],
  ['SOLEU10Y', 'DE000SL0PQS0', 'EU', 10, 'cet-1715', '2025-07-28', 3.05],
  ['SOLDE10E', 'DE000SL0QZ62', 'DE', 10, 'cet-1100', '2025-08-28', 2.696],
  ['SOLDE20E', 'DE000SL0PQY8', 'DE', 20, 'cet-1100', '2025-08-28', 3.152],
  ['SOLIT10E', 'DE000SL0PQZ5', 'IT', 10, 'cet-1100', '2025-08-28', 3.535],
  ['SOLIT20E', 'DE000SL0PQ07', 'IT', 20, 'cet-1100', '2025-08-28', 4.18],
  ['SOLES10E', 'DE000SL0PQ15', 'ES', 10, 'cet-1100', '2025-08-28', 3.268],
  ['SOLFR05E', 'DE000SL0PQ23', 'FR', 5, 'cet-1100', '2025-08-28', 2.688],
  ['SOLFR10E', 'DE000SL0PQ31', 'FR', 10, 'cet-1100', '2025-08-28', 3.512],
  ['SOLFR20E', 'DE000SL0PQ49', 'FR', 20, 'cet-1100', '2025-08-28', 4.09],
  ['SOLBE10E', 'DE000SL0PQ56', 'BE', 10, 'cet-1100', '2025-08-28', 3.271],
  ['SOLBE20E', 'DE000SL0PQ64', 'BE', 20, 'cet-1100', '2025-08-28', 3.958],
  ['SOLEU10E', 'DE000SL0PQ72', 'EU', 10, 'cet-1100', '2025-08-28', 3.144],
  ['SOLPT10E', 'DE000SL0PQ80', 'PT', 10, 'cet-1100', '2025-08-28', 3.156],
  ['SOLGB10E', 'DE000SL0PQ98', 'GB', 10, 'gmt-1100', '2025-08-28', 4.733],
  ['SOLGB20E', 'DE000SL0QZ05', 'GB', 20, 'gmt-1100', '2025-08-28', 5.45],
  ['SOLES20E', 'DE000SL0QZ13', 'ES', 20, 'cet-1100', '2025-08-28', 3.905],
  ['SOLNL10E', 'DE000SL0QZ21', 'NL', 10, 'cet-1100', '2025-08-28', 2.881],
  ['SOLNL20E', 'DE000SL0QZ39', 'NL', 20, 'cet-1100', '2025-08-28', 3.323],
  ['SOLAT10E', 'DE000SL0QZ47', 'AT', 10, 'cet-1100', '2025-08-28', 3.074],
  ['SOLFI10E', 'DE000SL0QZ54', 'FI', 10, 'cet-1100', '2025-08-28', 3.077],
] as const;

test('the 33 indices are built in', () => {
  const ids = builtInDefinitions().map(({ id }) => id);
  expect(ids).toHaveLength(33);
  expect(ids.toSorted()).toEqual([...LEVELS, ...YIELDS].map(([id]) => id).sort());
});

test.each(LEVELS)('%s is %s, and stands at %i on %s', (id, isin, level, date, history, live, decimals) => {
  expect(builtIn(id)).toMatchObject({
    identifiers: { isin, ric: `.${id}` },
    currency: 'CAD',
    base: { level, date: fromIso(date) },
    history_start: fromIso(history),
    live_date: fromIso(live),
    decimals,
  });
});

test.each(YIELDS)('%s is %s: %s, %i years, at %s, from %s at %d', (id, isin, country, years, fixing, live, level) => {
  expect(builtIn(id)).toMatchObject({
    identifiers: { isin, ric: `.${id}` },
    parameters: { country, years },
    pricing: { price_fixing: fixing },
    calendar: [country === 'GB' ? 'XLON' : id === 'FSOFIB10' ? 'XHEL' : 'TARGET'],
    live_date: fromIso(live),
    published_start_level: level,
    decimals: 3,
  });
});

test('an index is found by its RIC, and in any case', () => {
  expect(builtIn('.solcbew').id).toBe('SOLCBEW');
});

test('a file may extend one beside it, and be in the UTF-16 that Windows PowerShell writes', () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'a.yaml'), 'id: A\nname: A\nextends: SOLSOVG7\nparameters: { alpha: 2 }');
  writeFileSync(join(folder, 'b.yaml'), '\uFEFFid: B\nname: Bé\nextends: a.yaml', 'utf16le');
  const definition = definitionInFile(join(folder, 'b.yaml'))?.definition;
  expect(definition).toMatchObject({ name: 'Bé', parameters: { alpha: 2, max_age_years: 4 } });
  expect(definition?.identifiers).toEqual({});
});

test('a definition that the build has prepared is the one in its file', () => {
  const { merged } = prepareDefinitions();
  expect(JSON.parse(JSON.stringify(merged))).toStrictEqual(merged);
  for (const definition of builtInDefinitions()) {
    const file = findBuiltIn(definition.id);
    const prepared = parseDefinition({ ...file, text: 'not read: [', merged: merged[file.name] }, findBuiltIn);
    expect(JSON.stringify(prepared.definition)).toBe(JSON.stringify(definition));
    expect(parseDefinition({ ...file, merged: merged[file.name] }, findBuiltIn).yaml()).toBe(
      builtInDefinition(definition.id).yaml(),
    );
  }
});
