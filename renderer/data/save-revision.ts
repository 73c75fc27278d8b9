import { saveFile } from '../kit/grid/take-away.ts';

/** Names a download by the revision that it holds. The page's own number lags behind another writer's. */
export async function saveRevision(
  name: (revision: number) => string,
  answer: Promise<Pick<Response, 'headers' | 'blob'>>,
): Promise<void> {
  const response = await answer;
  saveFile(name(Number(response.headers.get('x-revision'))), await response.blob());
}
