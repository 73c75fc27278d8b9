import { dirname, extname, join } from 'node:path';
import { type BrowserWindow, dialog } from 'electron';
import { documentsFolder } from './folders.ts';

/** Each export asks where to go, starting where the last one went. */
export function handleDownloads(window: BrowserWindow): void {
  let folder: string | undefined;
  // No path is set here, so Electron asks the user for one.
  window.webContents.session.on('will-download', (_event, item) => {
    const extension = extname(item.getFilename()).slice(1);
    item.setSaveDialogOptions({
      // The title would otherwise be the download's address.
      title: `Save ${item.getFilename()}`,
      defaultPath: join(folder ?? documentsFolder(), item.getFilename()),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
    });
    item.once('done', (_done, state) => {
      if (state === 'completed') folder = dirname(item.getSavePath());
      // Unlike a browser, Electron reports nothing, so the user might mistake an older file of that name for the export.
      if (state === 'interrupted' && !window.isDestroyed()) {
        void dialog.showMessageBox(window, {
          type: 'error',
          message: `${item.getSavePath() || item.getFilename()} was not saved.`,
          detail: 'If it is open in Excel, close it there. Otherwise choose another folder. Then export it again.',
        });
      }
    });
  });
}
