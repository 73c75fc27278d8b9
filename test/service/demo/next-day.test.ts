import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fromIso } from '../../../core/dates/day.ts';
import { silent } from '../../../core/progress.ts';
import { runIndex } from '../../../core/run/run.ts';
import { Workspace } from '../../../data/store/workspace.ts';
import { createDemo } from '../../../service/demo/create-demo.ts';
import { nextDayFiles, type TextFile } from '../../../service/demo/next-day.ts';
import { importFiles } from '../../../service/import/import-files.ts';
import { Session } from '../../../service/session.ts';
import { iwbIn } from '../../support/command-line.ts';
import { csvRows } from '../../support/csv-rows.ts';
import { builtIn } from '../../support/small-runs.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

async function demoTo(to: string, parts = ['g7', 'banks'] as ('g7' | 'banks')[]) {
  const folder = temporaryFolder();
  await createDemo(join(folder, 'demo.iwb'), silent, { from: fromIso('2024-07-15'), to: fromIso(to), parts });
  const session = Session.open(join(folder, 'demo.iwb'));
  onTestFinished(() => session.close());
  return { folder, session };
}

const drop = (session: Session, files: TextFile[]) =>
  importFiles(session, { files: files.map(({ name, text }) => ({ name, bytes: Buffer.from(text) })) }, silent);

function lastReturn(session: Session, id: string, day: string) {
  const [before, after] = runIndex(builtIn(id), session.market(), fromIso('2024-09-03'), fromIso(day)).levels.slice(-2);
  return after.unrounded / before.unrounded - 1;
}

test('the next day has one wrong price, which its correction mends', async () => {
  const { session } = await demoTo('2024-11-19');
  const { day, files, correction, planted } = nextDayFiles(session);
  expect([day, nextDayFiles(session).files]).toEqual(['2024-11-20', files]);
  const bonds = session.market().bonds();
  const jumps = csvRows(files[0].text).filter(
    ({ id, bid }) => Math.abs(+bid / bonds.get(id).prices()[0].bid.at(-1) - 1) > 0.03,
  );
  expect(jumps.map(({ id }) => id)).toEqual([planted.id]);
  expect(+csvRows(correction[0].text)[0].bid).toBeCloseTo(10 * +jumps[0].bid, 9);

  await drop(session, files);
  expect(session.workspace.log.sourcesOf(session.workspace.revision).map(({ simulated }) => simulated)).toEqual([
    true,
    true,
    true,
  ]);
  expect(lastReturn(session, 'SOLSOVG7', day)).toBeLessThan(-0.01);
  await drop(session, correction);
  for (const id of ['SOLSOVG7', 'SOLSG7CH', 'SOLCBEW']) {
    expect(Math.abs(lastReturn(session, id, day))).toBeLessThan(0.015);
    expect(runIndex(builtIn(id), session.market(), fromIso(day), fromIso(day)).stale).toEqual([]);
  }
  expect(nextDayFiles(session).day).toBe('2024-11-21');
});

test('a bond without a yield moves too, so that clean days make no stale run', async () => {
  const { session } = await demoTo('2024-11-19', ['g7']);
  const bonds = session.market().bonds();
  const linkers = csvRows(nextDayFiles(session).files[0].text).filter(
    ({ id, fixing }) => !fixing && bonds.get(id).name(Infinity).includes('linker'),
  );
  expect(linkers.length).toBeGreaterThan(0);
  expect(linkers.filter(({ id, bid }) => +bid === bonds.get(id).prices()[0].bid.at(-1))).toEqual([]);
});

test('the files run past a US holiday, and hold that day for the other markets', async () => {
  const { folder, session } = await demoTo('2024-11-27');
  const { day, files } = nextDayFiles(session);
  const onHoliday = csvRows(files[0].text).filter(({ date }) => date === '2024-11-28');
  const currencies = new Set(onHoliday.map(({ id }) => session.market().security(id).terms(Infinity).currency));
  expect([day, [...currencies].sort()]).toEqual(['2024-11-29', ['CAD', 'EUR', 'GBP', 'JPY']]);

  expect((await iwbIn(folder, 'demo -w ~demo.iwb --next-day ~incoming')).status).toBe(0);
  expect(readdirSync(join(folder, 'incoming')).sort()).toEqual(['2024-11-29', '2024-11-29-correction']);
  expect((await iwbIn(folder, 'import ~incoming/2024-11-29 -w ~demo.iwb')).status).toBe(0);
});

test('a demo without Treasuries has a next day without an error', async () => {
  const { session } = await demoTo('2024-11-19', ['banks']);
  expect(nextDayFiles(session)).toMatchObject({ day: '2024-11-20', correction: [], planted: null });
});

test('a workspace that is not simulated has no next day', async () => {
  const folder = temporaryFolder();
  const session = new Session(Workspace.create(join(folder, 'own.iwb')));
  expect(nextDayFiles(session)).toBeNull();
  session.close();
  const refused = await iwbIn(folder, 'demo -w ~own.iwb --next-day ~incoming');
  expect([refused.status, refused.err]).toEqual([1, expect.stringContaining('no simulated prices')]);
  expect((await iwbIn(folder, 'demo --next-day ~incoming')).status).toBe(2);
});
