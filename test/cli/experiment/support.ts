import { scoreExperiment } from '../../../src/cli/experiment/report/summary.js';

export const STATS = {
  seconds: 10,
  secondsToBest: 1,
  iterations: 4,
  subproblems: 40,
  subproblemsProven: 30,
  repairs: 0,
  restarts: 0,
  glpkCalls: 5,
  glpkTimeouts: 0,
};

export function runOf({ stats = {}, ...fields } = {}) {
  return {
    ...{ instance: 'north', algorithm: 'tabu-search', alpha: 0.7, seed: 1, settings: { timeLimitSeconds: 10 } },
    subproblemSolver: fields.alpha === null ? null : 'hybrid',
    ...{ status: 'feasible', stopReason: 'time', objective: 100, lowerBound: 90 },
    ...fields,
    stats: { ...STATS, ...stats },
  };
}

export const instanceOf = (name, fields = {}) => ({
  name,
  set: 'all',
  digest: `of ${name}`,
  reference: null,
  ...fields,
});

export const experimentOf = (instances, runs) => ({
  instances: new Map(instances.map((instance) => [instance.name, instance])),
  runs,
});

/** The runs as one set, with GAP against 100. */
export function setOf(runs) {
  const instances = [...new Set(runs.map((run) => run.instance))].map((name) => instanceOf(name, { reference: 100 }));
  return scoreExperiment(experimentOf(instances, runs))[0];
}

export const responseOf = (fields = {}) => ({
  ...{ status: 'feasible', stopReason: 'time', objective: 100, lowerBound: 90, gap: 0.1, solution: null },
  ...{ trace: [], stats: { ...STATS, queueSeconds: 0 }, settings: {}, reasons: [], warnings: [] },
  ...fields,
});
