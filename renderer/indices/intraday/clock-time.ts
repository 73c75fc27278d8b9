/** Writes an instant as 09:30:15 in the index's time zone. */
export function clockIn(timeZone: string): (at: number) => string {
  const format = new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'medium' });
  return (at) => format.format(at);
}
