// The service under load, on loopback: npm run bench:load [-- SCENARIO...]
import { availableParallelism, cpus } from 'node:os';
import { supervise } from '../children.js';
import { startReplica } from './replica.js';
import { SCENARIOS, WORKERS } from './scenarios.js';

const names = process.argv.slice(2);
const chosen = Object.entries(SCENARIOS).filter(([name]) => names.length === 0 || names.includes(name));
if (chosen.length < names.length) throw new Error(`The scenarios are ${Object.keys(SCENARIOS).join(', ')}.`);

console.log(`${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.version}, ${WORKERS} workers`);
for (const [name, scenario] of chosen) {
  const { child, url } = await startReplica({ CFLP_WORKERS: `${WORKERS}` });
  const ended = supervise(child);
  try {
    const { figures, met } = await scenario(url);
    console.log(`${met ? 'met   ' : 'MISSED'} ${name.padEnd(9)} ${figures}`);
    if (!met) process.exitCode = 1;
  } finally {
    child.kill();
    await ended;
  }
}
