import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Holds the preferences and the demo workspace. IWB_HOME moves it. */
export function homeFolder(): string {
  const { IWB_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (IWB_HOME) return resolve(IWB_HOME);
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Index Workbench');
  return join(
    (process.platform === 'win32' ? APPDATA : XDG_CONFIG_HOME) ?? join(homedir(), '.config'),
    'Index Workbench',
  );
}
