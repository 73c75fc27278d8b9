import { workerData } from 'node:worker_threads';
import { Workspace } from '../../data/store/workspace.ts';
import { serveTasks } from '../workers/serve-tasks.ts';
import { workspaceStatus } from './status.ts';

// Answers the window's polling. It has a thread of its own, since a file on a lost network drive blocks whoever reads it.
serveTasks(() => Workspace.glance(workerData as string, (workspace) => workspaceStatus({ workspace })));
