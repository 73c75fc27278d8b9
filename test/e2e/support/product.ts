import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { builtPath } from '../../../service/built-files.ts';

/** Runs a command of the built product, and returns what it printed. Throws if it fails. */
export function iwb(...args) {
  return execFileSync(process.execPath, [builtPath('iwb.js'), ...args], {
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  });
}

/** Starts `iwb open --browser` from the built product, with its preferences in `home`. */
export async function serve(home, ...args) {
  const env = { ...process.env, IWB_HOME: home, BROWSER: 'none' };
  const child = spawn(process.execPath, [builtPath('iwb.js'), 'open', '--browser', ...args], { env });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const closed = once(child, 'close');
  const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
  if (typeof address !== 'string') throw new Error(`iwb open stopped: ${errors}`);
  const { origin, searchParams } = new URL(address);
  return {
    origin,
    /** The launch address of a view. */
    address(path = '/') {
      const view = new URL(path, origin);
      view.searchParams.set('secret', searchParams.get('secret'));
      return view.href;
    },
    async stop() {
      child.kill();
      await closed;
    },
  };
}
