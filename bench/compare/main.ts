// One comparison against separate solves to the same gaps, each on a fresh server. Exits with 1 if a target is missed.
import { parseArgs } from 'node:util';
import type { ApiCompareRequest, CompareResponse, Counts, SolveResponse } from '../../src/contract/api.js';
import { fromApi, fromSolution } from '../api-problem.js';
import { audit } from '../audit.js';
import { asJson, type Server, withServer } from '../server.js';
import { STUDIES } from './cases.js';

type Request = ApiCompareRequest & { counts: Counts };

const { values, positionals } = parseArgs({
  options: { threads: { type: 'string', default: '1' }, seed: { type: 'string', default: '1' } },
  allowPositionals: true,
});
const [threads, seed] = [Number(values.threads), Number(values.seed)];

/** In the order of the results. */
function instancesOf({ instance, counts: { from, to } }: Request) {
  const counts = Array.from({ length: to - from + 1 }, (_, k) => from + k);
  return [instance, ...counts.map((count) => ({ ...instance, minOpen: count, maxOpen: count }))];
}

async function together(server: Server, request: Request) {
  const { answer, seconds } = await server.post<CompareResponse>('/v1/compare', asJson(request));
  instancesOf(request).forEach((instance, k) => {
    const { name, solution, objective } = answer.results[k];
    if (!solution) return;
    const problem = fromApi(instance);
    const { cost, faults } = audit(problem, fromSolution(problem, solution));
    if (faults.length > 0 || Math.abs(cost - Number(objective)) > 1e-9 * cost) {
      throw new Error(`The plan of ${name} fails its audit: it costs ${cost}. ${faults.join('; ')}`);
    }
  });
  return { results: answer.results, seconds, megabytes: server.peakMegabytes() };
}

async function apart(server: Server, request: Request) {
  const { instance, settings, baseline: solution } = request;
  let seconds = solution ? (await server.post('/v1/evaluate', asJson({ instance, settings, solution }))).seconds : 0;
  const results: SolveResponse[] = [];
  for (const each of instancesOf(request)) {
    const solved = await server.post<SolveResponse>('/v1/solve', asJson({ instance: each, settings }));
    seconds += solved.seconds;
    results.push(solved.answer);
  }
  return { results, seconds };
}

const worstGap = (results: readonly { gap: number | null }[]) => Math.max(...results.map(({ gap }) => gap ?? 1));
const percent = (share: number) => `${(100 * share).toFixed(2)} %`;

console.log('| study | one call, s | worst gap | peak MB | separate solves, s | worst gap | target met |');
console.log('| --- | --: | --: | --: | --: | --: | --- |');
for (const { name, settings, mustBeFaster, load } of STUDIES) {
  if (!positionals.every((word) => name.includes(word))) continue;
  const request = { ...(await withServer(1, load, { timed: false })), settings: { ...settings, threads, seed } };
  const one = await withServer(threads, (server) => together(server, request));
  const many = await withServer(threads, (server) => apart(server, request));
  one.results.forEach((result, k) => {
    const bound = Math.max(result.lowerBound ?? Infinity, many.results[k].lowerBound ?? Infinity);
    const cost = Math.min(result.objective ?? Infinity, many.results[k].objective ?? Infinity);
    if (bound > cost * (1 + 1e-9)) throw new Error(`A false bound in ${result.name}: ${bound} is above ${cost}.`);
  });
  const isMet = worstGap(one.results) <= settings.gapTolerance && (!mustBeFaster || one.seconds < many.seconds);
  if (!isMet) process.exitCode = 1;
  const ofOne = [one.seconds.toFixed(1), percent(worstGap(one.results)), one.megabytes?.toFixed(0) ?? '-'];
  const ofMany = [many.seconds.toFixed(1), percent(worstGap(many.results))];
  console.log(`| ${[name, ...ofOne, ...ofMany, isMet ? 'yes' : 'no'].join(' | ')} |`);
}
