import { Failure } from '../../../core/failure.ts';

/** Well above what users bring, and below what would exhaust a laptop's memory. */
export const LIMITS = { unpackedBytes: 2e9, sheetBytes: 5e8, rows: 2e7, columns: 20_000, nesting: 3 } as const;

export function tooLarge(what: string): Failure {
  return new Failure(
    'bad-input',
    `The file is too large: ${what}.`,
    'Split it, such as by year, and import the parts.',
  );
}

export function damaged(kind: string, error: unknown): Failure {
  const detail = error instanceof Error ? error.message : String(error);
  return /password|encrypt/i.test(detail)
    ? new Failure('bad-input', `The ${kind} is protected by a password.`, 'Save a copy without one, and import that.')
    : new Failure('bad-input', `The ${kind} is damaged or was cut short (${detail}).`, 'Download or save it again.');
}

export function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}
