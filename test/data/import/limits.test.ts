import { spawnSync } from 'node:child_process';
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constants, deflateRawSync, gzipSync } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { linesOf, workbook } from '../../support/importer.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const HEADER = 'date,id,price\n';
const ROW = '2026-01-05,XA1,99.5\n';
const many = (count: number, make: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => make(at)).join('');
const zipOf = (files) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))));

/** The zip with another unpacked size in its first entry's header. */
function claiming(size: number, zip: Buffer) {
  zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + 24);
  return zip;
}

function workbookWith(bookType: string, part: string, change: (xml: string) => string) {
  const parts = unzipSync(workbook({ Prices: [['date', 'id', 'price']] }, { bookType }));
  return zipOf(Object.assign({ [part]: '' }, parts, { [part]: change(Buffer.from(parts[part]).toString()) }));
}

const sheetWith = (rows: string) =>
  workbookWith('xlsx', 'xl/worksheets/sheet1.xml', (xml) => xml.replace('</sheetData>', `${rows}$&`));
const laughs = many(9, (at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`);

function cases() {
  const bomb = Buffer.concat(Array(3000).fill(gzipSync(Buffer.alloc(1e6, ROW))));
  const repeats = (attribute: string) => ` table:number-${attribute}-repeated="1000000" `;
  return {
    'huge.csv': [HEADER, 'more than 2 GB'],
    'huge.xml': [`<?xml version="1.0"?><a>${' '.repeat(200_000)}\n`, 'more than 100 MB of XML'],
    'rows.csv': [HEADER + '\n'.repeat(3e7), 'more than 30 million rows'],
    'columns.csv': [`${HEADER}${','.repeat(20_000)}\n`, 'line 2 has more than 20,000 columns'],
    'cells.csv': [`${','.repeat(19_999)}\n${ROW.repeat(30_000)}`, 'more than 500 million cells'],
    'cell.csv': [`${HEADER}${'x'.repeat(200_000)}\n`, 'a cell on line 2 is longer than 100 kB'],
    'quote.csv': [`${HEADER}${ROW}"${ROW.repeat(20_000)}`, 'a cell on line 3 is longer than 100 kB'],
    'line.csv': [HEADER + `${'x'.repeat(9999)},`.repeat(1100), 'line 2 is longer than 10 MB'],
    'amounts.csv': [`date,id,amount\n${'1,A,1\n'.repeat(2_000_001)}`, 'more than 2 million rows of amounts'],
    'bad.csv': [HEADER + '2026-01-05,XA1,-1\n'.repeat(250_000), 'more than 200,000 bad rows'],
    'bomb.gz': [gzipSync(bomb), 'more than 200 times its size'],
    'bomb.zip': [
      zipOf({ 'a.gz': bomb.subarray(0, bomb.length / 100), 'b.gz': bomb.subarray(0, bomb.length / 100) }),
      'more than 200 times its size',
    ],
    'nested.zip': [[1, 2, 3, 4].reduce((inner) => zipOf({ 'a.zip': inner }), HEADER + ROW), 'inside 3 others'],
    'modest.zip': [claiming(100, zipOf({ 'a.csv': ROW.repeat(50_000) })), 'larger than its header says'],
    'boastful.zip': [claiming(4e9, zipOf({ 'a.csv': HEADER + ROW })), 'more than 2 GB'],
    'modest.xlsx': [claiming(100, sheetWith(' '.repeat(1e6))), 'larger than its header says'],
    'boastful.xlsx': [claiming(4e8, sheetWith('')), 'unpacks to more than 300 MB'],
    'far.xlsx': [sheetWith('<row r="999999999"><c r="A999999999"><v>1</v></c></row>'), 'more than 2 million rows'],
    'sparse.xlsx': [
      sheetWith(many(700, (at) => `<row r="${at + 2}"><c r="XFD${at + 2}"><v>1</v></c></row>`)),
      'more than 10 million cells',
    ],
    'repeats.ods': [
      workbookWith('ods', 'content.xml', (xml) =>
        xml.replace('<table:table-row', `$&${repeats('rows')}`).replace('<table:table-cell', `$&${repeats('columns')}`),
      ),
      'more than 10 million cells',
    ],
    'merged.xml': [
      workbook({ Prices: [['date']] }, { bookType: 'xlml' })
        .toString()
        .replace('<Cell', '$& ss:MergeAcross="9999" ss:MergeDown="999999" '),
      'more than 10 million cells',
    ],
    'span.html': ['<table><tr><td colspan="999999999">a</td><td>b</td></tr></table>', 'more than 20,000 columns'],
    'deep.xml': ['<a>'.repeat(5000) + '</a>'.repeat(5000), 'nested more than 100 deep'],
    'fields.xml': [`<a>${many(4000, (at) => `<r a${at}="1" b="1"/>`)}</a>`, 'more than 10 million cells'],
    'entities.xml': [
      `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e0 "9">${laughs}]><a><r date="2026-01-05" id="XA1" price="&e9;"/></a>`,
      'value "&e9;": This is not a number',
    ],
  };
}

test('a file past a limit is refused with its reason, in a process with little memory', () => {
  const folder = temporaryFolder();
  const all = Object.entries(cases());
  for (const [name, [content]] of all) writeFileSync(join(folder, name), content);
  truncateSync(join(folder, 'huge.csv'), 2.1e9);
  truncateSync(join(folder, 'huge.xml'), 1.01e8);
  const child = spawnSync(
    process.execPath,
    ['--max-old-space-size=300', '--expose-gc', join(import.meta.dirname, 'import-each.ts'), folder],
    { encoding: 'utf8', timeout: 110_000, killSignal: 'SIGKILL' },
  );
  expect(child.status, child.stderr).toBe(0);
  const { messages, megabytes } = JSON.parse(child.stdout);
  expect(messages).toEqual(Object.fromEntries(all.map(([name, [, words]]) => [name, expect.stringContaining(words)])));
  expect(megabytes).toBeLessThan(700);
});

test('a zip with 64-bit sizes is read', async () => {
  // Written by Python's zipfile with ZIP64_LIMIT = 1.
  const zip = Buffer.from(
    'UEsDBC0AAAAIAM9RlV0Ry8du//////////8FABQAcC5jc3YBABAAIgAAAAAAAAAkAAAAAAAAAEtJLEnVyUzRKSjKTE7lMjIwMtM1MNQ1MNWJcDTUsbTUM+UCAFBLAQItAy0AAAAIAM9RlV0Ry8du//////////8FABQAAAAAAAAAAACAAQAAAABwLmNzdgEAEAAiAAAAAAAAACQAAAAAAAAAUEsGBiwAAAAAAAAALQAtAAAAAAAAAAAAAQAAAAAAAAABAAAAAAAAAEcAAAAAAAAAWwAAAAAAAABQSwYHAAAAAKIAAAAAAAAAAQAAAFBLBQYAAAAAAQABAEcAAABbAAAAAAA=',
    'base64',
  );
  expect(await linesOf('prices', zip)).toEqual(['2026-01-05 XA1 99.5']);
});

describe('a gzip of 2.6 GB of prices is refused within 150 MB and a few seconds of work', () => {
  const block = Buffer.from(many(100_000, (at) => `2026-01-05,XA${at % 7},99.${at % 9}\n`));
  const copies = Math.ceil(2.6e9 / block.length);
  const deflated = deflateRawSync(block, { finishFlush: constants.Z_FULL_FLUSH, level: 2 });
  const size = Buffer.from(Uint32Array.of(0, copies * block.length).buffer);

  test.each([
    [
      'that states its size',
      [gzipSync('').subarray(0, 10), ...Array(copies).fill(deflated), deflateRawSync(''), size],
      4,
    ],
    ['in many parts, which hide it', Array(copies).fill(gzipSync(block, { level: 2 })), 40],
  ])('%s', (_, parts, cpuSeconds) => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'prices.csv.gz'), Buffer.concat(parts));
    const child = spawnSync(process.execPath, ['--expose-gc', join(import.meta.dirname, 'import-each.ts'), folder], {
      encoding: 'utf8',
    });
    const { messages, megabytes, loaded, seconds } = JSON.parse(child.stdout);
    expect(messages['prices.csv.gz']).toContain('unpacks to more than 2 GB');
    expect(megabytes - loaded).toBeLessThan(150);
    expect(seconds).toBeLessThan(cpuSeconds);
  });
});
