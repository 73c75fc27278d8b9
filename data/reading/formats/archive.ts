import { crc32, gunzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import type { InputFile } from '../sheet.ts';
import { damaged, LIMITS, tooLarge } from './limits.ts';

const WORKBOOK_PARTS = ['xl/workbook.xml', 'xl/workbook.bin', 'content.xml'];
const TOO_MUCH = `it unpacks to more than ${LIMITS.unpackedBytes / 1e9} GB`;

export function gunzip({ name, bytes }: InputFile): InputFile {
  try {
    return {
      name: name.replace(/\.gz(?:ip)?$/i, ''),
      bytes: gunzipSync(bytes, { maxOutputLength: LIMITS.sheetBytes }),
    };
  } catch (error) {
    throw error instanceof RangeError
      ? tooLarge(`it unpacks to more than ${LIMITS.sheetBytes / 1e6} MB`)
      : damaged('gzip file', error);
  }
}

function entriesOf(bytes: Uint8Array, wanted: (name: string, size: number) => boolean): [string, Uint8Array][] {
  try {
    return Object.entries(unzipSync(bytes, { filter: ({ name, originalSize }) => wanted(name, originalSize) }));
  } catch (error) {
    throw damaged('zip file or workbook', error);
  }
}

/** The unpacking library does not verify checksums. A sound entry's stands in the archive's directory. */
function isIntact(archive: Uint8Array, entry: Uint8Array): boolean {
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32LE(crc32(entry));
  return Buffer.from(archive.buffer, archive.byteOffset, archive.length).lastIndexOf(checksum) >= 0;
}

/** The files in a zip, or null if it is a workbook. `room` is how many bytes they may take. */
export function unzip({ name, bytes }: InputFile, room: number): InputFile[] | null {
  const sizes = new Map<string, number>();
  entriesOf(bytes, (entry, size) => sizes.set(entry, size).size < 0);
  if ([...sizes.values()].reduce((sum, size) => sum + size, 0) > room) throw tooLarge(TOO_MUCH);
  if (WORKBOOK_PARTS.some((part) => sizes.has(part))) {
    if ([...sizes.values()].some((size) => size > LIMITS.sheetBytes))
      throw tooLarge(`a sheet unpacks to more than ${LIMITS.sheetBytes / 1e6} MB`);
    return null;
  }
  return entriesOf(bytes, (entry) => !entry.endsWith('/')).map(([entry, content]) => {
    // Bit 0 of an entry's flags marks encryption.
    if (!isIntact(bytes, content))
      throw damaged('zip file', bytes[6] & 1 ? 'encrypted' : `the checksum of ${entry} is wrong`);
    return { name: `${name}/${entry}`, bytes: content };
  });
}
