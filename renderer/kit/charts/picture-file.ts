// Saves a chart as a PNG file, as it is on screen, under a heading that lets it stand alone in a slide.

const SHARPNESS = 2;
const MARGIN = 20;
const HEADING = 48;
const FOOTER = 24;
const FONT = "'Inter Variable', 'Segoe UI', Arial, sans-serif";
const DRAWN = [
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-opacity',
  'stroke-width',
  'stroke-dasharray',
  'opacity',
  'paint-order',
  'font-size',
  'font-weight',
];

/** An image cannot read the page's style sheets, so each element takes its computed style along. */
async function imageOf(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...copy.querySelectorAll('*')];
  for (const [at, element] of [svg, ...svg.querySelectorAll('*')].entries()) {
    const style = getComputedStyle(element);
    for (const name of DRAWN) copies[at].setAttribute(name, style.getPropertyValue(name));
  }
  copy.removeAttribute('style');
  copy.setAttribute('font-family', FONT);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await image.decode();
  return image;
}

export interface Caption {
  title: string;
  subtitle: string;
  /** Lines under the picture. */
  notes: readonly string[];
}

/** Draws each SVG of `frame`, and each element marked `data-text`, where it stands. */
export async function pictureFile(frame: HTMLElement, { title, subtitle, notes }: Caption): Promise<Blob> {
  const box = frame.getBoundingClientRect();
  const [width, height] = [box.width + 2 * MARGIN, box.height + HEADING + FOOTER / 2 + 16 * notes.length + MARGIN];
  const canvas = new OffscreenCanvas(width * SHARPNESS, height * SHARPNESS);
  const pen = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  const colour = (name: string): string => getComputedStyle(frame).getPropertyValue(`--${name}`);
  const write = (text: string, x: number, y: number, font: string, ink: string): void => {
    Object.assign(pen, { font: `${font} ${FONT}`, fillStyle: ink, textBaseline: 'middle' });
    pen.fillText(text, x, y, width - x - MARGIN);
  };
  const placeOf = (element: Element): DOMRect => {
    const { left, top, width: across, height: down } = element.getBoundingClientRect();
    return new DOMRect(left - box.left + MARGIN, top - box.top + HEADING + MARGIN / 2, across, down);
  };
  pen.scale(SHARPNESS, SHARPNESS);
  pen.fillStyle = colour('surface');
  pen.fillRect(0, 0, width, height);
  write(title, MARGIN, MARGIN, '600 15px', colour('ink'));
  write(subtitle, MARGIN, MARGIN + 20, '12px', colour('muted'));
  for (const text of frame.querySelectorAll('[data-text]')) {
    const { x, y, height: line } = placeOf(text);
    write(text.textContent, x, y + line / 2, '12px', getComputedStyle(text).color);
  }
  const drawings = [...frame.querySelectorAll('svg')].map((svg) => ({ image: imageOf(svg), place: placeOf(svg) }));
  for (const { image, place } of drawings) pen.drawImage(await image, place.x, place.y, place.width, place.height);
  for (const [at, note] of notes.entries())
    write(note, MARGIN, box.height + HEADING + FOOTER + 16 * at, '11px', colour('muted'));
  return canvas.convertToBlob({ type: 'image/png' });
}
