import { extname, join } from 'node:path';
import { app, type FilesystemPermissionRequest, type WebContents } from 'electron';

/** The page may copy a grid for Excel, and read the one file that the user picks for intraday prices. */
function isNeeded(permission: string, details: object): boolean {
  if (permission !== 'fileSystem') return permission === 'clipboard-sanitized-write';
  const { fileAccessType, isDirectory } = details as Partial<FilesystemPermissionRequest>;
  return fileAccessType === 'readable' && isDirectory !== true;
}

/** Keeps the page on its own service, with no new windows and no reach into the machine. */
export function confine(contents: WebContents, ownOrigin: () => string | undefined): void {
  const isOwn = (address: string): boolean => URL.canParse(address) && new URL(address).origin === ownOrigin();
  const stayHome = (event: { url: string; preventDefault: () => void }): void => {
    if (!isOwn(event.url)) event.preventDefault();
  };
  contents.on('will-navigate', stayHome);
  contents.on('will-redirect', stayHome);
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));

  const { session } = contents;
  session.setPermissionCheckHandler(
    (_contents, permission, origin, details) => isNeeded(permission, details) && isOwn(origin),
  );
  session.setPermissionRequestHandler((_contents, permission, answer, details) =>
    answer(isNeeded(permission, details) && isOwn(details.requestingUrl)),
  );
  // No path is set here, so Electron asks the user for one.
  session.on('will-download', (_event, item) => {
    const extension = extname(item.getFilename()).slice(1);
    item.setSaveDialogOptions({
      defaultPath: join(app.getPath('documents'), item.getFilename()),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
    });
  });
}
