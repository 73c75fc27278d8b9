import { setImmediate as breath } from 'node:timers/promises';

const PIECE_BYTES = 2e6;

/** A blob's own methods copy it in one go, and the server's thread answers nobody meanwhile. */
export async function* piecesOf(blob: Blob): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < blob.size; start += PIECE_BYTES) {
    yield await blob.slice(start, start + PIECE_BYTES).bytes();
    await breath();
  }
}
