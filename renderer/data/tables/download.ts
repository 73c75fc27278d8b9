import { saveFile } from '../../kit/grid/take-away.ts';
import { notifyError } from '../../kit/states.tsx';

export function download(name: string, answer: Promise<{ blob: () => Promise<Blob> }>): void {
  answer.then(async (response) => saveFile(name, await response.blob())).catch(notifyError);
}
