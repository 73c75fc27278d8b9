import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { servedWorkspace } from '../../support/served-workspace.ts';

/** Unlike fetch, this sends the path and the Host header as they are given. It always connects to the test's own service. */
async function ask(service, path, headers = {}) {
  const [response] = await once(
    get({ host: '127.0.0.1', port: new URL(service.origin).port, path, headers }),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const bearer = (service) => ({ authorization: `Bearer ${service.secret}` });

describe('the guards', () => {
  test('give nothing without the secret, or with a wrong one', async () => {
    const service = await servedWorkspace();
    const wrong = 'f'.repeat(service.secret.length);
    const cookie = `iwb-${new URL(service.origin).port}=${wrong}`;
    for (const path of ['/', '/assets/main.js', '/api/workspace', `/?secret=${wrong}`, '/?secret=']) {
      for (const headers of [{}, { authorization: `Bearer ${wrong}` }, { cookie }]) {
        const answer = await ask(service, path, headers);
        expect(answer.status).toBe(401);
        expect(answer.body).not.toMatch(/the page|the script|Bonds/);
      }
    }
  });

  test('trade the launch address for a cookie that scripts and other sites cannot use', async () => {
    const service = await servedWorkspace();
    const launch = await ask(service, `/data?table=fx&secret=${service.secret}`);
    expect(launch.headers.location).toBe(`${service.origin}/data?table=fx`);
    const [cookie, ...attributes] = launch.headers['set-cookie'][0].split('; ');
    expect(cookie).toBe(`iwb-${new URL(service.origin).port}=${service.secret}`);
    expect(attributes).toEqual(expect.arrayContaining(['HttpOnly', 'SameSite=Strict']));
    expect((await ask(service, '/api/workspace', { cookie, origin: service.origin })).status).toBe(200);
  });

  test.each([
    { host: 'other.invalid' },
    { origin: 'http://other.invalid' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
  ])('refuse %o even with the secret', async (foreign) => {
    const service = await servedWorkspace();
    const answer = await ask(service, '/api/workspace', { ...bearer(service), ...foreign });
    expect([answer.status, JSON.parse(answer.body).code]).toEqual([403, 'forbidden']);
  });

  test('serve no file from outside the renderer', async () => {
    const service = await servedWorkspace();
    for (const path of ['/assets/../../Bonds.iwb', '/assets/..%2f..%2fBonds.iwb', '/assets/..%5c..%5cBonds.iwb']) {
      expect((await ask(service, path, bearer(service))).body).not.toContain('SQLite');
    }
  });
});

describe('the service', () => {
  test("serves the page at every view's address, under a policy that allows no other host", async () => {
    const { call } = await servedWorkspace();
    const page = await call('/indices/SOLSOVG7/rebalances');
    expect(await page.text()).toBe('the page');
    expect(page.headers.get('content-security-policy')).toContain("default-src 'self'");
    expect(await (await call('/assets/main.js')).text()).toBe('the script');
    expect((await call('/assets/gone.js')).status).toBe(404);
    expect((await call('/api/gone')).status).toBe(404);
  });

  test('describes its workspace', async () => {
    const { call, path } = await servedWorkspace();
    expect(await (await call('/api/workspace')).json()).toEqual({
      name: 'Bonds',
      path,
      revision: 0,
      logEntry: 0,
      simulated: false,
    });
    expect(await (await call('/api/jobs')).json()).toEqual([]);
  });

  test.each([
    ['{"format":"pdf"}', /format/],
    ['{"format":', /JSON/],
  ])('says what is wrong with the request %s', async (body, cause) => {
    const { call } = await servedWorkspace();
    const answer = await call('/api/sheets', { method: 'POST', body });
    expect(answer.status).toBe(400);
    expect(await answer.json()).toMatchObject({ code: 'bad-usage', message: expect.stringMatching(cause) });
  });
});
