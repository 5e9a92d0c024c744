import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { clientOf, PATIENTLY } from '../support/service.js';

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Real nginx on the shipped configuration, before these replicas. Only its addresses are changed. */
export async function startNginx(urls) {
  const folder = mkdtempSync(join(tmpdir(), 'cflp-nginx-'));
  const port = await freePort();
  const servers = urls.map((url) => `server ${url.replace('http://', '')}$1;`).join('\n');
  const site = readFileSync('deploy/nginx.conf', 'utf8')
    .replace(/server cflp:3000(.*);/, servers)
    .replace('listen 8080;', `listen 127.0.0.1:${port};`);
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`);
  const config = `daemon off; pid pid; error_log log; events {} http { access_log off; ${paths.join(' ')}\n${site}}`;
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, 'nginx.conf'), config);
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const nginx = spawn('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'log'], { env, stdio: 'inherit' });
  await once(nginx, 'spawn');
  const url = `http://127.0.0.1:${port}`;
  const status = () => fetch(`${url}/metrics`).then((response) => response.status, String);
  await vi.waitFor(async () => expect(await status()).toBe(404), PATIENTLY);
  const stop = async () => {
    if (nginx.kill()) await once(nginx, 'exit');
    rmSync(folder, { recursive: true });
  };
  return { ...clientOf(url), stop };
}
