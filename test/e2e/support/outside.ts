import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { twoBanks, writeFiles } from '../../support/two-banks.ts';

/** A folder from which the checkout's packages cannot be found, with two banks in `input`. One has a Japanese name. */
export function outsideFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'iwb Société ')));
  const files = twoBanks();
  mkdirSync(join(folder, 'input'));
  writeFiles(join(folder, 'input'), { ...files, 'equities.csv': files['equities.csv'].replace('Beta Bank', '銀行') });
  return folder;
}

/** A package `electron` with no binary, whose module is the stand-in. Returns its folder. */
export function standInElectron(folder) {
  const path = join(folder, 'node_modules', 'electron');
  mkdirSync(path, { recursive: true });
  writeFileSync(join(path, 'package.json'), '{ "main": "index.mjs" }');
  copyFileSync(join(import.meta.dirname, 'stand-in-electron.mjs'), join(path, 'index.mjs'));
  return path;
}

/** Starts a script that prints an address, and stops it and its children after `work`. */
export async function whileServing(args, cwd, variables, work) {
  const env = { ...process.env, IWB_HOME: join(cwd, 'home'), BROWSER: 'none', ...variables };
  const child = spawn(process.execPath, args, { cwd, env, detached: true });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const closed = once(child, 'close');
  const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
  if (typeof address !== 'string') throw new Error(`It stopped: ${errors}`);
  try {
    await work(address);
  } finally {
    process.kill(-child.pid);
    await closed;
  }
  return errors;
}
