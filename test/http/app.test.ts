import { readFileSync } from 'node:fs';
import { STATUS_CODES } from 'node:http';
import { gzipSync } from 'node:zlib';
import express from 'express';
import request from 'supertest';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createApp } from '../../src/http/app.js';
import { BEST, scriptedRequest } from '../support/scripts.mjs';
import { startService } from '../support/service.js';

const REQUEST = scriptedRequest('quick');
const PROBLEM = 'application/problem+json';

describe('with the defaults', () => {
  const app = createApp({ workers: 1, maxTimeLimitSeconds: 5 });
  afterAll(() => app.close());
  const solve = (query = '') => request(app).post(`/v1/solve${query}`);

  it('solves, within the longest time limit that the server allows', async () => {
    const { body, headers } = await solve().send(REQUEST).expect(200);
    expect(body).toMatchObject({ status: 'optimal', objective: BEST, settings: { timeLimitSeconds: 5, threads: 1 } });
    expect(headers['x-cflp-status']).toBe('optimal');
    expect(headers).not.toHaveProperty('x-cflp-warnings');
    await solve('?timeLimitSeconds=6')
      .send(REQUEST)
      .expect(/CFLP_MAX_TIME_LIMIT_SECONDS/);
  });

  it('gives the codes of the warnings in a header, for the forms that have no room for them', async () => {
    const { headers } = await solve('?greenfield=true&rate=1')
      .accept('text/csv')
      .field('customers', 'x,y\n1,2')
      .expect(200, /1,at:1,1,0/);
    expect(headers['x-cflp-warnings']).toBe('missing-column,greenfield-unlimited');
  });

  it('evaluates, generates and converts', async () => {
    const post = async (kind, body) => (await request(app).post(`/v1/${kind}`).send(body).expect(200)).body;
    const { instance } = REQUEST;
    const evaluated = await post('evaluate', { instance, solution: { facilities: [{ id: 'f0' }] } });
    expect(evaluated).toMatchObject({ feasible: true, objective: 520 });
    const generated = await post('generate', {
      kind: 'uniform',
      facilities: 3,
      customers: 7,
      capacityRatio: 3,
      seed: 1,
    });
    expect(generated.customers).toHaveLength(7);
    expect((await post('convert', { instance })).instance.facilities).toHaveLength(5);
  });

  it.each([
    ['*/*', 'application/json', '"objective":120'],
    ['application/json; charset=UTF-8', 'application/json', '"objective":120'],
    ['text/html,application/xml;q=0.9,*/*;q=0.8', 'application/json', '"objective":120'],
    ['application/json;q=0.5, text/csv', 'text/csv', 'private-1,f4'],
    ['application/geo+json', 'application/geo+json', 'FeatureCollection'],
    ['application/x-ndjson', 'application/x-ndjson', '"type":"result"'],
  ])('answers Accept: %s as %s', async (accept, type, text) => {
    const response = await solve().set('Accept', accept).buffer().parse(asText).send(REQUEST);
    expect([response.type, response.body]).toEqual([type, expect.stringContaining(text)]);
  });

  it('takes gzip, and compresses a large answer', async () => {
    const body = gzipSync(JSON.stringify(scriptedRequest('quick', {}, { customers: 100 })));
    const response = await solve().set('Content-Encoding', 'gzip').set('Accept-Encoding', 'gzip').send(body);
    expect([response.headers['content-encoding'], response.body.solution.assignments.length]).toEqual(['gzip', 100]);
  });

  it.each([
    [400, () => solve().type('json').send('{"instance":')],
    [400, () => solve()],
    [404, () => request(app).get('/v2/solve')],
    [404, () => request(app).get('/%E0%A4%A')],
    [404, () => request(app).get('/examples/..%2Fpackage.json')],
    [404, () => request(app).get('/docs/missing.js')],
    [405, () => request(app).get('/v1/solve')],
    [405, () => request(app).post('/healthz')],
    [405, () => request(app).delete('/')],
    [406, () => solve().accept('image/png').send(REQUEST)],
    [406, () => request(app).post('/v1/generate').accept('text/csv').send({})],
    [412, () => request(app).get('/').set('If-Match', '"other"')],
    [416, () => request(app).get('/').set('Range', 'bytes=99999999-')],
    [422, () => solve().send({ ...REQUEST, settings: { alpha: 2 } })],
  ])('gives a %i as a problem (%#)', async (status, send) => {
    const response = await send();
    expect([response.status, response.type, response.body.status]).toEqual([status, PROBLEM, status]);
    expect(response.body.title).toBe(status === 422 ? 'Unprocessable Content' : STATUS_CODES[status]);
    expect(response.headers.allow !== undefined).toBe(status === 405);
  });

  it('serves the contract, Swagger UI and the page, with nothing from other hosts', async () => {
    const contract = await request(app).get('/openapi.yaml').buffer().parse(asText);
    expect(contract.body).toBe(readFileSync('openapi.yaml', 'utf8'));
    expect((await request(app).get('/docs/swagger-ui-init.js')).text).toContain('"validatorUrl": null');
    for (const path of ['/docs', '/']) {
      const page = await request(app).get(path).redirects(1).expect(200).expect('Content-Type', /html/);
      expect(page.headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';");
      expect(page.text).not.toMatch(/src="(https?:)?\/\//);
    }
  });

  it('redirects /docs within a prefix that a proxy has taken off', async () => {
    const { headers } = await request(app).get('/docs?filter=solve').expect(301);
    expect(new URL(headers.location, 'https://example.com/cflp/docs').href).toBe(
      'https://example.com/cflp/docs/?filter=solve',
    );
  });

  it('allows no other origin', async () => {
    const { headers } = await request(app).get('/healthz').set('Origin', 'https://example.com').expect(200);
    expect(headers['access-control-allow-origin']).toBeUndefined();
  });

  it('can be mounted in another app, and says so if a parser took the body', async () => {
    await request(express().use('/cflp', app)).post('/cflp/v1/solve').send(REQUEST).expect(200);
    await request(express().use(express.json(), app))
      .post('/v1/solve')
      .send(REQUEST)
      .expect(500, /body parser/);
  });
});

describe('with keys and origins', () => {
  let service = null;
  beforeAll(async () => {
    service = await startService({ apiKeys: ['first-key', 'second-key'], corsOrigins: ['https://example.com'] });
  });
  afterAll(() => service.drain());
  const solve = (authorization) => request(service.url).post('/v1/solve').set({ authorization }).send(REQUEST);

  it('needs a key under /v1, and only there', async () => {
    for (const wrong of ['', 'Bearer', 'Bearer first-ke', 'Bearer first-key,second-key', 'Basic first-key']) {
      await solve(wrong).expect(401).expect('WWW-Authenticate', 'Bearer').expect('Content-Type', PROBLEM);
    }
    await request(service.url).post('/V1/solve/').send(REQUEST).expect(401);
    for (const right of ['Bearer first-key', 'bearer second-key']) await solve(right).expect(200);
    for (const path of ['/healthz', '/readyz', '/metrics', '/']) await request(service.url).get(path).expect(200);
  });

  it('lets a listed origin call and read errors, with no key on the preflight', async () => {
    const allowed = 'access-control-allow-origin';
    const preflight = (origin) =>
      request(service.url).options('/v1/solve').set({ origin, 'access-control-request-headers': 'authorization' });
    await preflight('https://example.com')
      .expect(204)
      .expect(allowed, 'https://example.com')
      .expect('access-control-allow-headers', 'authorization');
    expect((await preflight('https://example.org')).headers[allowed]).toBeUndefined();
    await solve('').set('Origin', 'https://example.com').expect(401).expect(allowed, 'https://example.com');
  });

  it('logs and counts requests by id and route, with no key and no text from the caller', async () => {
    await solve('Bearer first-key').set('X-Request-Id', 'job-7').expect('X-Request-Id', 'job-7');
    await solve('Bearer first-key').query('private-query=1').expect(422);
    await request(service.url)
      .get('/private-path')
      .set('X-Request-Id', 'a b')
      .expect('X-Request-Id', /^[\da-f-]{36}$/);
    const { text } = await request(service.url).get('/metrics');
    expect(text).toMatch(/^cflp_solves_total\{algorithm="auto",status="optimal",stop_reason="gap"\} [1-9]/m);
    expect(text).toContain('cflp_http_requests_total{route="other",method="GET",status="404"} 1');
    expect(text).toContain('cflp_solve_gap_bucket{le="0.0001",algorithm="auto"}');
    const names = new Set(text.match(/^\w+/gm));
    const stock = [...names].filter((name) => !name.startsWith('cflp_'));
    expect(stock).toEqual(expect.arrayContaining(['process_resident_memory_bytes', 'nodejs_eventloop_lag_seconds']));
    expect(stock.filter((name) => !names.has(`cflp_${name}`))).toEqual([]);
    const line = service.logs.find(({ requestId }) => requestId === 'job-7');
    expect(line).toMatchObject({ level: 'info', route: '/v1/solve', status: 200, solve: { status: 'optimal' } });
    expect(text + JSON.stringify(service.logs)).not.toMatch(/private|-key/);
  });
});

function asText(response, done) {
  const chunks = [];
  response.on('data', (chunk) => chunks.push(chunk)).on('end', () => done(null, Buffer.concat(chunks).toString()));
}
