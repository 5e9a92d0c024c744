// A worker whose search misbehaves as the request's seed says. Everything else in it is the product's.
import { parentPort } from 'node:worker_threads';
import { checkPlan } from '../../dist/model/checker/check.js';
import { work } from '../../dist/runtime/worker/work.js';
import { SCRIPT } from './scripts.mjs';

const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Plan k serves every customer from facility k. */
function planOf({ facilityIds, demand }, k) {
  return {
    open: Uint8Array.from(facilityIds, (_, i) => Number(i === k)),
    customer: Int32Array.from(demand.keys()),
    facility: new Int32Array(demand.length).fill(k),
    amount: demand.slice(),
  };
}

function search({ instance, network, settings }, host) {
  const last = instance.facilityIds.length - 1;
  const trace = [];
  let plan = null;
  let objective = null;
  const entry = (event) => ({ seconds: host.elapsed(), iteration: 0, event, objective, lowerBound: 1 });
  const outcome = (stopReason = 'interrupted') => ({
    status: plan ? 'feasible' : 'unknown',
    stopReason,
    plan,
    objective,
    lowerBound: 1,
    gap: plan && (objective - 1) / objective,
    trace: [...trace.slice(-1999), entry('end')],
    stats: {
      ...{ secondsToBest: plan && 0, iterations: 0, subproblems: 0, subproblemsProven: 0 },
      ...{ repairs: 0, restarts: 0, glpkCalls: 0, glpkTimeouts: 0 },
    },
    reasons: [],
    warnings: [],
  });
  const adopt = (found) => {
    plan = found;
    objective = checkPlan(instance, plan).objective;
    trace.push(entry('incumbent'));
    host.onProgress(trace.at(-1), outcome);
  };
  const improveTo = (end) => {
    for (let k = 0; k <= end; k++) adopt(planOf(instance, k));
  };
  const blockInGlpk = () => {
    host.beforeGlpk(outcome);
    for (;;) sleep(1000);
  };
  const runOn = (step = () => {}) => {
    while (host.elapsed() < settings.timeLimitSeconds) {
      if (host.interrupted()) return outcome();
      if (step()) return outcome('gap');
      sleep(1);
    }
    return outcome('time');
  };
  const asTeam = (lead, assist) => {
    const { team } = host;
    if (!team) return scripts[SCRIPT.quick]();
    const arrays = [...Object.values(instance), ...Object.values(network)].filter(ArrayBuffer.isView);
    if (!arrays.every((array) => array.buffer instanceof SharedArrayBuffer)) throw new Error('An array is not shared.');
    improveTo(team.member === 0 ? 0 : last);
    team.offerPlan(plan, objective);
    return team.member === 0 ? lead() : assist();
  };
  const takeBest = () => {
    const better = host.team.newPlans()[0];
    if (better) adopt(better);
    return better;
  };

  const scripts = {
    [SCRIPT.quick]: () => {
      improveTo(last);
      return outcome('gap');
    },
    [SCRIPT.runOn]: () => {
      improveTo(last);
      return runOn();
    },
    [SCRIPT.stick]: () => {
      improveTo(last);
      blockInGlpk();
    },
    [SCRIPT.stickWithNoPlan]: blockInGlpk,
    [SCRIPT.stickInSilence]: () => sleep(60_000),
    [SCRIPT.crash]: () => {
      improveTo(last);
      throw new Error(`The search failed at ${instance.customerIds[0]}.`);
    },
    [SCRIPT.exitWithNoPlan]: () => process.exit(1),
    [SCRIPT.stickWithBadPlan]: () => {
      adopt({ ...planOf(instance, 0), open: new Uint8Array(last + 1) });
      blockInGlpk();
    },
    [SCRIPT.exhaustMemory]: () => {
      improveTo(last);
      host.beforeGlpk(outcome);
      for (let hoard = null; ; ) hoard = [hoard, new Array(1000).fill(0)];
    },
    [SCRIPT.improveSlowly]: () => runOn(() => void (trace.length <= last && adopt(planOf(instance, trace.length)))),
    [SCRIPT.team]: () => asTeam(() => runOn(takeBest), runOn),
    [SCRIPT.teamRunsOn]: () => asTeam(runOn, runOn),
    [SCRIPT.leaderSticks]: () => asTeam(blockInGlpk, runOn),
    [SCRIPT.helperCrashes]: () => asTeam(runOn, () => process.exit(1)),
  };
  return scripts[settings.seed]();
}

await work(parentPort, search);
