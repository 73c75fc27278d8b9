import { describe, expect, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { isValidIsin } from '../../../core/market/isin.ts';
import { BOND_EVENT_TYPES, EQUITY_EVENT_TYPES } from '../../../core/market/rows.ts';
import { generateDemo } from '../../../data/demo/generate.ts';

const SHORT = { from: fromIso('2024-01-15'), to: fromIso('2024-05-15') };

const texts = (options) =>
  Object.fromEntries(generateDemo(options).map(({ name, bytes }) => [name, new TextDecoder().decode(bytes)]));

const market = texts(SHORT);

function rows(table) {
  const [header, ...lines] = market[`simulated-${table}.csv`].trimEnd().split('\n');
  const columns = header.split(',');
  return lines.map((line) => Object.fromEntries(line.split(',').map((cell, at) => [columns[at], cell])));
}

const eventsOf = (type) => rows('events').filter((event) => event.type === type && event.date <= '2024-05-15');

describe('the simulated market', () => {
  test('has the same bytes for the same seed', () => {
    expect(texts(SHORT)).toEqual(market);
  });

  test('has other prices for another seed', () => {
    const other = texts({ ...SHORT, seed: 2 });
    for (const table of ['bonds', 'prices', 'fx', 'closes'])
      expect(other[`simulated-${table}.csv`] === market[`simulated-${table}.csv`], table).toBe(false);
  });

  test('has every type of event, however short it is', () => {
    const missing = [...BOND_EVENT_TYPES, ...EQUITY_EVENT_TYPES].filter((type) => eventsOf(type).length === 0);
    expect(missing).toEqual([]);
  });

  test('has events to come, and only such as are announced', () => {
    const coming = rows('events').filter(({ date }) => date > '2024-05-15');
    expect(coming.length).toBeGreaterThan(2);
    expect(coming.filter(({ announced }) => announced === '' || announced > '2024-05-15')).toEqual([]);
  });

  test('marks every security as simulated, under a valid check digit', () => {
    const securities = [...rows('bonds'), ...rows('equities')];
    expect(securities.length).toBeGreaterThan(500);
    expect(
      securities.filter(({ id, name }) => !(/^..SIM/.test(id) && isValidIsin(id) && name.startsWith('Sim '))),
    ).toEqual([]);
  });

  test('quotes every ask above a positive bid', () => {
    expect(rows('prices').filter(({ bid, ask }) => !(Number(bid) > 0 && Number(ask) > Number(bid)))).toEqual([]);
  });

  test('prices a called bond at its call price', () => {
    const [{ id, date, price }] = eventsOf('redemption').filter((event) => event.price !== '100');
    const { bid, ask } = rows('prices').find((row) => row.id === id && row.date === date);
    expect((Number(bid) + Number(ask)) / 2).toBeCloseTo(Number(price), 2);
  });

  test('halves the close on the day of a two-for-one split', () => {
    const { id, date } = eventsOf('split').find(({ ratio }) => ratio === '2');
    const closes = rows('closes').filter((row) => row.id === id);
    const at = closes.findIndex((row) => row.date === date);
    expect(closes[at].close / closes[at - 1].close).toBeCloseTo(0.5, 1);
  });

  test('sells the yen forward at a premium, since its rates are below the dollar’s', () => {
    const { spot, forward_3m } = rows('fx').find(({ quote }) => quote === 'JPY');
    expect(400 * (spot / forward_3m - 1)).toBeGreaterThan(4.5);
    expect(400 * (spot / forward_3m - 1)).toBeLessThan(6);
  });

  test('makes only the tables that the parts need', () => {
    expect(Object.keys(texts({ ...SHORT, parts: ['banks'] })).sort()).toEqual(
      ['attributes', 'closes', 'equities', 'events', 'floats', 'fx'].map((table) => `simulated-${table}.csv`),
    );
  });

  test('refuses a range too short for its events', () => {
    expect(() => generateDemo({ from: SHORT.from, to: SHORT.from + 20 })).toThrow(/from 2024-01-15 to 2024-02-04/);
  });
});
