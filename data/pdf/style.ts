/** A4, in points. */
export const PAGE = { width: 595.28, side: 44, top: 58, bottom: 52 };
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.side;
export const GUTTER = 22;

export const COLOUR = {
  ink: '#1b2330',
  muted: '#5a6575',
  line: '#c9d0da',
  faint: '#e8ebf0',
  panel: '#f4f6f9',
  accent: '#2458c5',
  positive: '#11703f',
  positiveWash: '#e4f5eb',
  negative: '#b92b27',
  negativeWash: '#fdecea',
  caution: '#835400',
  cautionWash: '#fdf2d9',
};

export const SIZE = { title: 19, heading: 11, body: 10, table: 8, small: 7.5 };
