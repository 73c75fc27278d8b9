import { homedir } from 'node:os';
import { app } from 'electron';

/** Windows has no Documents folder to give while it is redirected to a drive that is not there. */
export function documentsFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    return homedir();
  }
}
