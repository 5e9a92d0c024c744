// The shipped nginx configuration before stand-ins for replicas that are down, full or dying.
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { folderWith, listen } from '../cli/support.js';
import { startNginx } from './nginx.js';

const BEHAVIOURS = {
  works: (res, body) => res.end(body),
  full: (res) => res.writeHead(503, { 'Retry-After': '1' }).end('full'),
  dies: (res) => setTimeout(() => res.destroy(), 200),
  exits: (res) => res.destroy(),
};

/** Posts once. With no other load, nginx tries the replicas in their order. */
async function postTo(kinds) {
  const reached = [];
  const urls = [];
  for (const kind of kinds) {
    const handle = async (req, res) => {
      reached.push(kind);
      BEHAVIOURS[kind](res, await text(req));
    };
    urls.push(kind === 'down' ? `http://unix:${folderWith()}/gone` : await listen(handle));
  }
  const balancer = await startNginx(urls);
  onTestFinished(balancer.stop);
  const response = await balancer.solve('the request');
  return { reached, status: response.status, wait: response.headers.get('retry-after'), body: await response.text() };
}

it.each([
  ['down down down works', 'works', 200, null, 'the request'],
  ['full full full works', 'full full full works', 200, null, 'the request'],
  ['exits works', 'exits works', 200, null, 'the request'],
  ['down full', 'full', 503, '1', 'full'],
  ['down down', '', 502, '1', 'No replica can be reached'],
  ['dies dies dies', 'dies', 502, null, 'not repeated'],
  ['down dies dies', 'dies', 502, null, 'not repeated'],
  ['exits exits exits', 'exits exits', 502, null, 'not repeated'],
])('with the replicas "%s", a request reaches "%s" and gets %i', async (kinds, expected, status, wait, words) => {
  const { reached, ...answer } = await postTo(kinds.split(' '));
  expect([reached.join(' '), answer]).toEqual([expected, { status, wait, body: expect.stringContaining(words) }]);
});
