import { app, dialog } from 'electron';
import { startDesktop } from './desktop.ts';

// Not awaited: Electron becomes ready only after this module has finished loading.
startDesktop(process.argv).catch((error: unknown) => {
  // Otherwise the process would live on with no window, and hold the lock against the next start.
  dialog.showErrorBox('Index Workbench could not start', String(error));
  app.exit(1);
});
