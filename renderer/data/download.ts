import { saveFile } from '../kit/grid/take-away.ts';
import { notifyError } from '../kit/states.tsx';

/** A name can be made from the revision that the file holds: the page's own number lags behind another writer's. */
export function download(
  name: string | ((revision: number) => string),
  answer: Promise<Pick<Response, 'headers' | 'blob'>>,
): Promise<void> {
  return answer
    .then(async (response) => {
      const fileName = typeof name === 'string' ? name : name(Number(response.headers.get('x-revision')));
      saveFile(fileName, await response.blob());
    })
    .catch(notifyError);
}
