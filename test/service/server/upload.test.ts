import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formIn } from '../../../service/server/upload.ts';

const BOUNDARY = '----Form7';
const headers = { 'content-type': `multipart/form-data; boundary=${BOUNDARY}` };

function requestOf(bytes, chunk) {
  const starts = Array.from({ length: Math.ceil(bytes.length / chunk) }, (_, at) => at * chunk);
  const body = ReadableStream.from(starts.map((start) => bytes.subarray(start, start + chunk)));
  return new Request('http://127.0.0.1/', { method: 'POST', headers, body, duplex: 'half' });
}

function bodyOf(files, settings) {
  const part = (names, content) => `--${BOUNDARY}\r\nContent-Disposition: form-data; ${names}\r\n\r\n${content}\r\n`;
  const parts = files.map((content) => part('name="files"; filename="upload"', content));
  return Buffer.from(`${parts.join('')}${part('name="settings"', settings)}--${BOUNDARY}--\r\n`);
}

const contentOf = async (file) => Buffer.from(await file.arrayBuffer());
const nearMisses = fc.string({ unit: fc.constantFrom('\r\n', '\r', '--', '----Form', '\r\n------Form', 'é', '\0') });

test("a form reads as the platform's parser reads it, wherever its chunks end", async () => {
  const files = fc.array(nearMisses, { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(files, nearMisses, fc.integer({ min: 1, max: 90 }), async (contents, settings, chunk) => {
      const bytes = bodyOf(contents, settings);
      const [ours, theirs] = [await formIn(requestOf(bytes, chunk)), await requestOf(bytes, 1e6).formData()];
      expect(ours.settings).toBe(theirs.get('settings'));
      expect(await Promise.all([ours.files].flat().map(contentOf))).toEqual(
        await Promise.all(theirs.getAll('files').map(contentOf)),
      );
    }),
    { seed: 7 },
  );
});

test('a file of many pieces arrives whole', async () => {
  const content = Array.from({ length: 700_000 }, (_, at) => at).join();
  const { files } = await formIn(requestOf(bodyOf([content], '{}'), 65_536));
  expect((await contentOf(files)).equals(Buffer.from(content))).toBe(true);
});

test('a form that is cut short anywhere is refused', async () => {
  const bytes = bodyOf(['date,id\r\n\r\n'], '{}');
  for (let length = 1; length < bytes.length - '\r\n'.length; length += 1)
    await expect(formIn(requestOf(bytes.subarray(0, length), 7))).rejects.toThrow('cut short');
});
