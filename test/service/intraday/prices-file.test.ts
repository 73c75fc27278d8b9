import { expect, test } from 'vitest';
import { readPricesFile } from '../../../service/intraday/prices-file.ts';

const read = (content) =>
  readPricesFile({ name: 'latest.csv', bytes: Buffer.from(content) }).map(({ id, price }) => `${id} ${price}`);

test.each([
  ['the clean form', 'id,price\nAAA,101.25\nBBB,49.5\n'],
  ['no last line break', 'id,price\nAAA,101.25\nBBB,49.50'],
  ['a BOM and other names', '\ufeffSymbol,PX_LAST\r\nAAA,101.25\r\nBBB,49.5\r\n'],
  ["yesterday's close beside the last price", 'Close,Ticker,Last,Volume\n99,AAA,101.25,5\n48,BBB,49.5,7'],
  ['UTF-16', Buffer.from('\ufeffTicker\tClose\nAAA\t101.25\nBBB\t49.5\n', 'utf16le')],
  ['decimal commas', 'Ticker;Last\nAAA;101,25\nBBB;49,5\n'],
  ['three decimals after a comma', 'Ticker;Last\nAAA;101,250\nBBB;49,500\n'],
  ['a title and a footnote', 'Banks monitor\n\nid,Last (CAD)\nAAA,$101.25\nBBB,49.5\nSource: terminal\n'],
  ['a separator after each row', 'id,price\nAAA,101.25,\nBBB,49.5,\n'],
])('%s is read', (_name, content) => {
  expect(read(content)).toEqual(['AAA 101.25', 'BBB 49.5']);
});

test('what is no price is left without one', () => {
  const prices = read('id,price\nA,N/A\nB,\nC,0\nD,-4\nE,2%\nF,#N/A Requesting Data...\nNA,7.25\nG,N/A');
  expect(prices).toEqual(['A null', 'B null', 'C null', 'D null', 'E null', 'F null', 'NA 7.25', 'G null']);
});

test.each([
  ['', /is empty/],
  ['id,pri', /no header with an id and a price/],
  ['id,price\n', /header but no prices/],
  ['id,price\nAAA,101.25\nBB', /line 3: the row has 1 cell/],
  ['id,price\nTSX:AAA,101.25\nTSX:BB', /line 3: the row has 1 cell/],
  ['name,id,price\nAlpha,AAA,101.25\nBank of Be', /line 3: the row has 1 cell/],
  ['id,price\nAAA,101,25\nBBB,49.50\n', /line 2: the row has 3 cells/],
  ['id,price\nAAA,101.25\n"BBB","49', /line 3 is never closed/],
  ['id,price\nAAA,101.25\nBBB,4', /line 3.*"4".*cut short/],
  ['id;price\nAAA;101.25\nBBB;49,5\n', /both a decimal point/],
])('%j is refused', (content, cause) => {
  expect(() => read(content)).toThrow(cause);
});

test('wherever the writing stops after the first row, no price is misread', () => {
  const whole = 'Ticker,Last\nAAA,101.25\nBBB,49.75\nCCC,1234.56\n';
  let refused = 0;
  for (let end = whole.indexOf('BBB'); end <= whole.length; end += 1) {
    let prices = [];
    try {
      prices = read(whole.slice(0, end));
    } catch {
      refused += 1;
    }
    expect(prices).toEqual(read(whole).slice(0, prices.length));
  }
  expect(refused).toBe(18);
});
