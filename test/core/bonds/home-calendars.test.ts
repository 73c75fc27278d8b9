import { expect, test } from 'vitest';
import { formulaOf } from '../../../core/formulas/registry.ts';
import { foreignCalendarWarnings } from '../../../core/formulas/yield/home-market.ts';
import { builtInDefinitions } from '../../../data/definitions.ts';
import { aMarket } from '../../support/market-builder.ts';

const warned = (currency: string, ...calendar: string[]) => foreignCalendarWarnings({ currency, calendar }).join();

test("a yield on another market's calendar warns, and says what to do", () => {
  expect(warned('PLN', 'EUBANK')).toMatch(/follow EUBANK.*PLN market.*import its holidays/);
  expect(warned('AUD', 'EUBANK')).toContain('Its own calendar is AUSY.');
  expect(warned('USD', 'TARGET')).toContain('Its own calendar is SIFMA.');
});

test('its own or an imported calendar does not, nor does any built-in index', () => {
  expect([warned('USD', 'TARGET', 'SIFMA'), warned('AUD', 'SYDNEY')]).toEqual(['', '']);
  expect(builtInDefinitions().flatMap((each) => formulaOf(each).warnings?.(each, aMarket().build()) ?? [])).toEqual([]);
});
