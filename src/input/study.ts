// From the counts and scenarios of a request to a study, with the checks that a schema cannot make.
import type { Scenario as ApiScenario, Warning } from '../contract/api.js';
import { Faults, type Locate, refusal } from '../contract/error.js';
import { positionsOf } from '../contract/ids.js';
import { checkComparisonSize, type Limits, MAX_RESULTS } from '../contract/limits.js';
import { unknownId } from '../contract/suggest.js';
import { quote, quoteSome } from '../contract/wording.js';
import { CLOSED, type Instance, OPEN } from '../model/instance.js';
import { type Scenario, type Study, underScenario } from '../model/scenario.js';
import { buildInstance } from './build-instance.js';
import type { Draft, DraftInstance } from './draft.js';
import { withinDistance } from './lanes/build.js';
import { MAX_MAGNITUDE, TOO_LARGE } from './magnitude.js';

/** `draft` lists its greenfield sites, and `instance` was built from it. */
export function buildStudy(draft: Draft, instance: Instance, limits: Limits, warnings: Warning[]): Study {
  const { customers, costs } = draft.instance;
  const asked = [{ name: 'base' }, ...countScenarios(draft), ...(draft.scenarios?.value ?? [])];
  const firstOwn = asked.length - (draft.scenarios?.value.length ?? 0);
  const locate: Locate = draft.scenarios?.locate ?? draft.locate;
  if (asked.length > MAX_RESULTS) throw refusal(422, locate(), tooMany(asked.length));
  checkComparisonSize(asked.length, customers.length, (draft.scenarios ?? draft.counts ?? draft).locate());

  const faults = new Faults();
  const context = { given: draft.instance, instance, positions: positionsOf(instance.facilityIds), faults };
  const first = positionsOf(asked.map(({ name }) => name));
  const scenarios = asked.map((scenario, k) => {
    const at: Locate = (...path) => locate(k - firstOwn, ...path);
    const earlier = first.get(scenario.name) ?? k;
    if (earlier < k) {
      const owner = earlier >= firstOwn ? locate(earlier - firstOwn).pointer : earlier ? 'a count' : 'the instance';
      faults.add(at('name'), `The name ${quote(scenario.name)} is already that of ${owner}.`);
    }
    return toScenario(scenario, at, context);
  });
  faults.throwIfAny();

  const grown = scenarios.filter(({ demandFactor }) => demandFactor !== 1).map(({ name }) => name);
  if (costs.per === 'customer' && grown.length > 0) {
    const message = `Costs are per customer, so demandFactor leaves them as they are in ${quoteSome(grown)}. Set transportFactor too if they follow the demand.`;
    warnings.push({ code: 'costs-per-customer-kept', message });
  }
  const maxDistance = Math.max(...scenarios.map((scenario) => scenario.maxDistance));
  const widest =
    maxDistance > scenarios[0].maxDistance
      ? buildInstance({ ...draft, instance: { ...draft.instance, costs: { ...costs, maxDistance } } }, limits)
      : instance;
  const hasOwnPenalty = Uint8Array.from(customers, ({ unservedPenalty }) => Number(unservedPenalty !== undefined));
  return { instance, widest, hasOwnPenalty, scenarios };
}

/** Made when it is needed, since it may have lanes of its own. */
export function instanceOf({ instance, widest, hasOwnPenalty, scenarios }: Study, k: number): Instance {
  const { maxDistance } = scenarios[k];
  const lanes = maxDistance === scenarios[0].maxDistance ? instance : withinDistance(widest, maxDistance);
  return underScenario(lanes, scenarios[k], hasOwnPenalty);
}

const tooMany = (results: number) =>
  `With the base, that makes ${results} results; the limit is ${MAX_RESULTS}. Split the comparison.`;

function countScenarios({ counts }: Draft): ApiScenario[] {
  if (!counts) return [];
  const { from, to } = counts.value;
  if (from > to) throw refusal(422, counts.locate(), `The first count (${from}) is above the last (${to}).`);
  if (to - from + 2 > MAX_RESULTS) throw refusal(422, counts.locate(), tooMany(to - from + 2));
  return Array.from({ length: to - from + 1 }, (_, k) => ({
    name: `${from + k}`,
    minOpen: from + k,
    maxOpen: from + k,
  }));
}

interface Context {
  readonly given: DraftInstance;
  readonly instance: Instance;
  readonly positions: ReadonlyMap<string, number>;
  readonly faults: Faults;
}

function toScenario(asked: ApiScenario, locate: Locate, context: Context): Scenario {
  const { given, instance, faults } = context;
  const { name, demandFactor = 1, transportFactor = 1, fixedCostFactor = 1 } = asked;
  const { sourcing = instance.sourcing, minOpen = instance.minOpen, maxOpen = instance.maxOpen } = asked;
  if (minOpen > maxOpen) {
    const inherited = (['minOpen', 'maxOpen'] as const).find((key) => asked[key] === undefined);
    const hint = inherited ? ` The scenario takes ${inherited} from the instance, unless it has its own.` : '';
    const place = locate(inherited === 'minOpen' ? 'maxOpen' : 'minOpen');
    faults.add(place, `minOpen (${minOpen}) is above maxOpen (${maxOpen}).${hint}`);
  }
  if ((asked.unservedPenalty ?? 0) > MAX_MAGNITUDE) faults.add(locate('unservedPenalty'), `The number ${TOO_LARGE}`);
  if (!instance.distances) {
    const cure = 'needs distances. Give every place coordinates, or give "distances".';
    if (asked.maxDistance !== undefined) faults.add(locate('maxDistance'), `maxDistance ${cure}`);
    if (asked.serviceLevels?.length) faults.add(locate('serviceLevels'), `A service level ${cure}`);
  }
  return {
    name,
    decided: decidedBy(asked, locate, context),
    demandFactor,
    laneFactor: transportFactor * (given.costs.per === 'customer' ? 1 : demandFactor),
    inboundFactor: transportFactor,
    fixedCostFactor,
    sourcing,
    minOpen,
    maxOpen,
    maxDistance: asked.maxDistance ?? given.costs.maxDistance ?? Infinity,
    budget: asked.budget ?? given.budget ?? Infinity,
    unservedPenalty: asked.unservedPenalty ?? given.unservedPenalty ?? Infinity,
    serviceLevels: asked.serviceLevels ?? given.serviceLevels ?? [],
  };
}

function decidedBy(asked: ApiScenario, locate: Locate, { instance, positions, faults }: Context): Map<number, number> {
  const decided = new Map<number, number>();
  for (const key of ['open', 'closed'] as const) {
    const state = key === 'open' ? OPEN : CLOSED;
    asked[key]?.map(String).forEach((id, at) => {
      const i = positions.get(id);
      if (i === undefined) faults.add(locate(key, at), unknownId('facility', id, instance.facilityIds));
      else if ((decided.get(i) ?? state) === state) decided.set(i, state);
      else faults.add(locate(key, at), `The facility ${quote(id)} is in both "open" and "closed".`);
    });
  }
  return new Map([...decided].filter(([i, state]) => state !== instance.status[i]));
}
