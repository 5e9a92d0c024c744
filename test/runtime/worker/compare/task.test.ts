// A comparison from its bytes to its answer, on this thread, against brute force on instances edited by hand.
import { describe, expect, it } from 'vitest';
import { fromApi, fromSolution } from '../../../../bench/api-problem.js';
import { audit } from '../../../../bench/audit.js';
import { createRandom } from '../../../../bench/random.js';
import { validate } from '../../../../src/contract/schema.js';
import { inJson } from '../../../../src/input/json/pointer.js';
import { loadGlpk } from '../../../../src/mip/glpk.js';
import { now } from '../../../../src/runtime/clock.js';
import { DEFAULT_LIMITS } from '../../../../src/runtime/limits.js';
import { Signals } from '../../../../src/runtime/signals.js';
import { leadComparison } from '../../../../src/runtime/worker/compare/task.js';
import { search } from '../../../../src/search/search.js';
import { expectAtMost } from '../../../properties/judge.js';
import { bruteForce } from '../../../support/oracle.js';
import { randomPlants, randomRules } from '../../../support/random-rules.js';

const glpk = await loadGlpk();
const SCALE = Number(process.env.CFLP_PROPERTY_SCALE ?? 1);

async function compare(request, query = '', limits = {}) {
  const task = { kind: 'compare', raw: { body: Buffer.from(JSON.stringify(request)), query } };
  const context = { glpk, search, send() {}, signals: new Signals(), startedAt: now() };
  const { body } = await leadComparison({ task, limits: { ...DEFAULT_LIMITS, ...limits } }, context);
  return validate('CompareResponse', JSON.parse(Buffer.from(body).toString()), inJson(''));
}

function randomScenario(random, problem, name) {
  const { chance, pick } = random;
  const ids = problem.facilities.map(({ id }) => id);
  const [open, closed] = [pick(ids), pick(ids)];
  const lengths = problem.facilities.flatMap((_, i) =>
    problem.customers.flatMap((_, j) => problem.distance?.(i, j) ?? []),
  );
  return {
    name,
    ...(chance(0.3) && { open: [open] }),
    ...(chance(0.3) && closed !== open && { closed: [closed] }),
    ...(chance(0.25) && { demandFactor: pick([0.5, 1.25, 2]) }),
    ...(chance(0.2) && { transportFactor: pick([0, 0.7, 3]) }),
    ...(chance(0.2) && { fixedCostFactor: pick([0, 0.5, 2]) }),
    ...(chance(0.2) && { sourcing: pick(['single', 'multi']) }),
    ...(chance(0.2) && { minOpen: 0, maxOpen: random.integer(1, 3) }),
    ...(chance(0.15) && { budget: pick(problem.facilities).fixedCost * 2 }),
    ...(chance(0.15) && { unservedPenalty: pick([1, 20]) }),
    ...(chance(0.3) && lengths.length > 0 && { maxDistance: pick(lengths) * 1.5 }),
    ...(chance(0.2) &&
      lengths.length > 0 && { serviceLevels: chance(0.3) ? [] : [{ within: 1.1 * pick(lengths), share: 0.55 }] }),
  };
}

/** The problem that a caller would get by editing the instance. */
function edited(given, { name: _, open = [], closed = [], maxDistance, ...scenario }) {
  const { demandFactor = 1, transportFactor = 1, fixedCostFactor = 1, ...fields } = scenario;
  const problem = fromApi({
    ...given,
    ...fields,
    customers: given.customers.map((customer) => ({ ...customer, demand: customer.demand * demandFactor })),
    costs: { ...given.costs, maxDistance: maxDistance ?? given.costs.maxDistance },
  });
  const dearer = (site) => ({ ...site, fixedCost: site.fixedCost * fixedCostFactor, sizes: site.sizes?.map(dearer) });
  const times = (cost) => (cost === null ? null : cost * transportFactor);
  const statusOf = ({ id, status }) => (open.includes(id) ? 'open' : closed.includes(id) ? 'closed' : status);
  return {
    ...problem,
    facilities: problem.facilities.map((site) => ({ ...dearer(site), status: statusOf(site) })),
    plants: problem.plants?.map((plant) => ({ ...dearer(plant), inbound: plant.inbound.map(times) })),
    laneCost: (i, j) => times(problem.laneCost(i, j)),
  };
}

/** Brute force cannot split demand under every rule, and then knows nothing. */
function verdictOf(problem) {
  const hasFloor = problem.facilities.some((site) => (site.sizes ?? [site]).some(({ minLoad }) => minLoad));
  const isHard = problem.sourcing === 'multi' && (hasFloor || problem.serviceLevels || problem.plants);
  return isHard ? undefined : bruteForce(problem);
}

async function check(seed, draw, settings) {
  const random = createRandom(seed + 1e6);
  const { given, problem } = draw(seed, seed % 3 === 0 ? 'multi' : 'single', 'tiny');
  const scenarios = ['a', 'b', 'c'].map((name) => randomScenario(random, problem, name));
  const today = problem.facilities.filter(() => random.chance(0.7)).map(({ id }) => id);
  const baseline = seed % 2 === 0 ? today : undefined;
  // With room for few lanes, those by distance are measured and not listed.
  const isMeasured = given.costs.type === 'distance' && !given.distances && !given.plants && seed % 4 === 1;
  const request = { instance: given, baseline, scenarios, settings: { timeLimitSeconds: 60, ...settings } };
  const answer = await compare(request, 'counts=1-2', isMeasured ? { maxLanes: problem.customers.length + 1 } : {});

  const asked = [{ name: 'base' }, ...[1, 2].map((n) => ({ name: `${n}`, minOpen: n, maxOpen: n })), ...scenarios];
  expect(answer.results.map(({ name }) => name)).toEqual(asked.map(({ name }) => name));
  const problems = asked.map((scenario) => edited(given, scenario));
  const verdicts = problems.map(verdictOf);
  const closed = problem.facilities.map(({ id }) => id).filter((id) => !today.includes(id));
  const ofToday = answer.baseline?.feasible && verdictOf(edited(given, { open: today, closed }));
  let ranges = 0;
  answer.results.forEach(({ name, status, objective, lowerBound, solution, reasons, change }, k) => {
    const { low = 0, high = Infinity } = verdicts[k] ?? {};
    expect(reasons.length > 0, `reasons of ${name}`).toBe(status === 'infeasible');
    if (status === 'infeasible') expect(high, `${name} is not infeasible`).toBe(Infinity);
    expectAtMost(lowerBound ?? 0, high, `the bound of ${name}`);
    if (settings.gapTolerance === 0 && !isMeasured) expectAtMost(objective ?? Infinity, high, `the plan of ${name}`);
    if (!solution) return;
    const { cost, faults } = audit(problems[k], fromSolution(problems[k], solution));
    expect(faults, `the plan of ${name}`).toEqual([]);
    expect(Math.abs(cost - objective)).toBeLessThanOrEqual(1e-9 * cost);
    const other = change && (change.against === 'base' ? verdicts[0] : ofToday);
    if (!other) return;
    const dust = 1e-8 * (objective + Math.abs(change.objective)) + 1e-12;
    expect(change.least, `least of ${name}`).toBeLessThanOrEqual(high - other.low + dust);
    expect(change.most, `most of ${name}`).toBeGreaterThanOrEqual(low - other.high - dust);
    ranges++;
  });
  return ranges;
}

describe.each([
  ['rules', randomRules],
  ['plants', randomPlants],
])('against brute force, with %s', (_, draw) => {
  it.each([
    ['to the optimum', 16, { gapTolerance: 0 }],
    ['with wide gaps', 10, { gapTolerance: 0.4, maxIterations: 2 }],
    ["by one of the paper's searches", 3, { algorithm: 'next-descent', maxIterations: 1 }],
  ])('%s', { timeout: 0 }, async (_, cases, settings) => {
    let ranges = 0;
    for (let seed = 1; seed <= cases * SCALE; seed++) {
      ranges += await check(seed, draw, settings).catch((error) => expect.fail(`seed ${seed}: ${error.stack}`));
    }
    expect(ranges).toBeGreaterThan(0);
  });
});

/** West alone costs 100 + 10 + 90 × 2, east alone 150 + 90 + 20, and both 250 + 10 + 20. */
const line = (more = {}) => ({
  facilities: [
    { id: 'west', fixedCost: 100, x: 1, y: 0 },
    { id: 'east', fixedCost: 150, x: 9, y: 0 },
  ],
  customers: [
    { id: 'a', demand: 10, x: 0, y: 0 },
    { id: 'b', demand: 20, x: 10, y: 0 },
  ],
  costs: { type: 'distance', rate: 1 },
  ...more,
});
const objectives = ({ results }) => results.map(({ objective }) => objective);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

it('sets each result against the baseline, and counts where each facility is open', async () => {
  const answer = await compare({ instance: line(), baseline: ['west'], counts: { from: 2, to: 3 } });
  expect(answer.baseline).toMatchObject({ feasible: true, objective: 290 });
  expect(answer.results).toMatchObject([
    {
      name: 'base',
      change: { against: 'baseline', objective: -30, least: -30, most: -30, opened: ['east'], closed: ['west'] },
    },
    { name: '2', change: { objective: -10, opened: ['east'], closed: [] } },
    { name: '3', status: 'infeasible', lowerBound: null, solution: null },
  ]);
  expect(answer.facilities).toEqual([
    { id: 'west', openIn: 1 },
    { id: 'east', openIn: 2 },
  ]);
  expect(answer.stopReason).toBe('gap');
});

it.each([
  { costs: { type: 'distance', rate: 1, maxDistance: 2 } },
  {
    costs: {
      type: 'matrix',
      per: 'unit',
      values: [
        [1, 9],
        [9, 1],
      ],
      maxDistance: 2,
    },
  },
  {
    costs: { type: 'distance', rate: 1, maxDistance: 2 },
    distances: {
      type: 'matrix',
      values: [
        [1, 9],
        [9, 1],
      ],
    },
  },
])("gives a scenario the lanes of its own maxDistance, beyond the instance's too: %#", async (fields) => {
  const scenarios = [20, 5, 0.5].map((maxDistance) => ({ name: `${maxDistance}`, maxDistance }));
  expect(objectives(await compare({ instance: line(fields), scenarios }))).toEqual([280, 260, 280, null]);
});

it('leaves a cost per customer alone under demandFactor, and says so', async () => {
  const instance = line({ costs: { type: 'distance', rate: 1, per: 'customer' } });
  const answer = await compare({ instance, scenarios: [{ name: 'more', demandFactor: 1.1 }] });
  expect([objectives(answer), codes(answer)]).toEqual([[110, 110], ['costs-per-customer-kept']]);
  expect(answer.results[1].solution.assignments.map(({ amount }) => amount)).toEqual([11, 22]);
});

it.each([
  [{ minOpen: 2 }, 'baseline', ['baseline-infeasible']],
  [{ costs: { type: 'distance', rate: 1, maxDistance: 2 } }, 'base', ['baseline-not-costed']],
  [
    { costs: { type: 'distance', rate: 1, maxDistance: 2 }, maxOpen: 1 },
    undefined,
    ['baseline-not-costed', 'nothing-to-compare-with'],
  ],
])('claims no saving from a baseline whose cost is not all there: %j', async (fields, against, warnings) => {
  const baseline = { assignments: ['a', 'b'].map((customer) => ({ customer, facility: 'west' })) };
  const answer = await compare({ instance: line(fields), baseline }, 'counts=2');
  expect(answer.baseline.feasible).toBe(false);
  expect([answer.results[1].objective, answer.results[1].change?.against, codes(answer)]).toEqual([
    280,
    against,
    warnings,
  ]);
});

const unlocated = {
  facilities: [{}],
  customers: [{ demand: 1 }],
  costs: { type: 'matrix', per: 'unit', values: [[1]] },
};
const crowd = line({ customers: Array.from({ length: 20_001 }, () => ({ demand: 1, x: 0, y: 0 })) });

it.each([
  [{ scenarios: [{ name: 'x', open: ['east', 'West'] }] }, '', '/scenarios/0/open/1', /"west"/],
  [{ scenarios: [{ name: 'x', open: ['east'], closed: ['east'] }] }, 'counts=1', '/scenarios/0/closed/0', /both/],
  [{ scenarios: [{ name: 'x' }, { name: 'x' }] }, '', '/scenarios/1/name', /scenarios\/0/],
  [{ scenarios: [{ name: 'base' }] }, '', '/scenarios/0/name', /the instance/],
  [{ scenarios: [{ name: '2' }] }, 'counts=1-2', '/scenarios/0/name', /a count/],
  [{ scenarios: [{ name: 'x', demandFactor: 0 }] }, '', '/scenarios/0/demandFactor', /./],
  [{ scenarios: [{ name: 'x', maxOpen: 1 }] }, 'minOpen=2', '/scenarios/0/maxOpen', /from the instance/],
  [{ instance: unlocated, scenarios: [{ name: 'x', maxDistance: 1 }] }, '', '/scenarios/0/maxDistance', /distances/],
  [{ baseline: ['north'] }, '', '/baseline/0', /north/],
  [{ counts: { from: 3, to: 2 } }, '', '/counts', /above/],
  [{ scenarios: [{ name: 'x' }] }, 'counts=1-99', '/scenarios', /101 results/],
  [{}, 'counts=1-999999999999', '?counts', /the limit is 100/],
  [{}, 'counts=3,5', '?counts', /3-12/],
  [{ instance: crowd }, 'counts=1-99', '?counts', /2,000,000 assignments/],
])('refuses with the place and the cause: %#', async (fields, query, pointer, detail) => {
  await expect(compare({ instance: line(), ...fields }, query)).rejects.toMatchObject({
    errors: [{ pointer, detail: expect.stringMatching(detail) }],
  });
});
