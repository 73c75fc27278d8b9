import { expect, test } from 'vitest';
import { GLOSSARY, meaningOf } from '../../../renderer/kit/glossary.ts';

test('a label finds its term whatever its case, number or unit', () => {
  expect(meaningOf('yields (%)')).toBe(GLOSSARY.Yield.meaning);
  expect(meaningOf('Accrued')).toBe(GLOSSARY['Accrued interest'].meaning);
  expect(meaningOf('Yield curve')).toBeUndefined();
  expect(meaningOf('constructor')).toBeUndefined();
});

test('each term has one sentence, and no label has two meanings', () => {
  for (const [term, { meaning, also = [] }] of Object.entries(GLOSSARY)) {
    expect(meaning).toMatch(/^[A-Z](?!.*\. ).*\.$/);
    for (const label of [term, ...also]) expect(meaningOf(label)).toBe(meaning);
  }
});
