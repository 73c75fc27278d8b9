import type { Blob } from 'node:buffer';
import type { Stream } from 'node:stream';
import type { Feature } from 'write-excel-file/node';
import { getCellAddress, sanitizeTextContent } from 'write-excel-file/utility';

/** How one sheet prints: always on A4, one page wide. */
export interface PrintSetup {
  sheet: string;
  isLandscape: boolean;
  /** Its first row is repeated on each page. */
  hasHeader: boolean;
  /** The part that prints, if not the whole. Rows count from 1. */
  area?: { columns: number; firstRow: number; lastRow: number } | undefined;
  /** Printed beside the sheet's name, to say what the area leaves out. */
  note?: string | undefined;
}

/** In a header, "&" starts a code. Excel refuses a header of more than 255 characters. */
const literal = (text: string): string => text.slice(0, 100).replaceAll('&', '&&');

function withSetup(xml: string, { sheet, isLandscape, note }: PrintSetup, label: string, footer: string): string {
  const top = `&L${literal(sheet)}${note === undefined ? '' : `: ${literal(note)}`}&R${literal(label)}`;
  const setup =
    '<pageMargins left="0.4" right="0.4" top="0.7" bottom="0.6" header="0.3" footer="0.3"/>' +
    `<pageSetup paperSize="9" orientation="${isLandscape ? 'landscape' : 'portrait'}" fitToWidth="1" fitToHeight="0"/>` +
    `<headerFooter><oddHeader>${sanitizeTextContent(top)}</oddHeader>` +
    `<oddFooter>${sanitizeTextContent(`&L${literal(footer)}&RPage &P of &N`)}</oddFooter></headerFooter>`;
  return xml
    .replace(/<worksheet[^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>')
    .replace('</worksheet>', () => `${setup}</worksheet>`);
}

function definedNames({ sheet, hasHeader, area }: PrintSetup, position: number): string[] {
  const name = (kind: string, range: string): string =>
    `<definedName name="_xlnm.${kind}" localSheetId="${position}">${sanitizeTextContent(`'${sheet}'!${range}`)}</definedName>`;
  const lastColumn = area && getCellAddress(0, area.columns - 1).replace(/\d+/, '');
  return [
    ...(area ? [name('Print_Area', `$A$${area.firstRow}:$${lastColumn ?? ''}$${area.lastRow}`)] : []),
    ...(hasHeader ? [name('Print_Titles', '$1:$1')] : []),
  ];
}

/** For sheets with no images and no page set-up of their own, since the set-up is put at the end of each one's XML. */
export function printing(
  setups: readonly PrintSetup[],
  label: string,
  footer: string,
): Feature<Stream | Buffer | Blob> {
  const names = `<definedNames>${setups.flatMap(definedNames).join('')}</definedNames>`;
  return {
    files: {
      transform: {
        'xl/worksheets/sheet{id}.xml': {
          transform: (xml, _options, { sheetIndex }) => withSetup(xml, setups[sheetIndex], label, footer),
        },
        'xl/workbook.xml': { transform: (xml) => xml.replace('<definedNames/>', () => names) },
      },
    },
  };
}
