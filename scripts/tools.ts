import { spawn, spawnSync, type StdioOptions } from 'node:child_process';
import { once } from 'node:events';
import { packagePath } from '../data/package-root.ts';

const TOOLS = {
  bench: 'test/bench/main.ts',
  build: 'scripts/build.ts',
  depcruise: 'node_modules/dependency-cruiser/bin/dependency-cruiser.mjs',
  'electron-builder': 'node_modules/electron-builder/cli.js',
  eslint: 'node_modules/eslint/bin/eslint.js',
  playwright: 'node_modules/@playwright/test/cli.js',
  prettier: 'node_modules/prettier/bin/prettier.cjs',
  tsc: 'node_modules/typescript/bin/tsc',
  vitest: 'node_modules/vitest/vitest.mjs',
};

export type Tool = keyof typeof TOOLS;

/** Runs a tool on this same Node and without a shell, which works alike on every system. True if it succeeded. */
export function runTool(tool: Tool, args: readonly string[], stdio: StdioOptions = 'inherit'): boolean {
  return spawnSync(process.execPath, [packagePath(TOOLS[tool]), ...args], { cwd: packagePath(), stdio }).status === 0;
}

/** As `runTool`, without blocking. With `keepsOutput` it prints nothing, and gives what it would have printed. */
export async function startTool(
  tool: Tool,
  args: readonly string[],
  keepsOutput = false,
): Promise<{ passed: boolean; output: string }> {
  const stdio: StdioOptions = keepsOutput ? ['ignore', 'pipe', 'pipe'] : 'inherit';
  const child = spawn(process.execPath, [packagePath(TOOLS[tool]), ...args], { cwd: packagePath(), stdio });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream?.setEncoding('utf8').on('data', (text: string) => (output += text));
  const [status] = (await once(child, 'close')) as [number | null];
  return { passed: status === 0, output };
}
