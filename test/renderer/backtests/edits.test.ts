import { expect, test } from 'vitest';
import { describeCalculation } from '../../../core/definition/describe.ts';
import { nameNotes } from '../../../core/definition/name-notes.ts';
import { STARTING_OPTIONS } from '../../../core/definition/starting-options.ts';
import { COUNTRY_SPECIFIC_SCREENS } from '../../../core/formulas/yield/home-market.ts';
import { builtInDefinition, builtInDefinitions, definitionInText } from '../../../data/definitions.ts';
import { DraftText } from '../../../renderer/backtests/editor/draft-text.ts';
import {
  addCap,
  addScreen,
  HEDGE_RATIO,
  removeCap,
  setCountry,
  setCurrency,
  setOptional,
  setRule,
  TRADING_COST,
} from '../../../renderer/backtests/editor/edits.ts';
import { newScreens } from '../../../renderer/backtests/editor/screen-forms.ts';

function edited(text: string, edit: (draft: DraftText) => void) {
  const draft = new DraftText(text);
  edit(draft);
  return draft.toString();
}

const read = (text: string) => definitionInText({ name: 'draft', text }).definition;
const changed = (id: string, edit: (draft: DraftText) => void) => read(edited(builtInDefinition(id).yaml(), edit));

test('a change goes to the parameter that stands there, and every comment stays', () => {
  const text = '# Mine\nparameters:\n  # Why\n  cap: 0.1 # as agreed\ncaps:\n  - { by: issuer, max: $cap } # binds\n';
  expect(edited(text, (draft) => draft.set(['caps', 0, 'max'], 0.05))).toBe(text.replace('0.1', '0.05'));
});

test('what the form adds is a parameter of its own, which goes when it does', () => {
  const first = builtInDefinition('SOLCAUTR').yaml();
  const added = edited(first, (draft) => {
    addCap(draft, 'issuer', 0.1);
    setOptional(draft, HEDGE_RATIO, 0.5);
    setOptional(draft, TRADING_COST, 5);
  });
  expect(read(added).parameters).toMatchObject({ issuer_cap: 0.1, hedge_ratio: 0.5, trading_cost_bp: 5 });
  const removed = edited(added, (draft) => {
    removeCap(draft, ['caps', 0]);
    for (const optional of [HEDGE_RATIO, TRADING_COST]) setOptional(draft, optional, '');
  });
  expect(removed).toBe(edited(first, () => undefined));
});

test('a rule that goes takes its parameter and the reading of it along', () => {
  const { parameters, readings } = changed('SOLSOVG7', (draft) =>
    setRule(draft, ['sleeves', 0, 'weighting'], 'equal', STARTING_OPTIONS),
  );
  expect(parameters).not.toHaveProperty('weight_by');
  expect(readings.flatMap(({ parameter }) => parameter ?? [])).toEqual(['pick', 'max_price_age_days']);
});

test.each(['SOLSOVG7', 'SOLSG7CH', 'SOLCASTR', 'SOLENADM', 'SOLCBEW'])('%s takes all that the form offers it', (id) => {
  const screens = newScreens({ holds: id === 'SOLCBEW' ? 'stock' : 'bond', fields: {}, named: [] }).filter(
    ({ entry }) => entry.rule !== 'field',
  );
  const definition = changed(id, (draft) => {
    const sleeves = draft.items(['sleeves']);
    for (const screen of screens) addScreen(draft, sleeves, screen);
    for (const sleeve of sleeves) setRule(draft, [...sleeve, 'weighting'], 'equal', STARTING_OPTIONS);
    addCap(draft, 'security', 0.25);
    setRule(draft, ['schedule'], 'nth-weekday', STARTING_OPTIONS);
    draft.set(['currency'], 'USD');
    draft.set(['pricing', 'return'], 'price');
    setOptional(draft, TRADING_COST, 5);
  });
  for (const sleeve of definition.sleeves)
    expect(sleeve.screens.slice(-screens.length).map(({ rule }) => rule)).toEqual(
      screens.map(({ entry }) => entry.rule),
    );
  expect(
    describeCalculation(definition)
      .map(({ text }) => text)
      .join(),
  ).toMatch(/second Friday.*into USD.*price return.*25% for each security.*5 basis points/);
});

test.each(['SOLFR10E', 'SOLEU10Y', 'FSOFIB10'])(
  "another country brings its currency and calendar to %s, without the old one's screens",
  (id) => {
    const market = {
      country: 'GB',
      name: '',
      currency: 'GBP',
      calendar: ['XLON'],
      issuerTypes: ['sovereign'],
      drops: COUNTRY_SPECIFIC_SCREENS,
      fixings: ['gmt-1100'],
    };
    const [mine, gilts] = [changed(id, (draft) => setCountry(draft, market)), builtInDefinition('SOLGB10E').definition];
    const { currency, calendar, pricing, parameters } = gilts;
    expect(mine).toMatchObject({ currency, calendar, pricing, parameters });
    expect(mine.sleeves[0].screens.map(({ needs }) => needs)).toEqual(
      gilts.sleeves[0].screens.map(({ needs }) => needs),
    );
    expect(mine.decision_point).toBeUndefined();
  },
);

test('a name follows the currency, and one that the rules have left behind is noted', () => {
  const inDollars = (name: string) =>
    changed('SOLSOVG7', (draft) => {
      draft.set(['name'], name);
      setCurrency(draft, 'USD');
    });
  expect(inDollars('G7 Government Bond CAD TR (copy)').name).toBe('G7 Government Bond USD TR (copy)');
  expect(nameNotes(inDollars('EUR bonds in CAD'))).toEqual([]);
  expect(nameNotes(inDollars('CAD corporates'))).toEqual(['The name says CAD, but the levels are in USD.']);
  const stripped = changed('SOLSG7CH', (draft) => {
    setOptional(draft, HEDGE_RATIO, '');
    draft.set(['pricing', 'return'], 'price');
  });
  expect(nameNotes(stripped)).toEqual([expect.stringContaining('says TR'), expect.stringContaining('says hedged')]);
  expect(builtInDefinitions().flatMap(nameNotes)).toEqual([]);
});
