// Reads one stored upload, in a process of its own so that the peak of memory is that of the reading.
import { readFileSync } from 'node:fs';
import type { RawRequest } from '../../src/contract/request.js';

const [dist, path, contentType, query] = process.argv.slice(2);
const { readSolveRequest } = await import(`${dist}/input/request.js`);
const { DEFAULT_LIMITS } = await import(`${dist}/runtime/limits.js`);
const raw: RawRequest = { body: readFileSync(path), contentType, query };

const [startedAt, before] = [performance.now(), process.cpuUsage()];
const { instance } = await readSolveRequest(raw, DEFAULT_LIMITS);
const { user, system } = process.cpuUsage(before);
console.log(
  JSON.stringify({
    seconds: (performance.now() - startedAt) / 1000,
    cpuSeconds: (user + system) / 1e6,
    megabytes: (1024 * process.resourceUsage().maxRSS) / 1e6,
    lanes: instance.laneCost.length,
  }),
);
