import type { Content, ContentText } from 'pdfmake/interfaces.js';
import { fontFiles, lettered } from './fonts.ts';
import { COLOUR, PAGE, SIZE } from './style.ts';

export interface PdfDocument {
  title: string;
  /** On every page: the running title, a label that must not be missed, and the lines of small print. */
  header: string;
  label: string | null;
  footer: readonly string[];
  content: Content[];
}

function band(left: Content, right: ContentText, top: number): Content {
  return {
    columns: [
      { width: '*', stack: [left] },
      { ...right, width: 110, alignment: 'right' },
    ],
    margin: [PAGE.side, top, PAGE.side, 0],
    fontSize: SIZE.small,
    color: COLOUR.muted,
  };
}

export async function writePdf({ title, header, label, footer, content }: PdfDocument): Promise<Uint8Array> {
  const { default: pdfmake } = await import('pdfmake');
  const fonts = fontFiles();
  const paths = Object.values(fonts).flatMap((family) => Object.values(family) as unknown[]);
  pdfmake.setFonts(fonts);
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => paths.includes(path));
  const document = pdfmake.createPdf({
    info: { title, creator: 'Index Workbench', producer: 'Index Workbench' },
    language: 'en-GB',
    pageSize: 'A4',
    pageMargins: [PAGE.side, PAGE.top, PAGE.side, PAGE.bottom],
    defaultStyle: { font: 'Latin', fontSize: SIZE.body, color: COLOUR.ink },
    header: () =>
      band(lettered(header), lettered(label?.toUpperCase() ?? '', { bold: true, color: COLOUR.caution }), 26),
    footer: (page, pages) =>
      band(
        footer.map((line) => lettered(line)),
        { text: `Page ${page} of ${pages}` },
        14,
      ),
    content,
  });
  return new Uint8Array(await document.getBuffer());
}
