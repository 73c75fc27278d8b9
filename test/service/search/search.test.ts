import { expect, test } from 'vitest';
import { builtInDefinitions } from '../../../data/definitions.ts';
import { search } from '../../../service/search/search.ts';
import { imported } from '../../support/imported.ts';
import { csvFiles, twoBanks } from '../../support/two-banks.ts';

const BONDS = `id,isin,name,currency,coupon,maturity_date,valid_from
B1,XS0000000009,Ørkla Kraft 2% 2031,EUR,2,2031-05-04,
B2,,Old Name 3% 2032,EUR,3,2032-05-04,
B2,,New Name 3% 2032,EUR,3,2032-05-04,2025-01-06
B3,,日本国債 1% 2035,JPY,1,2035-03-20,
OAT,,Oats Mill 4% 2030,EUR,4,2030-05-04,
`;
const workspace = () => imported(csvFiles({ ...twoBanks(), 'bonds.csv': BONDS }));

test('every index comes first for each of its names and identifiers', async () => {
  const session = await workspace();
  for (const { id, name, identifiers } of builtInDefinitions())
    for (const text of [id, name, `Solactive ${name} Index`, ...Object.values(identifiers)])
      expect([text, search(session, text.toLowerCase()).hits[0].id]).toEqual([text, id]);
});

test('an ISIN printed with the letter O is found, and put right', async () => {
  const session = await workspace();
  expect(search(session, 'DE000SLOPQX0').hits).toMatchObject([
    { id: 'SOLSOVG7', note: expect.stringMatching(/letter O.*right ISIN.* is DE000SL0PQX0/) },
  ]);
  expect(search(session, 'DE000SL0PQX0').hits[0].note).toBeUndefined();
});

test.each([
  ['BANQUE GENERALE', 'AAA'],
  ['générale', 'AAA'],
  [' bbb ', 'BBB'],
  ['xs0000000009', 'B1'],
  ['2031 orkla', 'B1'],
  ['old name', 'B2'],
  ['国債', 'B3'],
  ['oat', 'OAT'],
  ['german 20y', 'SOLDE20E'],
])('%s finds %s first', async (text, id) => {
  expect(search(await workspace(), text).hits[0].id).toBe(id);
});

test('nothing typed lists the indices, and nonsense finds nothing', async () => {
  const session = await workspace();
  expect(['', 'Solactive', 'zzzz', '%'].map((text) => search(session, text).count)).toEqual([33, 33, 0, 0]);
});
