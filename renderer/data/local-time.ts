// Swedish is the locale that writes a time as 2026-06-12 16:05.
const FORMAT = new Intl.DateTimeFormat('sv-SE', { dateStyle: 'short', timeStyle: 'short' });

export function localTime(isoTime: string): string {
  return FORMAT.format(new Date(isoTime));
}
