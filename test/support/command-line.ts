import { join } from 'node:path';
import { vi } from 'vitest';
import { reportError } from '../../cli/exit-status.ts';
import { createProgram } from '../../cli/program.ts';

/** Runs the command in this process. A word that starts with ~ is a path in the folder. */
export async function iwbIn(folder: string, command: string | string[]) {
  const given = typeof command === 'string' ? command.split(' ') : command;
  const words = given.map((word) => (word.startsWith('~') ? join(folder, word.slice(1)) : word));
  const result = { out: '', err: '', status: 0 };
  vi.spyOn(process.stdout, 'write').mockImplementation((text, done) => {
    result.out += String(text);
    if (typeof done === 'function') done();
    return true;
  });
  vi.spyOn(console, 'log').mockImplementation((text) => void (result.out += `${text}\n`));
  vi.spyOn(console, 'error').mockImplementation((text) => void (result.err += `${text}\n`));
  try {
    await createProgram().parseAsync(words, { from: 'user' });
    result.status = Number(process.exitCode ?? 0);
  } catch (error) {
    result.status = reportError(error);
  } finally {
    process.exitCode = undefined;
    vi.restoreAllMocks();
  }
  return result;
}
