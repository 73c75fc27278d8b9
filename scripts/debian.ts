import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

function aptGet(...args: string[]): void {
  const [command, ...rest] = [...(process.getuid?.() === 0 ? [] : ['sudo', '-n']), 'apt-get', '-qq', ...args];
  spawnSync(command, rest, { stdio: ['ignore', 2, 2], env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

/** Does nothing on another system. The caller looks for what it wanted afterwards. */
export function installFromDebian(...packages: string[]): void {
  if (!existsSync('/etc/debian_version')) return;
  console.error(`Installing from Debian: ${packages.join(', ')}.`);
  aptGet('update');
  aptGet('install', '-y', '--no-install-recommends', ...packages);
}
