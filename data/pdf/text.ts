import type { Content } from 'pdfmake/interfaces.js';
import { lettered } from './fonts.ts';
import { COLOUR, GUTTER, SIZE } from './style.ts';

export const SECTION_GAP = 16;

export function heading(title: string, note?: string): Content {
  return {
    stack: [
      lettered(title, { fontSize: SIZE.heading, bold: true }),
      ...(note === undefined
        ? []
        : [lettered(note, { fontSize: SIZE.table, color: COLOUR.muted, margin: [0, 1, 0, 0] })]),
    ],
    margin: [0, 0, 0, 4],
  };
}

export function paragraph(text: string): Content {
  return lettered(text, { lineHeight: 1.2, margin: [0, 0, 0, 5] });
}

/** A heading stays with the first of its parts. */
export function section(title: string, note: string | undefined, parts: Content[]): Content {
  return {
    stack: [{ stack: [heading(title, note), ...parts.slice(0, 1)], unbreakable: true }, ...parts.slice(1)],
    margin: [0, SECTION_GAP, 0, 0],
  };
}

/** A section with nothing in it takes one line. */
export function emptySection(title: string, text: string): Content {
  const quiet = lettered(`   ${text}`, { fontSize: 9, bold: false, color: COLOUR.muted });
  return { text: [lettered(title), quiet], fontSize: SIZE.heading, bold: true, margin: [0, SECTION_GAP - 4, 0, 0] };
}

export function bullet(text: string): Content {
  return {
    columns: [
      { text: '•', width: 10, color: COLOUR.caution },
      { width: '*', stack: [paragraph(text)] },
    ],
  };
}

export function warningBox(texts: readonly string[]): Content {
  return {
    table: {
      widths: ['*'],
      body: texts.map((text) => [
        lettered(text, { color: COLOUR.caution, fillColor: COLOUR.cautionWash, margin: [4, 3, 4, 3] }),
      ]),
    },
    layout: { hLineWidth: () => 0, vLineWidth: (at) => (at === 0 ? 2 : 0), vLineColor: () => COLOUR.caution },
    margin: [0, 10, 0, 0],
  };
}

export function sideBySide(left: Content, right: Content): Content {
  return {
    columns: [left, right].map((part) => ({ width: '*', stack: [part] })),
    columnGap: GUTTER,
    unbreakable: true,
  };
}

export interface Tile {
  label: string;
  value: string;
  notes: readonly string[];
}

const MOST_TILES_IN_A_ROW = 4;

/** Headline figures, in rows of equal length. */
export function tiles(all: readonly Tile[]): Content {
  const across = Math.ceil(all.length / Math.ceil(all.length / MOST_TILES_IN_A_ROW));
  const cell = (tile: Tile | undefined): Content =>
    tile === undefined
      ? ''
      : {
          stack: [
            lettered(tile.label, { fontSize: SIZE.table, color: COLOUR.muted }),
            lettered(tile.value, { fontSize: 14, bold: true, margin: [0, 1, 0, 1] }),
            ...tile.notes.map((note) => lettered(note, { fontSize: SIZE.small, color: COLOUR.muted })),
          ],
          margin: [4, 4, 2, 4],
        };
  const rows = Array.from({ length: Math.ceil(all.length / across) }, (_unused, row) =>
    Array.from({ length: across }, (_each, at) => cell(all.at(row * across + at))),
  );
  return {
    table: { widths: rows[0].map(() => '*'), body: rows, dontBreakRows: true },
    layout: {
      hLineWidth: () => 3,
      vLineWidth: (at) => (at === 0 || at === across ? 0 : 3),
      hLineColor: () => 'white',
      vLineColor: () => 'white',
      fillColor: () => COLOUR.panel,
    },
  };
}
