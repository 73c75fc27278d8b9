// Ballots are plain ASCII, so bytes are read as Latin-1 whatever their encoding. Dropping NULs covers UTF-16.

const DEEPEST_PART = 8;

const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1').replaceAll('\0', '');

function fromQuotedPrintable(text: string): string {
  return text
    .replace(/=[ \t]*\r?\n/g, '')
    .replace(/=([0-9A-F]{2})/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replaceAll('\0', '');
}

/** The decoded parts of a MIME message (RFC 2045 and 2046), or else the text itself. */
function partsOf(text: string, depth: number): string[] {
  const gap = /\r?\n\r?\n/.exec(text);
  const head = text.slice(0, gap?.index ?? 0).replace(/\r?\n[ \t]+/g, ' ');
  const header = (name: string): string => new RegExp(`^${name}:(.*)$`, 'im').exec(head)?.[1].trim() ?? '';
  const [type, encoding] = [header('content-type'), header('content-transfer-encoding').toLowerCase()];
  if (!gap || type + encoding === '' || depth > DEEPEST_PART) return [text];
  const raw = text.slice(gap.index + gap[0].length);
  const boundary = /^multipart\/.*?\bboundary=(?:"([^"]+)"|([^;\s]+))/i.exec(type)?.slice(1).find(Boolean);
  if (boundary !== undefined) return raw.split(`--${boundary}`).flatMap((part) => partsOf(part, depth + 1));
  if (encoding === 'base64') return partsOf(textOf(Buffer.from(raw, 'base64')), depth + 1);
  return partsOf(encoding === 'quoted-printable' ? fromQuotedPrintable(raw) : raw, depth + 1);
}

/** The texts in a file: itself, or a saved message's bodies and attachments. */
export function textsIn(bytes: Uint8Array): string[] {
  return partsOf(textOf(bytes), 0);
}

export function withoutMarkup(text: string): string {
  if (!/<(html|body|div|p|br|span|pre|blockquote)[\s/>]/i.test(text)) return text;
  return text.replace(/<\/?[a-z][^<>]*>/gi, ' ').replace(/&#?\w+;/g, ' ');
}
