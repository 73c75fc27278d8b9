import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { readPreferences, savePreferences } from '../../service/workspaces/preferences.ts';

const LIMIT_MS = 300_000;

/** The installer prints "fetch failed", and not why. */
const TELLS_CAUSE = `const plain = fetch;
globalThis.fetch = (...given) => plain(...given).catch((error) => {
  for (let each = error.cause; each; each = each.cause) console.error('cause: ' + (each.message || each.code));
  throw error;
});`;

/** The installer follows a proxy only if told to. Without one in the environment, npm's is taken. */
function withProxy(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const proxy = [env.HTTPS_PROXY, env.https_proxy, env.npm_config_https_proxy, env.npm_config_proxy].find(Boolean);
  return { ...env, ELECTRON_GET_USE_PROXY: 'true', NODE_USE_ENV_PROXY: '1', ...(proxy && { HTTPS_PROXY: proxy }) };
}

function causeIn(printed: string): string {
  const lines = printed.split(/\r?\n/);
  const deepest = lines.findLast((line) => line.startsWith('cause: '))?.slice('cause: '.length);
  return deepest ?? lines.find((line) => /^\w*Error/.test(line)) ?? 'its installer gave no reason';
}

/** Returns the cause if it fails. A failure is remembered, so that later starts do not wait for it again. */
export function downloadElectron(folder: string, retries: boolean): string | undefined {
  const earlier = readPreferences().failedDownload;
  if (earlier !== undefined && !retries) return earlier;
  console.error('Downloading Electron for the window. This happens once; "iwb open --browser" does without it.');
  const args = ['--import', `data:text/javascript,${encodeURIComponent(TELLS_CAUSE)}`, join(folder, 'install.js')];
  const { status, stderr, error } = spawnSync(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: LIMIT_MS,
    env: withProxy(process.env),
  });
  const isLate = error !== undefined && 'code' in error && error.code === 'ETIMEDOUT';
  const cause =
    status === 0
      ? undefined
      : isLate
        ? `it took over ${LIMIT_MS / 60_000} minutes`
        : (error?.message ?? causeIn(stderr));
  savePreferences({ failedDownload: cause });
  return cause;
}
