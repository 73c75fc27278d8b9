import { createGunzip } from 'node:zlib';
import type { GivenFile } from './content.ts';
import { damaged, LIMITS, moreBytesThan, type UnpackBudget, tooLarge } from './limits.ts';
import type { InputFile } from './sheet.ts';
import { zipEntries, type ZipEntry } from './zip.ts';

const WORKBOOK_PARTS = ['xl/workbook.xml', 'xl/workbook.bin', 'content.xml'];

const PIECE_BYTES = 1 << 20;
/** Pieces that are only counted are small, so that few megabytes of them wait for the collector. */
const MEASURED_PIECE_BYTES = 1 << 16;
/** Enough unpacked bytes to estimate the compression ratio. */
const SAMPLE_BYTES = 3e7;

async function* unpacked(
  bytes: Uint8Array,
  unpacker = createGunzip({ chunkSize: PIECE_BYTES }),
): AsyncGenerator<Buffer> {
  try {
    for await (const piece of unpacker.end(bytes)) yield piece as Buffer;
  } catch (error) {
    throw damaged('gzip file', error);
  }
}

/**
 * Measures the unpacked size first without keeping the data, so that an oversized file costs no memory. The last four
 * bytes state the size, but can be wrong, so they are believed only if the start of the file unpacks at about that
 * ratio.
 */
export async function gunzip(
  { name, bytes }: InputFile,
  budget: UnpackBudget,
  heartbeat: () => void,
): Promise<GivenFile> {
  const stated = bytes.length < 4 ? 0 : Buffer.from(bytes.subarray(-4)).readUInt32LE();
  const unpacker = createGunzip({ chunkSize: MEASURED_PIECE_BYTES });
  let size = 0;
  for await (const piece of unpacked(bytes, unpacker)) {
    heartbeat();
    size += piece.length;
    if (size > budget.bytes) throw budget.exceededBy(size);
    const projected = (size * bytes.length) / Math.max(1, unpacker.bytesWritten);
    if (size > SAMPLE_BYTES && Math.min(stated, projected) > budget.bytes) throw budget.exceededBy(stated);
  }
  budget.take(size);
  return { name: name.replace(/\.gz(?:ip)?$/i, ''), bytes: { size, pieces: () => unpacked(bytes) } };
}

const sizeOf = (entries: readonly ZipEntry[]): number => entries.reduce((sum, { size }) => sum + size, 0);

/** The files in a zip, or null if it is a workbook. */
export function unzip({ name, bytes }: InputFile, budget: UnpackBudget): InputFile[] | null {
  try {
    const entries = zipEntries(bytes);
    const isWorkbook = entries.some((entry) => WORKBOOK_PARTS.includes(entry.name));
    if (isWorkbook && sizeOf(entries) > LIMITS.workbookBytes)
      throw tooLarge(`the workbook unpacks to ${moreBytesThan(LIMITS.workbookBytes)}`, 'Save its sheets as CSV.');
    budget.take(sizeOf(entries));
    return isWorkbook ? null : entries.map((entry) => ({ name: `${name}/${entry.name}`, bytes: entry.unpack() }));
  } catch (error) {
    throw damaged('zip file or workbook', error);
  }
}
