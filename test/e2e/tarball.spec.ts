// What npm pack makes, laid out as npm would install it. The checkout lends its copies of the declared dependencies.
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import { outsideFolder, standInElectron, whileServing } from './support/outside.ts';

let folder, installed, launcher;
const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });

test.skip(process.platform === 'win32', 'Its stand-in for the binary is a shell script');

test.beforeAll(() => {
  folder = outsideFolder();
  installed = join(folder, 'node_modules', 'index-workbench');
  mkdirSync(installed, { recursive: true });
  const tarball = execFileSync('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder]);
  execFileSync('tar', ['-xzf', join(folder, String(tarball).trim()), '--strip-components=1', '-C', installed]);
  const { bin, dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  }
  launcher = join(installed, bin.iwb);
  expect(node(launcher, 'import', 'input', '-w', 'Banks.iwb').status).toBe(0);
});

test.afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the example script runs an index, and agrees with the command', () => {
  copyFileSync(join(installed, 'examples', 'last-rebalance.mjs'), join(folder, 'example.mjs'));
  writeFileSync(join(folder, 'floats.csv'), 'date,id,free_float_shares\n2025-03-03,BBB,1000\n');
  node(launcher, 'import', 'floats.csv', '-w', 'Banks.iwb');
  const [date, level] = node(launcher, 'run', 'SOLCBEW', '-w', 'Banks.iwb').stdout.trim().split('\n').at(-1).split(',');
  expect(node('example.mjs', 'Banks.iwb', 'SOLCBEW').stdout.split('\n')).toEqual([
    expect.stringContaining(`closed at ${Number(level)} on ${date}.`),
    '1 left on 2025-03-21.',
    expect.stringMatching(/^銀行\. Out: .*\(4 c\)$/),
    '',
  ]);
});

test("it writes a proposal's page, script and all", () => {
  node(launcher, 'propose', 'rebalance', 'SOLCBEW', '-w', 'Banks.iwb');
  node(launcher, 'proposal', '1', '-w', 'Banks.iwb', '--out', 'page.html');
  expect(readFileSync(join(folder, 'page.html'), 'utf8')).toContain('Line to paste into your reply');
});

test("a strict compiler accepts the manual's script, and refuses a misuse", () => {
  const [, script] = /```ts\n(.*?)```/s.exec(readFileSync('docs/reference/commands.md', 'utf8'));
  writeFileSync(join(folder, 'manual.mts'), script);
  writeFileSync(join(folder, 'misuse.mts'), `${script}\nworkspace.run('SOLCBEW', { from: new Date() });\n`);
  const compilerOptions = { strict: true, exactOptionalPropertyTypes: true, noEmit: true, module: 'nodenext' };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*.mts'] }));
  const errors = node(resolve('node_modules/typescript/bin/tsc'), '--pretty', 'false').stdout.trim().split('\n');
  expect(errors).toEqual([expect.stringMatching(/^misuse\.mts.*'Date' is not assignable to type 'string'/)]);
});

test('on Node 20, iwb restarts itself on the Node that was installed with it, or says that there is none', () => {
  const asNode20 = "Object.defineProperty(process.versions, 'node', { value: '20.0.0' }); process.execArgv = [];";
  const iwb = (...args) => node('--import', `data:text/javascript,${asNode20}`, launcher, ...args);
  expect(iwb('indices')).toMatchObject({ status: 1, stderr: expect.stringContaining('needs Node 24') });
  const beside = join(folder, 'node_modules', 'node');
  mkdirSync(beside);
  writeFileSync(join(beside, 'package.json'), JSON.stringify({ bin: { node: relative(beside, process.execPath) } }));
  expect(iwb('indices')).toMatchObject({ status: 0, stdout: expect.stringContaining('SOLSOVG7') });
  expect(iwb('no-such-command').status).toBe(2);
});

test('iwb open fetches Electron once and starts the window, or says why not and serves a browser', async () => {
  const env = { DISPLAY: 'stand-in', HTTPS_PROXY: '', https_proxy: '', npm_config_https_proxy: 'http://127.0.0.1:9' };
  const open = (...flags) =>
    whileServing([launcher, 'open', 'Banks.iwb', ...flags], folder, env, async (address) => {
      const { origin, searchParams } = new URL(address);
      const headers = { authorization: `Bearer ${searchParams.get('secret')}` };
      expect(await (await fetch(`${origin}/api/workspace`, { headers })).json()).toMatchObject({ name: 'Banks' });
      expect(await (await fetch(origin, { headers })).text()).toContain('<title>Index Workbench</title>');
    });
  expect(await open()).toContain('The package electron is not installed, so Index Workbench opens in the browser');

  const electron = standInElectron(folder);
  writeFileSync(
    join(electron, 'install.js'),
    'throw new Error(`${process.env.ELECTRON_GET_USE_PROXY} by ${process.env.HTTPS_PROXY}`)',
  );
  expect(await open()).toContain('could not be downloaded (Error: true by http://127.0.0.1:9)');
  expect(await open()).not.toContain('Downloading Electron');

  mkdirSync(join(electron, 'dist'));
  writeFileSync(join(electron, 'dist', 'electron'), `#!/bin/sh\nexec "${process.execPath}" "$@"\n`, { mode: 0o755 });
  writeFileSync(join(electron, 'install.js'), "require('fs').writeFileSync(`${__dirname}/path.txt`, 'electron')");
  const [first, second] = [await open('--download'), await open()];
  expect(first).toContain('Downloading Electron');
  expect(second).not.toContain('Downloading Electron');
  expect(first + second).not.toContain('instead');
});
