import { workerData } from 'node:worker_threads';
import type { Progress } from '../../core/progress.ts';
import { Session } from '../session.ts';
import { reads, writes } from '../use-cases.ts';
import { serveTasks } from './serve-tasks.ts';

type UseCase = (session: Session, input: never, progress: Progress) => unknown;

const useCases: Record<string, UseCase> = { ...reads, ...writes };
const workspacePath = workerData as string;
let session: Session | undefined;

serveTasks((name, input, progress) => {
  session ??= Session.open(workspacePath);
  return useCases[name](session, input as never, progress);
});
