// The last release, built from this repository's history, as a peer.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lazy } from '../../core/memoize.ts';
import { packagePath } from '../../data/package-root.ts';
import { type Cost, timed } from './processes.ts';

export const RELEASE = { version: '0.1.0', commit: '03fd3a6' };

/** The build is kept in the system's temporary folder, because it takes minutes. */
const command = lazy((): string => {
  const root = join(tmpdir(), `iwb-release-${RELEASE.commit}`);
  const path = join(root, 'dist', 'iwb.js');
  if (existsSync(path)) return path;
  rmSync(root, { recursive: true, force: true });
  execFileSync('git', ['clone', '--quiet', packagePath(), root]);
  execFileSync('git', ['checkout', '--quiet', RELEASE.commit], { cwd: root });
  const env = { ...process.env, IWB_DIST: 'dist' };
  execFileSync(process.execPath, ['scripts/run.js', 'build'], { cwd: root, env, stdio: ['ignore', 2, 2] });
  return path;
});

/** It cannot open a workspace of a later format, so it needs its own. */
export const releasedIwb = (args: string[], out?: string): Cost => timed(process.execPath, [command(), ...args], out);
