#!/usr/bin/env node
// The `iwb` command. It must load on Node 20, where the SQLite driver would crash, so it loads the rest of the product
// only once it runs on a newer Node: its own, or the one that npm installed beside the product.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { keepCompiledCode } from '../service/compile-cache.ts';

const WANTED_NODE = 24;

function packagedNode(): string | undefined {
  const require = module.createRequire(import.meta.url);
  try {
    const manifest = require.resolve('node/package.json');
    const path = join(dirname(manifest), (require(manifest) as { bin: { node: string } }).bin.node);
    return existsSync(path) ? path : undefined;
  } catch {
    // The package is optional.
    return undefined;
  }
}

function runAgainOn(node: string): void {
  const child = spawn(node, [...process.execArgv, fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (status, signal) => process.exit(signal ? 128 + constants.signals[signal] : status));
}

if (Number.parseInt(process.versions.node) >= WANTED_NODE) {
  keepCompiledCode();
  await import('./main.ts');
} else {
  const node = packagedNode();
  if (node) {
    runAgainOn(node);
  } else {
    console.error(`error: iwb needs Node ${WANTED_NODE}, and this is Node ${process.versions.node}.`);
    console.error('Install a newer Node, or install iwb again with its optional packages and their install scripts.');
    process.exitCode = 1;
  }
}
