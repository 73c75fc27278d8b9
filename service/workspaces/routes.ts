import { area } from '../server/area.ts';

export const workspaceRoutes = area().get('/', (c) => c.json(c.var.hosted.status()));
