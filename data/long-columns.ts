// Help for columns of millions of rows.

const STRETCH = 8192;
/** In bytes. Detaching any buffer makes V8 recompile its code for typed arrays. */
const WORTH_RELEASING = 2e7;

/**
 * Works through the rows a stretch at a time. V8 fully optimises a function that it calls often, but leaves one long
 * loop in slower code.
 */
export function inStretches(count: number, work: (start: number, end: number) => void): void {
  for (let start = 0; start < count; start += STRETCH) work(start, Math.min(count, start + STRETCH));
}

/** Frees a very long column now. Nothing would make the collector do so before the import is over. */
export function release({ buffer }: ArrayBufferView): void {
  if (buffer instanceof ArrayBuffer && buffer.byteLength >= WORTH_RELEASING) buffer.transfer(0);
}
