const LARGE_BYTES = 1e6;

/** The large files among a task's `files`, which move to its worker without being copied. The sender loses them. */
export function handedOver(input: unknown): ArrayBuffer[] {
  const { files } = (input ?? {}) as { files?: { bytes?: unknown }[] };
  return (Array.isArray(files) ? files : []).flatMap(({ bytes }) =>
    bytes instanceof Uint8Array && bytes.length >= LARGE_BYTES && bytes.length === bytes.buffer.byteLength
      ? [bytes.buffer as ArrayBuffer]
      : [],
  );
}
