// The figures of the index list, which is the first screen and takes seconds to calculate. There is one file for each
// workspace and family, beside the preferences. A file that cannot be read or written only costs a calculation.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtInDigest } from '../../data/definition-files.ts';
import type { Workspace } from '../../data/store/workspace.ts';
import { buildName } from '../built-files.ts';
import type { IndexSummary, SummariesRequest } from '../indices/summaries.ts';
import { homeFolder } from './home-folder.ts';

export interface RememberedFamily extends SummariesRequest {
  /** The revision that the figures are of. It may be an earlier one than the workspace's. */
  revision: number;
  summaries: IndexSummary[];
}

const digest = (...parts: unknown[]): string => createHash('sha256').update(JSON.stringify(parts)).digest('hex');
const folder = (): string => join(homeFolder(), 'summaries');

/**
 * The revisions and their times tell this workspace from another at the same path. Once a simulated market has been
 * undone, nothing on screen would label its figures, so they no longer count.
 */
function keyOf(workspace: Workspace, revision: number): string {
  const history = workspace.log.revisions().filter(({ number }) => number <= revision);
  return digest(
    buildName(),
    builtInDigest(),
    revision,
    history.map(({ time, summary, changes }) => [time, summary, changes]),
    workspace.simulated,
  );
}

function fileOf({ path }: Workspace, { family, amounts }: SummariesRequest): string {
  return `${digest(path).slice(0, 32)}-${digest(family, amounts).slice(0, 16)}.json`;
}

function familyIn(workspace: Workspace, file: string): RememberedFamily | undefined {
  try {
    const { key, ...found } = JSON.parse(readFileSync(join(folder(), file), 'utf8')) as RememberedFamily & {
      key: string;
    };
    return key === keyOf(workspace, found.revision) ? found : undefined;
  } catch {
    // The file is missing or damaged.
    return undefined;
  }
}

export function rememberedFamily(workspace: Workspace, request: SummariesRequest): RememberedFamily | undefined {
  return familyIn(workspace, fileOf(workspace, request));
}

/** The last figures of each family. It calculates nothing, so it answers while the readers are busy. */
export function rememberedList({ workspace }: { workspace: Workspace }): RememberedFamily[] {
  const [own] = fileOf(workspace, { family: '' }).split('-');
  try {
    return readdirSync(folder()).flatMap((file) => (file.startsWith(own) && familyIn(workspace, file)) || []);
  } catch {
    // Nothing has been remembered yet.
    return [];
  }
}

export function rememberFamily(workspace: Workspace, family: RememberedFamily): void {
  const text = JSON.stringify({ key: keyOf(workspace, family.revision), ...family });
  try {
    mkdirSync(folder(), { recursive: true });
    writeFileSync(join(folder(), fileOf(workspace, family)), text);
  } catch {
    // The next start calculates them again.
  }
}
