import { createHash } from 'node:crypto';
import type { PriceLog } from '../store/price-log.ts';
import { PRICE_BLOCKS, type Seal, sealOf } from './seal.ts';

// A price block is rewritten whenever it grows, but its entries never change. So a revision seals only its own entries.

export function blockName(id: string, fixing: string | null, block: number): string {
  return JSON.stringify([id, fixing, block]);
}

/** The line for the entries from `start` to before `end`. A column that they leave blank may come into use later. */
export function lineOfEntries(name: string, log: PriceLog, start: number, end: number): string {
  const hash = createHash('sha256');
  let inUse = 0;
  log.values.forEach((column, at) => {
    const values = column?.subarray(start, end);
    if (!values || values.every(Number.isNaN)) return;
    inUse |= 1 << at;
    hash.update(values);
  });
  for (const column of [log.source, log.line, log.offset]) hash.update(column.subarray(start, end));
  return `${name} ${inUse} ${hash.digest('base64')}`;
}

/** Gathers what one revision adds to the price blocks. */
export class PriceSeal {
  readonly #lines = new Map<string, string>();
  readonly #begun = new Set<string>();

  /** Call it with each block that is saved. */
  add(name: string, log: PriceLog): void {
    const start = log.revision.indexOf(log.revision[log.size - 1]);
    this.#lines.set(name, lineOfEntries(name, log, start, log.size));
    if (start === 0) this.#begun.add(name);
  }

  clear(): void {
    this.#lines.clear();
    this.#begun.clear();
  }

  seals(): Seal[] {
    if (this.#lines.size === 0) return [];
    return [sealOf(PRICE_BLOCKS, [...this.#lines.values()].sort(), { names: JSON.stringify([...this.#begun]) })];
  }
}
