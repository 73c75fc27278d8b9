import { execFileSync } from 'node:child_process';
import { lstatSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../data/package-root.ts';

/**
 * `npm install -g git+...` builds in a temporary clone, and hands `-g` down to the install there. That links the global
 * package to the clone, which npm then deletes, and reports success. So the link is replaced by a copy, as
 * `--install-links` would have made. In any other install this does nothing.
 */
export function mendGlobalInstallFromGit(): void {
  const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global: global, npm_execpath: npm = '' } = process.env;
  if (!fromGit || global !== 'true') return;
  const runNpm = (...args: string[]): string => execFileSync(process.execPath, [npm, ...args], { encoding: 'utf8' });
  const link = join(runNpm('root').trim(), 'index-workbench');
  const isLink = lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || process.env.npm_config_install_links === 'true') return;
  if (realpathSync(link) !== realpathSync(packagePath())) return;
  unlinkSync(link);
  runNpm('install', '--install-links', packagePath());
}
