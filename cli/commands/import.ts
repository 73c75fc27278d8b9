import { InvalidArgumentError, Option } from 'commander';
import { DATE_ORDERS, DECIMAL_MARKS, DIRECTIONS, PRICE_BASES } from '../../data/import/choices.ts';
import { TABLE_NAMES } from '../../data/tables.ts';
import type { IwbCommand } from '../command.ts';
import type { ImportOptions } from '../import/run-import.ts';
import { countingNumber, repeated, workspaceOption } from '../options.ts';

function pairs(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const at = text.lastIndexOf('=');
  if (at < 1 || at === text.length - 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...earlier, [text.slice(0, at).trim()]: text.slice(at + 1).trim() };
}

const MARKS: Partial<Record<string, string>> = { '.': 'point', dot: 'point', ',': 'comma' };

function decimalMark(text: string): string {
  const mark = DECIMAL_MARKS.find((name) => name === (MARKS[text] ?? text));
  if (mark === undefined) throw new InvalidArgumentError('Write point or comma.');
  return mark;
}

function separator(text: string): string {
  if (text === 'tab' || text === '\\t') return '\t';
  if (text.length !== 1 || /["\r\n ]/.test(text))
    throw new InvalidArgumentError('Write one character other than a space or a quotation mark, or tab.');
  return text;
}

const lineNumber = countingNumber('Write a line number, from 1.');

export function addImport(program: IwbCommand): void {
  program
    .command('import')
    .description('read files or folders into a workspace, which is created if it is new')
    .argument('<paths...>', 'CSV, TSV, xlsx, xls, XML or JSON files, zip or gzip of those, or folders, in any order')
    .addOption(workspaceOption())
    .option('--dry-run', 'show what would be read and changed, and write nothing')
    .option('--skip-bad-rows', 'import the other rows, and keep the bad ones with their reasons')
    .option('--strict', 'store nothing if the data checks find an error in the new rows')
    .addOption(new Option('--table <name>', 'the table that the rows belong to').choices(TABLE_NAMES))
    .option('--column <header=column>', 'the column that a header fills, or "ignore" (repeatable)', pairs)
    .option('--keep <header>', 'keep this column as an attribute of each security (repeatable)', repeated)
    .option('--constant <column=value>', 'a value for a column that the file lacks (repeatable)', pairs)
    .option(
      '--map <header:value=meaning>',
      'what a value means; or "blank", or "skip" for its rows (repeatable)',
      pairs,
    )
    .option('--unit <column=unit>', 'one, thousand, million, billion, hundredth or fraction (repeatable)', pairs)
    .option('--values <column>', 'the column that the cells of a wide table fill, such as bid')
    .addOption(new Option('--date-order <order>', 'the order in a date such as 01/02/2026').choices(DATE_ORDERS))
    .option('--decimal <mark>', 'the decimal mark in a number such as 1,250: point or comma', decimalMark)
    .option('--time-zone <zone>', 'the zone whose days are meant by times in UTC, such as Europe/Berlin')
    .addOption(new Option('--prices <basis>', 'whether bond prices include accrued interest').choices(PRICE_BASES))
    .addOption(new Option('--direction <way>', 'whether FX rates are as their labels say').choices(DIRECTIONS))
    .option('--convert <day>', 'the day whose FX rates convert amounts stated in another currency, or "none"')
    .option('--encoding <name>', 'the code page of text that is not Unicode, such as windows-1250')
    .option('--separator <character>', 'the character between cells, or "tab"', separator)
    .option('--sheet <name>', 'read only this sheet of a workbook (repeatable)', repeated)
    .option('--header-line <number>', 'the line that holds the column names', lineNumber)
    .option('--mapping <file>', 'read with the mappings in this file (repeatable)', repeated)
    .option('--save-mapping <file>', 'write these choices to a file, and remember them in the workspace')
    .addExamples(
      'iwb import downloads/ -w bonds.iwb',
      'iwb import gilt-prices.xlsx Gilt_Issuance_History.csv eurofxref-hist.zip -w gilts.iwb',
      'iwb import quotes.csv -w bonds.iwb --date-order dmy --decimal comma --dry-run',
      'iwb import terms.xlsx -w bonds.iwb --column "Zins=coupon" --constant currency=EUR --save-mapping terms.json',
      'iwb import terms.xlsx -w bonds.iwb --keep Sector --keep "ESG score"',
      'iwb import search.xlsx -w bonds.iwb --map "Cpn Typ:FLAT TRADING=fixed"',
      'iwb import fund-holdings.csv -w bonds.iwb --constant parent=eur-corporate',
    )
    .action(async (paths: string[], options: ImportOptions) => {
      const { runImport } = await import('../import/run-import.ts');
      await runImport(paths, options);
    });
}
