import type { IRouter, RequestHandler } from 'express';
import { ApiError } from '../contract/error.js';
import { nameRoute } from './observe.js';

/** Adds a route that is named in logs and metrics, and that answers any other method with 405. */
export function route(router: IRouter, method: 'get' | 'post', path: string, ...handlers: RequestHandler[]): void {
  const allowed = method === 'get' ? 'GET, HEAD' : 'POST';
  router
    .route(path)
    .all(nameRoute(path))
    [method](...handlers)
    .all((req, res) => {
      res.set('Allow', allowed);
      if (req.method !== 'OPTIONS') throw new ApiError(405, `${path} takes ${allowed}, not ${req.method}.`);
      res.status(204).end();
    });
}
