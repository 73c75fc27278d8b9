import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { builtPath } from '../../service/built-files.ts';
import { downloadElectron } from './download.ts';

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY) || Boolean(process.env.WAYLAND_DISPLAY);
}

function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Finds Electron's binary without importing the package, which would start a download if the binary were missing. */
export function electronBinary(): string | undefined {
  const folder = electronPackage();
  if (!folder || !existsSync(join(folder, 'path.txt'))) return undefined;
  const path = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  return existsSync(path) ? path : undefined;
}

/** Runs the desktop window until it is closed. If no window can be opened, returns the reason. */
export async function runWindow(workspace: string | undefined, retries = false): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  const folder = electronPackage();
  if (!folder) return 'The package electron is not installed';
  const cause = electronBinary() ? undefined : downloadElectron(folder, retries);
  const binary = electronBinary();
  if (!binary)
    return `Electron's binary could not be downloaded (${cause ?? 'its installer left none'}). "iwb open --download" tries again. There is no window until then`;
  const args = [builtPath('electron.js'), ...(workspace ? [`--workspace=${resolve(workspace)}`] : [])];
  // An editor's terminal may set this variable, which turns Electron into plain Node.
  const child = spawn(binary, args, { stdio: 'inherit', env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined } });
  const [status] = (await once(child, 'exit').catch(() => [null])) as [number | null];
  return status === 0 ? undefined : 'Electron could not run here';
}
