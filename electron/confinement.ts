import type { FilesystemPermissionRequest, Session, WebContents } from 'electron';

/** The page may copy a grid for Excel, and read a file or a folder that the user picks or drops. It can ask for no other. */
function isNeeded(permission: string, details: object): boolean {
  if (permission !== 'fileSystem') return permission === 'clipboard-sanitized-write';
  return (details as Partial<FilesystemPermissionRequest>).fileAccessType === 'readable';
}

/** Restricts the page to its own service, with no new windows and no access to the machine. */
export function confine(contents: WebContents, ownOrigin: () => string | undefined): void {
  const isOwn = (address: string): boolean => URL.canParse(address) && new URL(address).origin === ownOrigin();
  const blockOtherOrigins = (event: { url: string; preventDefault: () => void }): void => {
    if (!isOwn(event.url)) event.preventDefault();
  };
  contents.on('will-navigate', blockOtherOrigins);
  contents.on('will-redirect', blockOtherOrigins);
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));

  const { session } = contents;
  session.setPermissionCheckHandler(
    (_contents, permission, origin, details) => isNeeded(permission, details) && isOwn(origin),
  );
  session.setPermissionRequestHandler((_contents, permission, answer, details) =>
    answer(isNeeded(permission, details) && isOwn(details.requestingUrl)),
  );
  // The file picker waits for an answer when the user chooses a system file.
  session.on('file-system-access-restricted', (_event, _details, answer) => answer('deny'));
}

/** Stops the connections that Chromium makes by itself: for spelling dictionaries, and to look for a proxy. */
export function keepOffline(session: Session): void {
  // A window's `spellcheck: false` does not stop the download; having no language does.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  void session.setProxy({ mode: 'direct' });
}
