import { InvalidArgumentError, Option } from 'commander';

export function parseRevision(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('A revision is a whole number from 1: iwb history lists them.');
}

export function revisionOption(): Option {
  return new Option('--revision <number>', 'on the data and decisions as they stood then').argParser(parseRevision);
}
