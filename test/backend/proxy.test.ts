import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { jsonRequest } from '../../src/backend/backend.js';
import { proxyFor } from '../../src/backend/proxy.js';
import { RemoteBackend } from '../../src/backend/remote.js';

afterEach(() => void vi.unstubAllEnvs());

it.each([
  ['http://a.example.com', '', true],
  ['http://a.example.com', '*', false],
  ['http://a.example.com', 'other.org, EXAMPLE.com', false],
  ['http://a.example.com', '.example.com', false],
  ['http://a.example.com', '*.example.com', false],
  ['http://a.example.com', 'ample.com,b.example.com,', true],
  ['http://a.example.com', 'example.com:80', false],
  ['http://a.example.com:3000', 'example.com:80', true],
  ['http://10.1.2.3', '10.0.0.0/8', false],
  ['http://10.1.2.3', '10.1.2.3', false],
  ['http://10.1.2.3', '2.3,10.2.0.0/16,10.0.0.0/99,10.0.0.0/,fd00::/8', true],
  ['http://[fd00::1]', 'fd00::/8', false],
  ['http://[fd00::1]:3000', '[fd00::1]:3000', false],
  ['http://localhost:3000', '', false],
  ['http://127.0.0.1:3000', '', false],
  ['http://[::1]:3000', '', false],
])('%s with NO_PROXY=%s is proxied: %s', (url, NO_PROXY, isProxied) => {
  const proxy = proxyFor(new URL(url), { HTTP_PROXY: 'proxy.test:3128', NO_PROXY });
  expect(proxy?.href).toBe(isProxied ? 'http://proxy.test:3128/' : undefined);
});

it('takes the variable of the scheme, in lower case first, and keeps a bad value out of its message', () => {
  const env = { http_proxy: 'http://lower', HTTP_PROXY: 'http://upper', HTTPS_PROXY: 'socks5://me:secret@host' };
  expect(proxyFor(new URL('http://cflp.test'), env).host).toBe('lower');
  expect(() => proxyFor(new URL('https://cflp.test'), env)).toThrow(/^HTTPS_PROXY must be (?!.*secret)/);
});

/** A proxy that answers for itself, and a backend that has no other way to its server. */
async function behindProxy(scheme) {
  const proxy = createServer().listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  onTestFinished(() => void proxy.close());
  vi.stubEnv(`${scheme}_proxy`, `http://me:p%40ss@127.0.0.1:${proxy.address().port}`);
  vi.stubEnv('no_proxy', 'other.test');
  const backend = new RemoteBackend({ url: new URL(`${scheme}://cflp.test/prefix`), apiKey: 'sesame' }, 0);
  return { proxy, convert: () => backend.call('convert', { ...jsonRequest('[1]'), query: 'per=unit' }) };
}

const LOGIN = `Basic ${btoa('me:p@ss')}`;

it('hands an http request to the proxy whole', async () => {
  const { proxy, convert } = await behindProxy('http');
  proxy.on('request', async (req, res) => {
    const seen = { ...req.headers, url: req.url, body: await text(req) };
    res.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(seen));
  });
  expect(await convert()).toMatchObject({
    ...{ url: 'http://cflp.test/prefix/v1/convert?per=unit', host: 'cflp.test', body: '[1]' },
    ...{ authorization: 'Bearer sesame', 'proxy-authorization': LOGIN },
  });
});

it('tunnels an https request, and shows the proxy no key', async () => {
  const { proxy, convert } = await behindProxy('https');
  const failure = convert().catch(String);
  const [req, socket] = await once(proxy, 'connect');
  socket.write('HTTP/1.1 200 OK\r\n\r\n');
  const [hello] = await once(socket, 'data');
  socket.destroy();
  expect([req.url, req.headers['proxy-authorization'], req.headers.authorization]).toEqual([
    'cflp.test:443',
    LOGIN,
    undefined,
  ]);
  const TLS_HANDSHAKE = 22;
  expect([hello[0], hello.includes('cflp.test')]).toEqual([TLS_HANDSHAKE, true]);
  expect(await failure).toMatch(/No answer from https:.*through the proxy 127\.0\.0\.1:\d+\)/);

  proxy.on('connect', (_req, refused) => refused.end('HTTP/1.1 403 Forbidden\r\n\r\n'));
  await expect(convert()).rejects.toThrow('the proxy answered 403 Forbidden');
});
