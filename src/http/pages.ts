// What a browser loads: the contract, Swagger UI, the planner's page and its examples.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import express, { type RequestHandler, Router } from 'express';
import swaggerUi from 'swagger-ui-express';
import { nameRoute } from './observe.js';
import { route } from './route.js';

const inPackage = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Allows nothing from another host, and no inline script. */
function policy(styles: string): RequestHandler {
  const directives = [
    "default-src 'none'",
    "script-src 'self'",
    `style-src ${styles}`,
    "img-src 'self' data: blob:",
    "font-src 'self'",
    "connect-src 'self'",
    "worker-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
  return (_req, res, next) => {
    res.set({ 'Content-Security-Policy': directives, 'Referrer-Policy': 'no-referrer' });
    next();
  };
}

/** Swagger UI has no option for this: the body and Execute come first, and the many parameters scroll in a box. */
const BODY_FIRST = `
  .swagger-ui .opblock-body { display: flex; flex-direction: column; }
  .swagger-ui .opblock-body > .opblock-section { display: contents; }
  .swagger-ui .opblock-description-wrapper, .swagger-ui .opblock-section-request-body,
  .swagger-ui .execute-wrapper, .swagger-ui .opblock-body > .btn-group { order: -1; }
  .swagger-ui .parameters-container { max-height: 18rem; overflow-y: auto; }`;

export function pages(): Router {
  const router = Router();
  const contract = readFileSync(inPackage('openapi.yaml'));
  route(router, 'get', '/openapi.yaml', (_req, res) => {
    res.type('application/yaml; charset=utf-8').send(contract);
  });

  // Relative, since a proxy may have taken a prefix off the path.
  router.get(/^\/docs$/i, nameRoute('/docs'), (req, res) => res.redirect(301, req.url.replace(/^[^?]*/, 'docs/')));

  // By default Swagger UI shows a badge from validator.swagger.io.
  const swaggerOptions = {
    url: '../openapi.yaml',
    validatorUrl: null,
    layout: 'BaseLayout',
    tryItOutEnabled: true,
    defaultModelsExpandDepth: 0,
  };
  const options = { swaggerOptions, customCss: BODY_FIRST, customSiteTitle: 'CFLP service API' };
  router.use('/docs', nameRoute('/docs'), policy("'self' 'unsafe-inline'"), swaggerUi.serveFiles(undefined, options));
  route(router, 'get', '/docs', swaggerUi.setup(undefined, options));

  router.use(policy("'self'"));
  router.use('/examples', nameRoute('/examples'), express.static(inPackage('examples'), { redirect: false }));
  router.use(nameRoute('/'), express.static(inPackage('dist/web')));
  route(router, 'get', '/', (_req, _res, next) => next('route'));
  return router;
}
