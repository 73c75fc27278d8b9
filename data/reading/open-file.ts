import { Failure } from '../../core/failure.ts';
import type { Choices } from './choices.ts';
import { decode } from './formats/decode.ts';
import { delimitedSheet } from './formats/delimited.ts';
import { LIMITS, startsWith, tooLarge } from './formats/limits.ts';
import type { Tab } from './formats/workbook.ts';
import type { InputFile } from './sheet.ts';

const isZip = (bytes: Uint8Array): boolean =>
  startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0x50, 0x4b, 5, 6);
const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x1f, 0x8b);
const isOldWorkbook = (bytes: Uint8Array): boolean => startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0);

/** The files inside an archive, or null if this is none. Formats are told by their content, whatever the name. */
export async function filesInside(file: InputFile, room: number): Promise<InputFile[] | null> {
  if (!isZip(file.bytes) && !isGzip(file.bytes)) return null;
  const { gunzip, unzip } = await import('./formats/archive.ts');
  return isGzip(file.bytes) ? [gunzip(file)] : unzip(file, room);
}

async function tabsOfWorkbook(content: Uint8Array | string): Promise<Tab[]> {
  const { workbookTabs } = await import('./formats/workbook.ts');
  return workbookTabs(content);
}

async function tabsOfText(text: string, separator: string | undefined): Promise<Tab[]> {
  const head = text.slice(0, 4096).trimStart();
  if (head === '') throw new Failure('bad-input', 'The file is empty.', 'Download or save it again, or leave it out.');
  if (/^[[{]\s*["{]/.test(head)) throw new Failure('bad-input', 'This is JSON, not a table.', 'Save the data as CSV.');
  if (!/^<[?!\w][^>]*>(?![,;\t])/.test(head)) return [{ sheet: delimitedSheet(text, separator), hidden: false }];
  const isWebPage = /<(?:!doctype )?html|<table[^>]*>\s*<t(?:r|head|body)\b/i.test(head);
  if (isWebPage && !/<table/i.test(text))
    throw new Failure(
      'bad-input',
      'This is a web page without a table.',
      'The download may have failed: try it again.',
    );
  if (isWebPage || head.includes('urn:schemas-microsoft-com:office:spreadsheet'))
    return tabsOfWorkbook(text.trimStart());
  const { xmlSheet } = await import('./formats/xml.ts');
  return [{ sheet: xmlSheet(text), hidden: false }];
}

/** A file's sheets, and what there is to say about its encoding. */
export async function openFile(bytes: Uint8Array, choices: Choices): Promise<{ tabs: Tab[]; note: string | null }> {
  if (isZip(bytes) || isOldWorkbook(bytes)) return { tabs: await tabsOfWorkbook(bytes), note: null };
  const { text, note } = decode(bytes, choices.encoding);
  // Old DOS programs end a file with Ctrl-Z.
  const tabs = await tabsOfText(text.endsWith('\x1a') ? text.slice(0, -1) : text, choices.separator);
  for (const { sheet } of tabs) {
    if (sheet.rowCount > LIMITS.rows) throw tooLarge(`it has more than ${LIMITS.rows / 1e6} million rows`);
    for (let row = 0; row < sheet.rowCount; row += 1)
      if (sheet.width(row) > LIMITS.columns)
        throw tooLarge(`line ${sheet.line(row)} has more than ${LIMITS.columns} columns`);
  }
  return { tabs, note };
}
