import { z } from 'zod';
import { CHOICES } from '../../core/committee/tally.ts';
import { REPORT_FORMATS } from '../reports/report.ts';
import { area, read, validated, wholeNumber, write } from '../server/area.ts';
import { byWhom, proposalRequest } from './request.ts';

const FILE = { 'content-type': 'application/octet-stream' };

const numbered = validated('param', z.object({ number: wholeNumber }));
const ofProposal = z.object({ number: z.int(), by: byWhom });
const ballot = z.object({
  number: z.int(),
  member: z.string(),
  choice: z.enum(CHOICES),
  comment: z.string(),
  seen: z.int(),
});
const file = z.object({ format: z.enum(REPORT_FORMATS), part: z.enum(['proposal', 'notice', 'amended', 'minutes']) });
const ballotFile = z
  .object({ name: z.string(), base64: z.base64() })
  .transform(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, 'base64') }));
const ballotFiles = z.object({ files: z.array(ballotFile), leftOut: z.array(z.int()).optional() });

export const proposalRoutes = area()
  .get('/', async (c) => c.json(await read(c, 'listProposals', undefined)))
  .get('/options', validated('query', z.object({ index: z.string() })), async (c) =>
    c.json(await read(c, 'draftOptions', c.req.valid('query').index)),
  )
  .get('/:number', numbered, async (c) => c.json(await read(c, 'proposalView', c.req.valid('param').number)))
  .get('/:number/report', numbered, async (c) => c.json(await read(c, 'proposalReport', c.req.valid('param').number)))
  .get('/:number/file', numbered, validated('query', file), async (c) =>
    c.body(
      new Uint8Array(await read(c, 'proposalFile', { ...c.req.valid('param'), ...c.req.valid('query') })),
      200,
      FILE,
    ),
  )
  .post('/draft', validated('json', z.object({ request: proposalRequest, number: z.int().optional() })), async (c) =>
    c.json(await write(c, 'saveDraft', c.req.valid('json'))),
  )
  .post('/submit', validated('json', ofProposal), async (c) =>
    c.json(await write(c, 'submitProposal', c.req.valid('json'))),
  )
  .post('/withdraw', validated('json', ofProposal.extend({ reason: z.string() })), async (c) =>
    c.json(await write(c, 'withdrawProposal', c.req.valid('json'))),
  )
  .post('/page', validated('json', z.object({ number: z.int() })), async (c) => {
    const { html, ...page } = await read(c, 'proposalPage', c.req.valid('json').number);
    await write(c, 'recordPage', page);
    return c.body(html, 200, FILE);
  })
  .post('/ballots', validated('json', ballotFiles), async (c) =>
    c.json(await write(c, 'recordBallots', c.req.valid('json'))),
  )
  .post('/ballots/preview', validated('json', ballotFiles), async (c) =>
    c.json(await read(c, 'previewBallots', c.req.valid('json'))),
  )
  .post('/vote', validated('json', ballot), async (c) => c.json(await write(c, 'castVote', c.req.valid('json'))));

export const rosterRoutes = area()
  .get('/', async (c) => c.json(await read(c, 'committeeRoster', undefined)))
  .post('/', validated('json', z.object({ members: z.array(z.string()), reason: z.string().optional() })), async (c) =>
    c.json(await write(c, 'setRoster', c.req.valid('json'))),
  );
