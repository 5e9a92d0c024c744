// The time and memory that it takes to read four million lanes, from the bytes of an upload to a checked instance.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FORMS } from './files.js';

const RUNS = 3;
const TARGET = { seconds: 10, megabytes: 1000 };
const CHILD = fileURLToPath(new URL('child.ts', import.meta.url));
const DIST = new URL('../../dist', import.meta.url).href;

type Figures = Record<'seconds' | 'cpuSeconds' | 'megabytes' | 'lanes', number>;

const folder = mkdtempSync(join(tmpdir(), 'cflp-reading-'));
try {
  console.log(`| form | MB | seconds | CPU seconds | peak MB | under ${TARGET.seconds} s and ${TARGET.megabytes} MB |`);
  console.log('| --- | --: | --: | --: | --: | --- |');
  for (const [name, make] of Object.entries(FORMS)) {
    const { parts, query, lanes } = make();
    const form = new FormData();
    for (const [part, bytes] of Object.entries(parts)) form.set(part, new Blob([bytes]), `${part}.csv`);
    const upload = new Response(form);
    const body = Buffer.from(await upload.arrayBuffer());
    const path = join(folder, 'body');
    writeFileSync(path, body);

    const command = [...process.execArgv, CHILD, DIST, path, upload.headers.get('content-type') ?? '', query];
    const runs = Array.from({ length: RUNS }, (): Figures => JSON.parse(`${execFileSync(process.execPath, command)}`));
    if (runs.some((run) => run.lanes !== lanes)) throw new Error(`${name}: read ${runs[0].lanes} lanes of ${lanes}.`);
    const median = (key: keyof Figures) => runs.map((run) => run[key]).sort((a, b) => a - b)[RUNS >> 1];
    const megabytes = Math.max(...runs.map((run) => run.megabytes));
    const isMet = median('seconds') < TARGET.seconds && megabytes < TARGET.megabytes;
    const times = [median('seconds'), median('cpuSeconds')].map((seconds) => seconds.toFixed(1));
    const cells = [name, (body.length / 1e6).toFixed(0), ...times, megabytes.toFixed(0), isMet ? 'yes' : 'no'];
    console.log(`| ${cells.join(' | ')} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
