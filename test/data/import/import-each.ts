// Imports each file of a folder on its own, and prints what became of it, and the most memory and processor time that were used.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { filesAt } from '../../../cli/import/input-files.ts';
import { Failure } from '../../../core/failure.ts';
import { Workspace } from '../../../data/store/workspace.ts';
import { importFiles } from '../../../service/import/import-files.ts';
import { Session } from '../../../service/session.ts';

const folder = process.argv[2];
const names = readdirSync(folder);
const session = new Session(Workspace.create(join(folder, 'test.iwb')));
const messages = {};
// Loading the source takes memory of its own, which grows with the code and differs between versions of Node.
const loaded = process.resourceUsage().maxRSS / 1024;
for (const name of names) {
  try {
    await importFiles(session, { files: filesAt([join(folder, name)]), skipBadRows: true });
    messages[name] = 'imported';
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    messages[name] = error.message;
  }
  globalThis.gc();
}
session.close();
const { maxRSS, userCPUTime } = process.resourceUsage();
console.log(JSON.stringify({ messages, megabytes: maxRSS / 1024, loaded, seconds: userCPUTime / 1e6 }));
