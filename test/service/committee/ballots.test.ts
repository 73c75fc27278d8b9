import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { silent } from '../../../core/progress.ts';
import { textsIn, withoutMarkup } from '../../../data/committee/mail.ts';
import { ballotLine, ballotsIn, ballotText } from '../../../display/ballot-line.ts';
import { sha256 } from '../../../display/sha256.ts';
import { verifyPath } from '../../../service/audit/verify.ts';
import { previewBallots, recordBallots } from '../../../service/committee/ballots.ts';
import { submitProposal, withdrawProposal } from '../../../service/committee/drafting.ts';
import { minutesOf } from '../../../service/committee/minutes.ts';
import { pageData, recordPage } from '../../../service/committee/page/page.ts';
import { setRoster } from '../../../service/committee/voting.ts';
import { committee, event } from '../../support/committee.ts';

const PRICE = event({ action: 'set-price', id: 'AAA', date: '2025-01-15', price: 110 });

test("the page's hash is SHA-256, on either side of a block's end", () => {
  for (const text of [0, 1, 55, 56, 63, 64, 65, 100_000].map((length) => 'x'.repeat(length)).concat('Zoë 銀行 🙂'))
    expect(sha256(text)).toBe(createHash('sha256').update(text).digest('hex'));
});

describe('a line', () => {
  const ballot = {
    number: 12,
    choice: 'against',
    member: 'Zoë 銀行',
    comment: 'Too "early"\n=1',
    page: 'ab'.repeat(16),
  };
  const line = ballotLine(ballot);
  const wrapped = (text, width, gap = '\r\n') => text.match(new RegExp(`.{1,${width}}`, 'g')).join(gap);
  const mail = (type, encoding, body) =>
    `Content-Type: ${type}\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\n${body}\r\n`;
  const base64 = (text, encoding = 'utf8') => wrapped(Buffer.from(text, encoding).toString('base64'), 76);
  const read = (bytes) =>
    textsIn(Buffer.from(bytes))
      .map(withoutMarkup)
      .flatMap(ballotsIn)
      .map((found) => found.ballot);

  test.each(
    Object.entries({
      'among other text': `Dear all <a@b.example>,\n\nsee:${line}Regards, Zoë\n`,
      'wrapped anywhere and quoted twice': wrapped(line, 7, '\r\n> > '),
      'after its own words': ballotText(ballot),
      'quoted with initials': wrapped(line, 40, '\nZB> '),
      'in lower case, with dashes and spaces restyled': line
        .toLowerCase()
        .replaceAll('-', '–')
        .replaceAll(' ', '\u00a0'),
      'in UTF-16': Buffer.from(`\ufeff${line}`, 'utf16le'),
      'in big-endian UTF-16': Buffer.from(`\ufeff${line}`, 'utf16le').swap16(),
      'in a quoted-printable HTML message': `From: z@b.example\r\n${mail('text/html', 'quoted-printable', `<p class=3D"a">${line.replaceAll(' ', '=C2=A0=\r\n<br>&gt;')}</p>`)}`,
      'as a UTF-16 attachment of a forwarded message': `Content-Type: multipart/mixed;\r\n boundary="a=1"\r\n\r\n--a=1\r\n${mail('text/plain', '7bit', 'Attached.')}--a=1\r\n${mail('message/rfc822', '7bit', mail('text/plain', 'base64', base64(line, 'utf16le')))}--a=1--`,
    }),
  )('is read %s', (_how, bytes) => expect(read(bytes)).toEqual([ballot]));

  test('is damaged by any changed letter, a retyped vote or number, or a missing end', () => {
    const start = line.indexOf('AGAINST') + 8;
    // The last letter may hold bits of padding.
    const changed = Array.from(line.slice(start, -1), (letter, at) =>
      line.slice(0, start + at).concat(letter === 'A' ? 'B' : 'A', line.slice(start + at + 1)),
    );
    for (const text of [...changed, line.replace('AGAINST', 'FOR'), line.replace('P12', 'P13'), line.slice(0, -2)])
      expect(read(text)).toEqual([null]);
  });
});

async function inVote() {
  const made = await committee();
  const { session } = made;
  const number = made.submit(PRICE);
  function send() {
    const page = pageData(session, number, silent);
    recordPage(session, page);
    return (member, choice = 'for', comment = '') => ballotLine({ number, member, choice, comment, page: page.hash });
  }
  const record = (...texts) =>
    recordBallots(session, { files: texts.map((text, at) => ({ name: `${at}.txt`, bytes: Buffer.from(text) })) });
  const notes = (...texts) => record(...texts).results.map(({ status, note }) => `${status}: ${note}`);
  return { ...made, number, send, record, notes };
}

test('a preview names each voter and the outcome, records nothing, and lets a quoted ballot be left out', async () => {
  const { session, number, send, view } = await inVote();
  const line = send();
  const files = [{ name: 'reply.txt', bytes: Buffer.from(`${line('Risk')}\n> ${line('Chair')}\n${line('Stranger')}`) }];
  const { results, standings } = previewBallots(session, { files });
  expect(results.map(({ member, choice, status }) => `${member} ${choice} ${status}`)).toEqual([
    'Risk for ready',
    'Chair for ready',
    'Stranger for refused',
  ]);
  expect(standings[0]).toContain('would be approved, which cannot be undone: 2 for, 0 against');
  expect(view(number).tally.for).toBe(0);
  expect(previewBallots(session, { files, leftOut: [1] }).standings[0]).toContain('would stay open: 1 for');
  recordBallots(session, { files, leftOut: [1] });
  expect(view(number)).toMatchObject({ status: 'submitted', mayVote: ['Chair', 'Research'] });
});

test('good ballots are recorded beside bad ones, a late dissent is kept, and the minutes say so', async () => {
  const [{ session, number, send, notes, levels, view }, other] = [await inVote(), await inVote()];
  const line = send();
  expect(
    notes(
      `${line('Chair')}\n> ${line('Chair')}\n> ${line('Chair').slice(0, 50)}`,
      line('Chair'),
      line('Stranger'),
      other.send()('Risk', 'against'),
      line('Risk').slice(0, -5),
      'Fine by me.',
      line('Risk'),
    ),
  ).toEqual(
    [
      /^recorded: It is one of 2 ballots/,
      /^refused: Chair has already voted/,
      /^refused: Stranger was not on the committee/,
      /^refused: .*another workspace/,
      /^refused: The ballot is damaged/,
      /^refused: It holds no ballot/,
      /^recorded: It is one of 2 ballots that decide together: the proposal is approved/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(notes(line('Research', 'against', 'The quote was firm'))[0]).toMatch(/^recorded: It came after the decision/);
  // Half of the index rises by a tenth, once.
  expect([levels()['2025-01-15'], session.workspace.revision]).toEqual([expect.closeTo(105, 9), 2]);
  expect(view(number)).toMatchObject({ tally: { for: 2, against: 1 }, lateVoters: ['Research'], mayVote: [] });
  const { summary, blocks } = minutesOf(session, number, silent);
  expect(summary.slice(2)).toEqual([
    expect.stringMatching(/^The committee approved it on .* in revision 2 \(2 for, 0 against/),
    expect.stringMatching(/^1 vote came after the decision. In all: 2 for, 1 against/),
    'Dissent: Research voted against: "The quote was firm"',
  ]);
  expect(blocks[0].rows[2][3]).toMatch(/^By ballot, from page \w{12}, after the decision$/);
  expect((await verifyPath(session.workspace.path)).breaches).toEqual([]);
});

test('a ballot is refused once the data has changed, and for good after a resubmission or withdrawal', async () => {
  const { session, number, send, notes, load } = await inVote();
  const earlier = send();
  await load({ 'fix.csv': 'date,id,close\n2025-01-15,BBB,51\n' });
  expect(notes(earlier('Chair'))[0]).toMatch(/^refused: Proposal 1 needs resubmitting/);
  expect(pageData(session, number, silent)).toMatchObject({ submission: null, content: { ballot: null } });
  submitProposal(session, { number });
  const line = send();
  expect(notes(earlier('Chair', 'against'), line('Chair'))).toEqual([
    expect.stringMatching(/^refused: The ballot is for an earlier submission/),
    'recorded: ',
  ]);
  withdrawProposal(session, { number, reason: 'Not needed' });
  expect(notes(line('Risk'))[0]).toMatch(/^refused: Proposal 1 is withdrawn/);
});

test('the order of the files does not choose between two ballots of one member', async () => {
  const { send, notes } = await inVote();
  const line = send();
  expect(notes(line('Chair'), line('Chair', 'against'))).toEqual(
    Array(2).fill(expect.stringMatching(/^refused: .* differ/)),
  );
  expect(notes(line('Chair', 'against'))).toEqual(['recorded: ']);
});

test("a good line is held back beside a damaged one that may be the same member's", async () => {
  const { send, notes, view, number } = await inVote();
  const line = send();
  const [good, against] = [line('Chair'), line('Chair', 'against')];
  const retyped = good.replace(' FOR ', ' AGAINST ');
  const [damaged, held] = [/^refused: The ballot is damaged/, /^refused: It is held back: 0.txt .* from Chair/].map(
    (pattern) => expect.stringMatching(pattern),
  );
  for (const first of [
    retyped,
    against.slice(0, 60),
    against.slice(0, 16),
    good.replace(' FOR ', ' NO '),
    good.replace('P1', 'P2'),
  ])
    expect(notes(`${first}\n> earlier:\n> ${good}`)).toEqual([damaged, held]);
  // Nor does it get in through another reply that quotes it, or from a file of its own.
  expect(notes(`${against.slice(0, 60)}\n> ${good}`, `> ${good}`)).toEqual([damaged, held, held]);
  expect(notes(retyped, good)).toEqual([damaged, held]);
  expect(view(number).tally).toMatchObject({ for: 0, against: 0 });

  const ofRisk = line('Risk', 'against', 'A long comment').slice(0, -5);
  const onAnother = ballotLine({ number: 2, member: 'Chair', choice: 'against', comment: '', page: 'ab'.repeat(16) });
  expect(notes(`${ofRisk}\n${onAnother.slice(0, -3)}\n${good}`)).toEqual([damaged, damaged, 'recorded: ']);
});

test.each([
  ['approved', ['for', 'for', 'against'], '2 for, 1 against'],
  ['rejected', ['against', 'against', 'for'], '1 for, 2 against'],
])('ballots recorded together count together when the proposal is %s', async (outcome, choices, tally) => {
  const { session, send, notes, view, number } = await inVote();
  const line = send();
  expect(notes(...['Chair', 'Risk', 'Research'].map((member, at) => line(member, choices[at])))).toEqual(
    Array(3).fill(`recorded: It is one of 3 ballots that decide together: the proposal is ${outcome}.`),
  );
  expect(view(number)).toMatchObject({ lateVoters: [], ending: { outcome, reason: expect.stringContaining(tally) } });
  expect(JSON.stringify([minutesOf(session, number, silent), session.workspace.chain.entries()])).not.toContain(
    'after the decision',
  );
  expect((await verifyPath(session.workspace.path)).breaches).toEqual([]);
});

test('the page shows what was frozen, whatever has been imported or voted since', async () => {
  const { session, number, load, vote } = await inVote();
  const before = pageData(session, number, silent);
  expect(before.content.picture).toMatchObject({
    view: { rebalanceDay: '2025-03-21', picture: { kind: 'stock-limits' } },
  });
  await load({ 'later.csv': 'date,id,close\n2025-04-01,AAA,140\n' });
  vote(number, 'Chair');
  expect(pageData(session, number, silent).hash).toBe(before.hash);
});

test('a member who has left the roster cannot cast the deciding vote, and the proposal can go to the new committee', async () => {
  const { session, number, send, notes, vote, view } = await inVote();
  const line = send();
  vote(number, 'Chair');
  setRoster(session, { members: ['Research', 'Newcomer'] });
  expect(() => vote(number, 'Risk')).toThrow('Risk is no longer on the roster');
  expect(notes(line('Risk'))[0]).toMatch(/^refused: Risk is no longer on the roster/);
  expect(view(number)).toMatchObject({ status: 'submitted', waitingFor: ['Research'] });
  expect(view(number).warnings.join(' ')).toMatch(
    /Risk left the committee .* Chair has left the committee since voting/,
  );
  expect(submitProposal(session, { number }).submissions[1]).toMatchObject({
    committee: ['Research', 'Newcomer'],
    votes: [],
  });
  expect(() => submitProposal(session, { number })).toThrow(/already submitted/);
});
