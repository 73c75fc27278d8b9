import { inflateSync } from 'node:zlib';

const utf16 = (hex: string) => Buffer.from(hex.replaceAll(' ', ''), 'hex').swap16().toString('utf16le');

/** Each page's text without its spaces, by the fonts' own maps from glyphs to letters. A glyph that a font lacks is \0. */
export function pdfPages(bytes: Uint8Array): string[] {
  const file = Buffer.from(bytes).toString('latin1');
  const objects = new Map([...file.matchAll(/(\d+) 0 obj\n(.*?)\nendobj/gs)].map(([, id, body]) => [id, body]));
  const referred = (body: string, key: string) => objects.get(new RegExp(`/${key} (\\d+) 0 R`).exec(body)[1]);
  const stream = (body: string) =>
    inflateSync(Buffer.from(/stream\n(.*)\nendstream/s.exec(body)[1], 'latin1')).toString('latin1');
  const lettersOf = (font: string) =>
    [...stream(referred(font, 'ToUnicode')).matchAll(/\[(.*?)\]/g)].flatMap(([, list]) =>
      [...list.matchAll(/<(.*?)>/g)].map(([, hex]) => utf16(hex)),
    );
  const pageIds = [.../\/Kids \[(.*?)\]/.exec(file)[1].matchAll(/(\d+) 0 R/g)].map(([, id]) => id);
  return pageIds.map((id) => {
    const page = objects.get(id);
    const fonts = new Map(
      [...referred(page, 'Resources').matchAll(/\/(F\d+) (\d+) 0 R/g)].map(([, name, font]) => [
        name,
        lettersOf(objects.get(font)),
      ]),
    );
    let [text, letters] = ['', []];
    for (const [, font, glyphs] of stream(referred(page, 'Contents')).matchAll(/\/(F\d+) [\d.]+ Tf|<([\da-f]+)>/g)) {
      if (font) letters = fonts.get(font);
      else text += glyphs.replace(/.{4}/g, (glyph) => letters[parseInt(glyph, 16)]);
    }
    return text.replace(/\s/g, '');
  });
}
