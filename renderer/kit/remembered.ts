const YEAR_SECONDS = 31_536_000;

/** A choice that outlasts a launch. It is a cookie, because local storage belongs to a port, and the port is new each time. */
export function remembered(name: string): string | null {
  const found = document.cookie.split('; ').find((each) => each.startsWith(`iwb-${name}=`));
  return found === undefined ? null : decodeURIComponent(found.slice(found.indexOf('=') + 1));
}

/** Null forgets it. */
export function remember(name: string, value: string | null): void {
  const age = value === null ? 0 : YEAR_SECONDS;
  document.cookie = `iwb-${name}=${encodeURIComponent(value ?? '')}; path=/; max-age=${age}; samesite=strict`;
}
