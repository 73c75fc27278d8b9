import { join, resolve } from 'node:path';
import { packagePath } from '../data/package-root.ts';

const FROM_SOURCE = import.meta.url.endsWith('.ts');

/** A product of the build. The bundles stand side by side in one folder, which IWB_DIST names when running from source. */
export function builtPath(name: string): string {
  return FROM_SOURCE ? resolve(packagePath(), process.env.IWB_DIST ?? 'dist', name) : join(import.meta.dirname, name);
}

export function workerPath(name: 'worker' | 'demo-worker' | 'sweep-worker'): string {
  return FROM_SOURCE ? packagePath('service', 'workers', `${name}.ts`) : builtPath(`${name}.js`);
}
