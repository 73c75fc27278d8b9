import { workerData } from 'node:worker_threads';
import { Workspace } from '../../data/store/workspace.ts';
import { serveTasks } from '../workers/serve-tasks.ts';
import { rememberedList } from './remembered-list.ts';
import { workspaceStatus } from './status.ts';

const GLANCES = { workspaceStatus, rememberedList };

export type Glance = keyof typeof GLANCES;

// Answers the window's polling. It has a thread of its own, since a file on a lost network drive blocks whoever reads it.
serveTasks((name) => Workspace.glance(workerData as string, (workspace) => GLANCES[name as Glance]({ workspace })));
