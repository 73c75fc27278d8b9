import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
}
