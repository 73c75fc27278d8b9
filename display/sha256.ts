// SHA-256 (FIPS 180-4). A page that is opened from a mail attachment may have no Web Crypto, which needs a secure origin.

function primes(count: number): number[] {
  const found: number[] = [];
  for (let next = 2; found.length < count; next += 1) if (found.every((prime) => next % prime !== 0)) found.push(next);
  return found;
}

const fraction = (root: number): number => Math.floor((root % 1) * 2 ** 32) | 0;
const ROUNDS = Int32Array.from(primes(64), (prime) => fraction(Math.cbrt(prime)));
const START = Int32Array.from(primes(8), (prime) => fraction(Math.sqrt(prime)));

const turn = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits));

function padded(bytes: Uint8Array): DataView {
  const whole = new Uint8Array(64 * Math.ceil((bytes.length + 9) / 64));
  whole.set(bytes);
  whole[bytes.length] = 0x80;
  const view = new DataView(whole.buffer);
  view.setBigUint64(whole.length - 8, BigInt(8 * bytes.length));
  return view;
}

/** The hash of a text's UTF-8 bytes, in hexadecimal. */
export function sha256(text: string): string {
  const message = padded(new TextEncoder().encode(text));
  const [state, words] = [START.slice(), new Int32Array(64)];
  for (let block = 0; block < message.byteLength; block += 64) {
    for (let at = 0; at < 16; at += 1) words[at] = message.getInt32(block + 4 * at);
    for (let at = 16; at < 64; at += 1) {
      const [early, late] = [words[at - 15], words[at - 2]];
      const mixed =
        (turn(early, 7) ^ turn(early, 18) ^ (early >>> 3)) + (turn(late, 17) ^ turn(late, 19) ^ (late >>> 10));
      words[at] = words[at - 16] + words[at - 7] + mixed;
    }
    const work = state.slice();
    for (let at = 0; at < 64; at += 1) {
      const [a, e] = [work[0], work[4]];
      const chosen = (e & work[5]) ^ (~e & work[6]);
      const first = work[7] + (turn(e, 6) ^ turn(e, 11) ^ turn(e, 25)) + chosen + ROUNDS[at] + words[at];
      const second = (turn(a, 2) ^ turn(a, 13) ^ turn(a, 22)) + ((a & work[1]) ^ (a & work[2]) ^ (work[1] & work[2]));
      work.copyWithin(1, 0);
      work[4] += first;
      work[0] = first + second;
    }
    for (let at = 0; at < 8; at += 1) state[at] += work[at];
  }
  return Array.from(state, (word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}
