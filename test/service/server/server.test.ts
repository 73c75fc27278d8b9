import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WorkerQueue } from '../../../service/workers/worker-queue.ts';
import { API_ROUTES } from '../../support/api-routes.ts';
import { servedWorkspace } from '../../support/served-workspace.ts';

/** Unlike fetch, this sends the path and the Host header as they are given. It always connects to the test's own service. */
async function ask(service, path, headers = {}, method = 'GET') {
  const [response] = await once(
    get({ host: '127.0.0.1', port: new URL(service.origin).port, path, headers, method }),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const bearer = (service) => ({ authorization: `Bearer ${service.secret}` });

describe('the guards', () => {
  test('give nothing, on any route, without the secret or to another site', async () => {
    const service = await servedWorkspace();
    const wrong = 'f'.repeat(service.secret.length);
    const { port } = new URL(service.origin);
    const strangers = [{}, { authorization: `Bearer ${wrong}` }, { cookie: `iwb-${port}=${wrong}` }];
    const foreign = [
      { host: 'other.invalid' },
      { host: `localhost:${port}` },
      { origin: 'http://other.invalid' },
      { origin: `http://127.0.0.1:${Number(port) + 1}` },
      { origin: 'null' },
    ];
    const inApi = API_ROUTES.map((route) => route.replace(' ', ' /api').replaceAll(/:\w+/g, '1'));
    const pages = ['GET /', 'GET /assets/main.js', `GET /?secret=${wrong}`, 'GET /?secret=', 'OPTIONS /api/imports'];
    const tasks = vi.spyOn(WorkerQueue.prototype, 'run');
    onTestFinished(() => tasks.mockRestore());
    expect(inApi).toEqual(expect.arrayContaining(['GET /api/workspace/backup', 'DELETE /api/jobs/1']));
    for (const route of [...inApi, ...pages]) {
      const [method, path] = route.split(' ');
      const others = path.startsWith('/api/') ? [...foreign, { 'sec-fetch-site': 'same-site' }] : foreign;
      for (const headers of [...strangers, ...others.map((other) => ({ ...bearer(service), ...other }))]) {
        const answer = await ask(service, path, headers, method);
        expect([route, answer.status]).toEqual([route, strangers.includes(headers) ? 401 : 403]);
        expect(answer.body).toMatch(/^(\{"code":"forbidden","message":")?This request (does not have|comes from)/);
        expect(Object.keys(answer.headers).join()).not.toMatch(/set-cookie|access-control/);
      }
    }
    expect(tasks).not.toHaveBeenCalled();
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
    [{ 'content-length': 100_000_001 }, '101 MB, and the application takes at most 100 MB'],
    [{ 'content-length': 3e9, 'content-type': 'multipart/form-data; boundary=x' }, 'at most 2,000 MB'],
    [{ 'transfer-encoding': 'chunked' }, 'does not say how long it is'],
  ])('refuse a body of %o before it is sent', async (headers, cause) => {
    const service = await servedWorkspace();
    const answer = await ask(service, '/api/imports', { ...bearer(service), ...headers }, 'POST');
    expect([answer.status, JSON.parse(answer.body).message]).toEqual([400, expect.stringContaining(cause)]);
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
      revisedAt: null,
      logEntry: 0,
      simulated: false,
      hasClosed: false,
      syncWarning: null,
    });
    expect(await (await call('/api/jobs')).json()).toEqual([]);
  });

  test.each([
    ['{"format":"pdf"}', /format/],
    ['{"format":', /JSON/],
    [JSON.stringify({ format: 'csv', columns: Array(100).fill(0), rows: [] }), /columns\.4: [^;]*; and 95 others\)/],
  ])('says what is wrong with request %#', async (body, cause) => {
    const { call } = await servedWorkspace();
    const answer = await call('/api/sheets', { method: 'POST', body });
    expect(answer.status).toBe(400);
    expect(await answer.json()).toMatchObject({ code: 'bad-usage', message: expect.stringMatching(cause) });
  });
});
