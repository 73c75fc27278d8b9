import type { CanvasElement, Content, TableCell } from 'pdfmake/interfaces.js';
import { lettered, widthOf } from './fonts.ts';
import { COLOUR, SIZE } from './style.ts';

export interface PdfSeries {
  name: string;
  values: readonly (number | null)[];
}

export interface PdfChart {
  labels: readonly string[];
  series: readonly PdfSeries[];
  /** With its unit. */
  axis: string;
  width: number;
}

const BARS_HIGH = 8;
const PADDING = 3;
const KEY_WIDTH = 7;
/** From light to dark, so that the series differ in grey too. The last series has the last colour. */
const FILLS = ['#c06a12', '#12867d', '#b4bdca', COLOUR.accent];

/** A row for each label: its bars, from a common zero, and their values. */
export function barChart({ labels, series, axis, width }: PdfChart, format: (value: number | null) => string): Content {
  const fillOf = (at: number): string => FILLS.at((at - series.length) % FILLS.length) ?? COLOUR.accent;
  const all = series.flatMap(({ values }) => values.map((value) => value ?? 0));
  const [least, most] = [Math.min(0, ...all), Math.max(0, ...all)];
  const widest = (texts: readonly string[]): number => Math.max(...texts.map((text) => widthOf(text, SIZE.small))) + 2;
  const headerOf = ({ name }: PdfSeries): string => (series.length > 1 ? name : '');
  const labelWidth = Math.min(0.42 * width, widest(labels));
  const valueWidths = series.map((one) =>
    Math.max(widest([headerOf(one)]) + KEY_WIDTH, widest(one.values.map(format))),
  );
  const barWidth = width - labelWidth - valueWidths.reduce((total, each) => total + each + PADDING, PADDING);
  const xOf = (value: number): number => ((value - least) / (most - least || 1)) * barWidth;
  const high = BARS_HIGH / series.length;

  const bars = (row: number): CanvasElement[] =>
    series.flatMap(({ values }, at) => {
      if (!values[row]) return [];
      const [zero, end] = [xOf(0), xOf(values[row])];
      return {
        type: 'rect',
        x: Math.min(zero, end),
        y: 0.5 + at * high,
        w: Math.max(0.1, Math.abs(end - zero)),
        h: high,
        color: fillOf(at),
      };
    });
  const key = (one: PdfSeries, at: number): TableCell =>
    series.length === 1
      ? ''
      : {
          columnGap: 0,
          columns: [
            { width: valueWidths[at] - widest([one.name]) - KEY_WIDTH, text: '' },
            { width: KEY_WIDTH, canvas: [{ type: 'rect', x: 2, y: 2, w: 5, h: 5, color: fillOf(at) }] },
            { ...lettered(one.name, { color: COLOUR.muted, alignment: 'right' }), width: widest([one.name]) },
          ],
        };
  return {
    table: {
      widths: [labelWidth, barWidth, ...valueWidths],
      body: [
        [{ ...lettered(axis, { color: COLOUR.muted }), colSpan: 2 }, '', ...series.map(key)],
        ...labels.map((label, row) => [
          lettered(label),
          { canvas: bars(row) },
          ...series.map(({ values }) => lettered(format(values[row]), { alignment: 'right' })),
        ]),
      ],
    },
    layout: {
      hLineWidth: (at) => (at === 1 ? 0.5 : 0),
      hLineColor: () => COLOUR.line,
      vLineWidth: () => 0,
      paddingLeft: (at) => (at === 0 ? 0 : PADDING),
      paddingRight: () => 0,
      paddingTop: () => 1.5,
      paddingBottom: () => 1.5,
    },
    fontSize: SIZE.small,
  };
}
