import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Progress } from '../../core/progress.ts';
import { packageVersion } from '../../data/package-root.ts';
import { indicesOf } from '../runs/indices.ts';
import type { Session } from '../session.ts';
import { homeFolder } from '../workspaces/preferences.ts';
import { familySummaries, type IndexSummary, type SummariesRequest } from './summaries.ts';

interface Remembered {
  key: string;
  summaries: IndexSummary[];
}

const digest = (...parts: unknown[]): string => createHash('sha256').update(JSON.stringify(parts)).digest('hex');

/** The cache key: the data's revisions and their times, the definitions, and this build. */
function keyOf(session: Session, family: string): string {
  const definitions = indicesOf(session).filter((definition) => definition.family === family);
  return digest(
    session.workspace.log.revisions(),
    definitions,
    packageVersion(),
    statSync(import.meta.filename).mtimeMs,
  );
}

/**
 * Caches the figures of the index list, which is the first screen and takes seconds to calculate. There is one file for
 * each workspace and family, beside the preferences. If it cannot be read or written, the figures are recalculated.
 */
export function rememberedSummaries(session: Session, request: SummariesRequest, progress: Progress): IndexSummary[] {
  const path = join(
    homeFolder(),
    'summaries',
    `${digest(session.workspace.path, request.family, request.amounts)}.json`,
  );
  const key = keyOf(session, request.family);
  try {
    const remembered = JSON.parse(readFileSync(path, 'utf8')) as Remembered;
    if (remembered.key === key) return remembered.summaries;
  } catch {
    // The cache file is missing or damaged.
  }
  const summaries = familySummaries(session, request, progress);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, JSON.stringify({ key, summaries } satisfies Remembered));
  } catch {
    // The next start calculates them again.
  }
  return summaries;
}
