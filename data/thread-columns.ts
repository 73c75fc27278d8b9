// A long column is put in memory that threads share, so that a second thread can check it without a copy.

const LONG = 100_000;

const memoryFor = (length: number, width: number): ArrayBufferLike =>
  length < LONG ? new ArrayBuffer(length * width) : new SharedArrayBuffer(length * width);

export const sharedIntegers = (length: number): Int32Array => new Int32Array(memoryFor(length, 4));

export const sharedFigures = (length: number): Float64Array => new Float64Array(memoryFor(length, 8));
