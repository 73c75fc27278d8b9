// The way into every npm script. It is plain JavaScript with no dependencies, because on a fresh clone it runs on
// Node 20 before anything is installed. It installs what is missing, then hands over to tasks.ts on Node 24.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const readJson = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));

/** npm's own record of what it installed. */
const INSTALLED = 'node_modules/.package-lock.json';

function matchesLockfile() {
  const installed = readJson(INSTALLED).packages;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
}

/** How to start npm. On Windows its own command is a batch file, which would need a shell. */
function npm() {
  const besideNode = join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js');
  const script = process.env.npm_execpath ?? (existsSync(besideNode) ? besideNode : undefined);
  return script ? [process.execPath, script] : ['npm'];
}

function install(...command) {
  console.error('Installing the packages. This happens once.');
  const options = ['--include=dev', '--include=optional', '--no-audit', '--no-fund', '--loglevel=error'];
  const [program, ...first] = npm();
  // A global install from git hands its settings down to this script.
  const here = ['--global=false', '--location=project', `--prefix=${root}`];
  const { status } = spawnSync(program, [...first, ...command, ...options, ...here], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  if (status === null) fail('npm could not be started. Run npm run build once, and try again.');
  if (status !== 0)
    fail('The packages could not be installed. Check the connection to your npm registry, and try again.');
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

function packagedNode() {
  const manifest = 'node_modules/node/package.json';
  const path = existsSync(join(root, manifest)) && join(root, 'node_modules/node', readJson(manifest).bin.node);
  return path && existsSync(path)
    ? path
    : fail('npm could not install Node 24 here. Install Node 24 or later yourself.');
}

if (!existsSync(join(root, INSTALLED))) install('ci');
// An install ends with `prepare`, which must not start another.
else if (process.env.npm_lifecycle_event !== 'prepare' && !matchesLockfile()) install('install', '--no-save');

if (Number.parseInt(process.versions.node) >= 24) {
  await import('./tasks.ts');
} else {
  const { status } = spawnSync(packagedNode(), [join(root, 'scripts/tasks.ts'), ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
}
