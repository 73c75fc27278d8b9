import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { makeFolder, renamePatiently } from '../../data/whole-files.ts';
import type { Progress } from '../../core/progress.ts';
import { serveTasks } from '../workers/serve-tasks.ts';
import { createDemo } from './create-demo.ts';

const DRAFT_PREFIX = 'demo-draft-';
/** A more recent draft may belong to another instance that is still building it. */
const ABANDONED_AFTER_MS = 3_600_000;

function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => each.startsWith(DRAFT_PREFIX))) {
    const path = join(folder, name);
    if (Date.now() - statSync(path).mtimeMs > ABANDONED_AFTER_MS) rmSync(path, { recursive: true, force: true });
  }
}

/** Builds the demo in a temporary folder and then moves it, so that an interrupted start leaves no half-built demo. */
async function placeDemo(path: string, progress: Progress): Promise<void> {
  makeFolder(dirname(path));
  removeAbandonedDrafts(dirname(path));
  const drafts = mkdtempSync(join(dirname(path), DRAFT_PREFIX));
  try {
    const draft = join(drafts, basename(path));
    await createDemo(draft, progress);
    if (!existsSync(path)) renamePatiently(draft, path);
  } finally {
    rmSync(drafts, { recursive: true, force: true });
  }
}

serveTasks((_name, path, progress) => placeDemo(path as string, progress));
