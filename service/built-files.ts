import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { lazy } from '../core/memoize.ts';
import { packagePath, packageVersion } from '../data/package-root.ts';

const FROM_SOURCE = import.meta.url.endsWith('.ts');

/** A product of the build. The bundles stand side by side in one folder, which IWB_DIST names when running from source. */
export function builtPath(name: string): string {
  return FROM_SOURCE ? resolve(packagePath(), process.env.IWB_DIST ?? 'dist', name) : join(import.meta.dirname, name);
}

/** The file in a build that holds the fingerprint of its sources. */
export const STAMP = '.sources';

/** Tells apart two builds, even of one version. */
export const buildName = lazy((): string => {
  const stamp = builtPath(STAMP);
  return `${packageVersion()} ${existsSync(stamp) ? readFileSync(stamp, 'utf8') : ''}`;
});

/** The entry of each worker thread, by the name of its bundle. */
export const WORKERS = {
  worker: 'service/host/worker.ts',
  'status-worker': 'service/workspaces/status-worker.ts',
  'read-ahead-worker': 'service/workspaces/read-ahead-worker.ts',
  'check-worker': 'service/import/check-worker.ts',
  'demo-worker': 'service/demo/demo-worker.ts',
  'sweep-worker': 'service/backtests/sweep-worker.ts',
};

export function workerPath(name: keyof typeof WORKERS): string {
  return FROM_SOURCE ? packagePath(WORKERS[name]) : builtPath(`${name}.js`);
}
