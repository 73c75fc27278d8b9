/** The folder names that each service makes, on Windows, macOS and Linux. */
const SERVICES: Record<string, RegExp> = {
  OneDrive: /^OneDrive($| ?-)/i,
  Dropbox: /^Dropbox($| \(|-)| Dropbox$/i,
  'Google Drive': /^(Google ?Drive($|-)|My Drive$|Shared drives$)/i,
  iCloud: /^(iCloud ?Drive|Mobile Documents)$/i,
  Box: /^Box(-Box| Sync)$/i,
};

/** Null unless the path is in a folder that a service copies between computers, as far as its name tells. */
export function syncWarning(path: string): string | null {
  const folders = path.split(/[\\/]/).slice(0, -1);
  const service = Object.keys(SERVICES).find((name) => folders.some((folder) => SERVICES[name].test(folder)));
  return service === undefined
    ? null
    : `This workspace is in a folder that ${service} syncs. Its lock does not reach other computers, so if two of them change it, one loses its work to a conflicting copy. Keep it on a local disk, and put backups there instead.`;
}
