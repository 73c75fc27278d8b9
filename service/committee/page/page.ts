import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Progress } from '../../../core/progress.ts';
import { PAGE_DATA } from '../../../display/ballot-line.ts';
import { builtPath } from '../../built-files.ts';
import type { Session } from '../../session.ts';
import { type PageContent, pageContent } from './content.ts';
import { escaped, PREVIEW_STYLE, previewOf } from './preview.ts';

export interface WrittenPage {
  number: number;
  hash: string;
  /** The submission that its ballot is for. Null if it has no ballot. */
  submission: number | null;
}

const sha256 = (text: string, encoding: 'hex' | 'base64'): string => createHash('sha256').update(text).digest(encoding);
const built = (name: string): string => readFileSync(builtPath(`proposal-page/${name}`), 'utf8');

/** In a script element, these would end it or start a comment. Both occur only inside strings and regular expressions. */
const inlined = (script: string): string => script.replace(/<(?=\/script|!--)/gi, '\\x3C');

export function pageData(
  session: Session,
  number: number,
  progress: Progress,
): WrittenPage & { content: PageContent; data: string } {
  const submission = session.workspace.proposals.numbered(number).submissions.at(-1);
  const content = pageContent(session, number, progress);
  // As ASCII, the data keeps its hash even if a mail program changes the file's encoding or line ends.
  const data = JSON.stringify(content).replace(
    /[^ -~]|[<>&]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const isCurrent = content.ballot !== null && submission?.time === content.ballot.submitted;
  return { number, content, data, hash: sha256(data, 'hex'), submission: isCurrent ? submission.id : null };
}

/** The proposal as one file that loads nothing. Call `recordPage` before it goes out, or its ballots will be refused. */
export function proposalPage(session: Session, number: number, progress: Progress): WrittenPage & { html: string } {
  const { content, data, hash, submission } = pageData(session, number, progress);
  const script = inlined(built('page.js'));
  const policy = `default-src 'none'; script-src 'sha256-${sha256(script, 'base64')}'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escaped(`Proposal ${number}: ${content.title}`)}</title>
<style>${PREVIEW_STYLE}</style>
</head>
<body>
<div id="root">${previewOf(content, hash)}</div>
<template id="style"><style>${built('page.css')}</style></template>
<script type="application/json" id="${PAGE_DATA}" data-hash="${hash}">${data}</script>
<script>${script}</script>
<template id="licences"><pre>${escaped(built('licenses.md'))}</pre></template>
</body>
</html>
`;
  return { number, hash, html, submission };
}

/** Logs a page's hash, by which its ballots are known when they come back. */
export function recordPage({ workspace }: Session, { number, hash, submission }: WrittenPage): void {
  const { chain, proposals } = workspace;
  if (submission === null || proposals.page(hash)) return;
  const summary = `Wrote page ${hash} of proposal ${number}, with a ballot`;
  chain.record(
    () => {
      const isNew = !proposals.page(hash);
      if (isNew) proposals.addPage(submission, hash);
      return isNew;
    },
    (isNew) => (isNew ? { action: 'write-page', summary } : null),
  );
}
