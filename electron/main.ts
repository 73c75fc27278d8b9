import { app, dialog } from 'electron';
import { keepCompiledCode } from '../service/compile-cache.ts';
import { startDesktop } from './desktop.ts';

keepCompiledCode();

// Not awaited: Electron becomes ready only after this module has finished loading.
startDesktop(process.argv).catch((error: unknown) => {
  // Otherwise the process would live on with no window, and hold the lock against the next start.
  dialog.showErrorBox('Index Workbench could not start', String(error));
  app.exit(1);
});
