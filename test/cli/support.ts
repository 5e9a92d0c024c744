import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const SMALL = resolve('examples/small.json');
/** Leeds serves York and Derby, and Bristol the other two: 650 fixed, and 40 + 90 + 45 + 60. */
export const SMALL_OPTIMUM = 885;

const AS_TERMINAL = ['--import', 'data:text/javascript,process.stderr.isTTY=true'];

/** Starts a process that is ended with the test. `until` waits for a pattern in what it has written. */
export function launch(command, args, { input = '', cwd = undefined, env = {} } = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, TERM: 'xterm', ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
      child.emit('output');
    });
  }
  child.stdin.on('error', () => {}).end(input);
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const until = (pattern) =>
    new Promise((resolve, reject) => {
      const check = () => {
        const match = pattern.exec(output.stdout + output.stderr);
        if (match) resolve(match);
      };
      child.on('output', check);
      check();
      ended.then(() => reject(new Error(`It ended without ${pattern}: ${output.stderr}`)));
    });
  return { child, ended, until };
}

export function start(args, { terminal = false, ...options } = {}) {
  return launch(process.execPath, [...(terminal ? AS_TERMINAL : []), resolve('dist/cli/main.js'), ...args], options);
}

export const cflp = (args, options = {}) => start(args, options).ended;

/** A folder with these files, removed after the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'cflp-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Serves on loopback until the test ends, and gives the URL. */
export async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

export function streamLines(res, ...lines) {
  if (!res.headersSent) res.writeHead(200, { 'Content-Type': 'application/x-ndjson' });
  res.write(lines.map((line) => `${JSON.stringify(line)}\n`).join(''));
}
