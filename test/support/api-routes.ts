import { routes } from '../../service/routes.ts';

/** Every route of the service as "METHOD /path", under /api, so that a test over them covers a new one too. */
export const API_ROUTES = [...new Set(routes.routes.map(({ method, path }) => `${method} ${path}`))];
