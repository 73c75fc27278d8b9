// The least that a command must do, as a process of its own: read a file's bytes, or a workspace's price blocks.
import { openSync, readSync } from 'node:fs';
import { argv } from 'node:process';

const [path] = argv.slice(2);
if (path.endsWith('.iwb')) {
  const { default: Database } = await import('better-sqlite3');
  const blocks = new Database(path, { readonly: true }).prepare('SELECT log FROM price_blocks').pluck().iterate();
  while (!blocks.next().done);
} else {
  const [file, buffer] = [openSync(path), new Uint8Array(2 ** 20)];
  while (readSync(file, buffer) > 0);
}
