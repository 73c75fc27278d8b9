import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { API_ROUTES } from '../support/api-routes.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { CAPPED, threeIssuers } from '../support/three-issuers.ts';
import { application, banksFolder, ending, preload, startNode, uploadOf } from './support.ts';

const FX = 'date,base,quote,spot\n2025-01-02,USD,CAD,1.44\n';

function recorder() {
  const RECORD_FILE = join(temporaryFolder(), 'record.jsonl');
  const notes = () => readFileSync(RECORD_FILE, 'utf8').trim().split('\n').map(JSON.parse);
  return { node: preload('recorder.ts'), env: { RECORD_FILE }, notes };
}

/** One bag of fields serves every route. `index` and `name` go wherever a route takes any text. */
function fieldsOf(index, name) {
  const text = `id: MINE\nname: Mine\nextends: ${JSON.stringify(index)}\n`;
  const shared = { index, id: name, file: name, name, table: 'closes', format: 'pdf', reason: name };
  const query = { ...shared, family: name, against: index, head: name, text: name, part: 'proposal', size: '1m' };
  const body = {
    ...{ ...shared, text, copiedFrom: index, runs: [{ index }, { index }], vary: ['min_traded_value=1'] },
    ...{ number: 1, revision: 2, seen: 1, member: 'Chair', choice: 'for', comment: name, members: ['Chair', name] },
    request: { kind: 'rule-change', index: 'SOLCBEW', effective: '2025-03-03', backtest: index, reason: name },
    file: { name, modified: 0, base64: btoa('id,price\nAAA,101\n') },
    ...{ now: Date.parse('2025-04-01T15:00Z'), key: { id: 'AAA', date: '2025-01-03' }, set: undefined },
  };
  const files = () => uploadOf({ [name]: FX, 'in.zip': zipSync({ [`${name}.csv`]: Buffer.from(FX) }) });
  const bodies = {
    '/imports': files(),
    '/imports/preview': files(),
    '/imports/mappings': { name, headers: [name], choices: {} },
    '/tables/edit': { ...body, set: { column: 'close', text: '101' } },
    '/sheets': { format: 'xlsx', columns: [{ header: name, kind: 'text' }], rows: [[name]] },
  };
  const days = { from: '2025-01-02', to: '2025-03-31', day: '2025-03-21', offset: '0', limit: '5' };
  return { query: new URLSearchParams({ ...query, ...days }), bodyFor: (path) => bodies[path] ?? body };
}

async function tour({ send }, { query, bodyFor }) {
  const answers = {};
  for (const route of API_ROUTES) {
    const [method, path] = route.split(' ');
    const body = method === 'GET' ? undefined : bodyFor(path);
    const answer = await send(`${path.replaceAll(/:\w+/g, '1')}?${query}`, body, method);
    answers[route] = { status: answer.status, text: await answer.text() };
  }
  return answers;
}

test('on a tour of every route, the application reaches no host, and uses no path that a request names', async () => {
  const { folder, path, iwb } = await banksFolder();
  for (const command of [
    'roster Chair',
    'propose event SOLCBEW remove --id AAA --on 2025-03-03 --reason Halted',
    'run SOLCBEW --official',
  ])
    expect(await iwb(`${command} -w ~w.iwb`)).toMatchObject({ status: 0 });
  const elsewhere = temporaryFolder();
  const file = join(elsewhere, 'private.yaml');
  const content = CAPPED.replace('Capped issuers', 'Confidential');
  writeFileSync(file, content);
  const { notes, ...options } = recorder();
  const app = await application(folder, options);
  await app.send('/imports', uploadOf(threeIssuers()));

  const usual = await tour(app, fieldsOf('SOLCBEW', 'AAA'));
  const worked = API_ROUTES.filter((route) => usual[route].status === 200);
  expect(worked.length).toBeGreaterThan(0.75 * API_ROUTES.length);
  expect(worked).toEqual(
    expect.arrayContaining(['GET /analysis/factsheet', 'POST /backtests/sweep', 'POST /imports', 'POST /intraday']),
  );
  for (const named of [file, relative(folder, file), `../../../../../../../..${file}`]) {
    const answers = await tour(app, fieldsOf(named, named));
    const astray = ({ status, text }) => status === 500 || text.includes('Confidential');
    expect(Object.entries(answers).filter(([, answer]) => astray(answer))).toEqual([]);
    for (const slash of ['/', '%2f', '%5c', '%252f'])
      expect(await (await app.send(`/../assets/${named.replaceAll('/', slash)}`)).text()).not.toContain('Confidential');
  }

  const noted = (kind) => [...new Set(notes().flatMap((note) => (note.kind === kind ? note.what : [])))];
  expect(noted('outside')).toEqual([]);
  expect(noted('look').filter((used) => used.startsWith(elsewhere))).toEqual([]);
  expect(noted('change').filter((used) => !used.startsWith(join(folder, 'home')))).toEqual([path]);
  expect([readdirSync(elsewhere), readFileSync(file, 'utf8')]).toEqual([['private.yaml'], content]);
  // The server, a reader, the writer and a sweep's worker were all watched.
  expect(new Set(notes().map(({ threadId }) => threadId)).size).toBeGreaterThanOrEqual(4);
});

test('the recorder notices a request and a file, even in a worker', async () => {
  const folder = temporaryFolder();
  const { node, env, notes } = recorder();
  const script = `import { readFileSync } from 'node:fs';
    import { createServer } from 'node:http';
    import { isMainThread, Worker } from 'node:worker_threads';
    if (isMainThread) new Worker(import.meta.filename);
    else {
      readFileSync('data.txt');
      const own = createServer((_request, response) => response.end()).listen(0, '127.0.0.1', () =>
        fetch('http://127.0.0.1:' + own.address().port).finally(() => process.exit()));
    }`;
  for (const name of ['calling.mjs', 'data.txt']) writeFileSync(join(folder, name), script);
  await ending(startNode(folder, [...node, 'calling.mjs'], { env }));
  expect(notes()).toContainEqual({ kind: 'outside', what: 'connect', threadId: 1 });
  expect(notes()).toContainEqual({ kind: 'look', what: join(folder, 'data.txt'), threadId: 1 });
});
