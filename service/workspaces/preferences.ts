import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { access } from 'node:fs/promises';
import { join, parse, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { renamePatiently } from '../../data/whole-files.ts';
import { homeFolder } from './home-folder.ts';

const MOST_RECENT = 10;

const schema = z.object({
  recent: z.array(z.string()).catch([]),
  /** Why Electron's binary could not be downloaded. It is not tried again unasked. */
  failedDownload: z.string().optional().catch(undefined),
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() })
    .optional()
    .catch(undefined),
});

export type Preferences = z.infer<typeof schema>;

const preferencesPath = (): string => join(homeFolder(), 'preferences.json');

/** A missing or damaged file gives the defaults: preferences are never a reason not to start. */
export function readPreferences(): Preferences {
  try {
    return schema.parse(JSON.parse(readFileSync(preferencesPath(), 'utf8')));
  } catch {
    return { recent: [] };
  }
}

export function savePreferences(change: Partial<Preferences>): void {
  const draft = `${preferencesPath()}.${process.pid}`;
  try {
    mkdirSync(homeFolder(), { recursive: true });
    writeFileSync(draft, JSON.stringify({ ...readPreferences(), ...change }, null, 2));
    renamePatiently(draft, preferencesPath());
  } catch (error) {
    console.error(`warning: the preferences were not saved (${String(error)}).`);
  }
}

const DRIVE_ANSWERS_MS = 3000;

/** The most recent one that is there. A drive that does not answer is asked once, and its workspaces stay in the list. */
export async function lastWorkspace(): Promise<string | undefined> {
  const silent = new Set<string>();
  for (const path of readPreferences().recent) {
    const { root } = parse(path);
    if (silent.has(root)) continue;
    const isThere = access(path).then(
      () => true,
      () => false,
    );
    const answer = await Promise.race([isThere, sleep(DRIVE_ANSWERS_MS, null, { ref: false })]);
    if (answer) return path;
    if (answer === null) silent.add(root);
  }
  return undefined;
}

export function rememberWorkspace(path: string): void {
  savePreferences({ recent: [...new Set([resolve(path), ...readPreferences().recent])].slice(0, MOST_RECENT) });
}
