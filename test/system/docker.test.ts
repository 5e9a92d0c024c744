// Runs the Dockerfile's steps with no Docker engine: each stage is a folder, and this machine's Node is the base image.
import { execFileSync, execSync } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { parse } from 'yaml';
import { startReplica } from '../../bench/load/replica.js';
import { BEST, scriptedRequest } from '../support/scripts.mjs';
import { clientOf } from '../support/service.js';

const root = mkdtempSync(join(tmpdir(), 'cflp-image-'));
chmodSync(root, 0o755);
let replica = null;
afterAll(() => {
  replica?.child.kill('SIGKILL');
  rmSync(root, { recursive: true });
});

/** .dockerignore leaves everything out, then names what comes in. */
function makeContext() {
  const [all, ...exceptions] = readFileSync('.dockerignore', 'utf8').trim().split('\n');
  expect(all).toBe('*');
  const patterns = exceptions.map((line) => new RegExp(`^${line.slice(1).replace('*', '.*')}$`));
  const context = join(root, 'context');
  for (const name of readdirSync('.')) {
    if (patterns.some((pattern) => pattern.test(name))) cpSync(name, join(context, name), { recursive: true });
  }
  return context;
}

function buildImage(context) {
  const stages = {};
  let image = null;
  const steps = {
    FROM: ([, , name = 'final']) => {
      image = { folder: join(root, name), env: {} };
      stages[name] = image.folder;
      mkdirSync(image.folder);
    },
    WORKDIR: ([path]) => expect(path).toBe('/app'),
    COPY: (words) => {
      const from = words[0].startsWith('--from=') ? stages[words.shift().slice('--from='.length)] : context;
      const target = join(image.folder, words.pop());
      for (const word of words) {
        const source = join(from, word.replace(/^\/app\//, ''));
        const to = statSync(source).isDirectory() ? target : join(target, basename(source));
        cpSync(source, to, { recursive: true, verbatimSymlinks: true });
      }
    },
    RUN: (words) => execSync(words.join(' '), { cwd: image.folder, env: { ...process.env, NODE_ENV: undefined } }),
    ENV: (pairs) => Object.assign(image.env, Object.fromEntries(pairs.map((pair) => pair.split('=')))),
    USER: ([user]) => Object.assign(image, { user: user.split(':').map(Number) }),
    EXPOSE: ([port]) => expect(port).toBe(image.env.PORT),
    HEALTHCHECK: (words) =>
      Object.assign(image, { check: JSON.parse(words.slice(words.indexOf('CMD') + 1).join(' ')) }),
    CMD: (words) => Object.assign(image, { command: JSON.parse(words.join(' ')) }),
  };
  for (const line of readFileSync('Dockerfile', 'utf8').replaceAll('\\\n', '').split('\n')) {
    const [instruction, ...words] = line.split(/ +/);
    if (instruction !== '' && instruction !== '#') steps[instruction](words);
  }
  return image;
}

it('builds an image that serves as a user who is not root, passes its health check, and ends on SIGTERM', async () => {
  const { folder, env, user, check, command } = buildImage(makeContext());
  expect(existsSync(join(folder, 'node_modules/typescript'))).toBe(false);
  expect([command[0], check[0], env.HOST]).toEqual(['node', 'node', '0.0.0.0']);

  // Root's own Node may lie where no other user can reach it.
  const node = join(root, 'node');
  copyFileSync(process.execPath, node);
  const options = { cwd: folder, ...(process.getuid() === 0 && { uid: user[0], gid: user[1] }) };
  replica = await startReplica(env, [node, ...command.slice(1)], options);
  expect(readFileSync(`/proc/${replica.child.pid}/status`, 'utf8')).toMatch(/^Uid:\t[1-9]/m);
  expect((await (await clientOf(replica.url).solve(scriptedRequest('quick'))).json()).objective).toBe(BEST);
  const example = readdirSync('examples').find((name) => name.endsWith('.json'));
  for (const path of ['/', '/docs/', '/docs/swagger-ui-bundle.js', '/openapi.yaml', `/examples/${example}`]) {
    const response = await fetch(replica.url + path);
    expect([path, response.status, (await response.text()).length > 0]).toEqual([path, 200, true]);
  }

  const checkHealth = () =>
    execFileSync(node, check.slice(1), { ...options, env: { PORT: new URL(replica.url).port }, stdio: 'ignore' });
  expect(checkHealth).not.toThrow();
  replica.child.kill('SIGTERM');
  expect(await replica.exited).toBe(0);
  expect(checkHealth).toThrow();
});

it('has manifests that agree with each other, with the image and with nginx', () => {
  const read = (name) => parse(readFileSync(`deploy/${name}.yaml`, 'utf8'));
  const [deployment, service, autoscaler] = ['deployment', 'service', 'autoscaler'].map((name) =>
    read(`kubernetes/${name}`),
  );
  const { metadata, spec } = deployment.spec.template;
  const [container] = spec.containers;
  const [{ name, containerPort }] = container.ports;
  expect(readFileSync('Dockerfile', 'utf8')).toContain(`EXPOSE ${containerPort}`);
  expect([service.spec.selector, deployment.spec.selector.matchLabels]).toEqual([metadata.labels, metadata.labels]);
  expect(service.spec.ports[0].targetPort).toBe(name);
  expect(autoscaler.spec.scaleTargetRef.name).toBe(deployment.metadata.name);
  // A probe of /readyz would take a pod out of the Service, or restart it, for being busy.
  for (const { httpGet } of [container.startupProbe, container.livenessProbe, container.readinessProbe]) {
    expect([httpGet.port, httpGet.path]).toEqual([name, '/healthz']);
  }

  const { nginx, ...backends } = read('compose').services;
  const site = readFileSync(join('deploy', nginx.volumes[0].split(':')[0]), 'utf8');
  expect(site).toContain(`server ${Object.keys(backends)}:${containerPort} `);
  expect(site).toContain(`listen ${nginx.ports[0].split(':').at(-1)};`);
});
