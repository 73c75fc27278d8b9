import { join } from 'node:path';
import { writeWhole } from '../data/whole-files.ts';

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  writeWhole(Object.fromEntries(Object.entries(files).map(([name, content]) => [join(folder, name), content])));
}
