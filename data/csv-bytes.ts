import { csvCell } from './csv.ts';
import { LONGEST_NUMBER, NOT_WRITTEN, writeNumber } from './number-bytes.ts';

const COMMA = 0x2c;
/** Whole words are written past the end of a text. V8 also gives up its fast code for a loop that writes near a view's end. */
const SPARE_BYTES = 1024;

/** Text that is written many times: its UTF-8 bytes, four to a word. */
export interface Encoded {
  words: Int32Array;
  length: number;
}

export function encoded(text: string): Encoded {
  const bytes = Buffer.from(`${text}\0\0\0`);
  const words = new Int32Array(bytes.length >> 2).map((_, at) => bytes.readInt32LE(4 * at));
  return { words, length: bytes.length - 3 };
}

/** CSV text that is written straight to bytes. Over millions of rows, making strings costs more than the calculation. */
export class CsvBytes {
  length = 0;
  #bytes = Buffer.alloc(0);
  #view = new DataView(this.#bytes.buffer);
  #room = 0;

  text({ words, length }: Encoded): void {
    const view = this.#reserve(length);
    for (let at = 0; at < words.length; at += 1) view.setInt32(this.length + 4 * at, words[at], true);
    this.length += length;
  }

  /** Writes a comma, and then the number as `csvCell` does. */
  number(value: number): void {
    const view = this.#reserve(1 + LONGEST_NUMBER);
    view.setUint8(this.length++, COMMA);
    const end = writeNumber(view, this.length, value);
    if (end !== NOT_WRITTEN) this.length = end;
    else this.#plainly(csvCell(value));
  }

  /** Writes again what lies between two earlier lengths. */
  repeat(start: number, end: number): void {
    const view = this.#reserve(end - start);
    const shift = this.length - start;
    for (let at = start; at < end; at += 4) view.setInt32(at + shift, view.getInt32(at, true), true);
    this.length = end + shift;
  }

  /** Empties it. The result is valid until the next write. */
  take(): Buffer {
    const taken = this.#bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  #plainly(digits: string): void {
    this.#reserve(digits.length);
    this.length += this.#bytes.write(digits, this.length, 'latin1');
  }

  #reserve(count: number): DataView {
    if (this.length + count > this.#room) this.#grow(2 * (this.length + count));
    return this.#view;
  }

  #grow(room: number): void {
    const bytes = Buffer.alloc(room + SPARE_BYTES);
    this.#bytes.copy(bytes, 0, 0, this.length);
    [this.#bytes, this.#view, this.#room] = [bytes, new DataView(bytes.buffer), room];
  }
}
