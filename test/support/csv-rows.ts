import { inferSchema, initParser } from 'udsv';

export function csvRows(text: string): Record<string, string>[] {
  return initParser(inferSchema(text, { col: ',', encl: '"' })).stringObjs(text);
}
