import { FREE, type Instance, type Sourcing } from './instance.js';
import type { Plan } from './plan.js';
import type { Rules, ServiceLevel } from './rules.js';

/** One set of assumptions about an instance, with the instance's own where the caller changed nothing. */
export interface Scenario {
  readonly name: string;
  /** OPEN or CLOSED, for each facility whose status is not the instance's. */
  readonly decided: ReadonlyMap<number, number>;
  readonly demandFactor: number;
  /** Multiplies the cost of a customer's whole demand on a lane, so it includes what more demand costs. */
  readonly laneFactor: number;
  readonly inboundFactor: number;
  readonly fixedCostFactor: number;
  readonly sourcing: Sourcing;
  readonly minOpen: number;
  /** This and the next three are Infinity where there is none. */
  readonly maxOpen: number;
  readonly maxDistance: number;
  readonly budget: number;
  /** For the customers that have none of their own. */
  readonly unservedPenalty: number;
  readonly serviceLevels: readonly ServiceLevel[];
}

/** Plain data that threads can share. */
export interface Study {
  /** As given, which is the first scenario. */
  readonly instance: Instance;
  /** With the lanes of every scenario: the instance itself, unless some `maxDistance` is longer than its own. */
  readonly widest: Instance;
  /** 1 for each customer with a penalty of its own. */
  readonly hasOwnPenalty: Uint8Array;
  readonly scenarios: readonly Scenario[];
}

/** The instance under the scenario, but for `maxDistance`. Every array that does not change is shared. */
export function underScenario(instance: Instance, scenario: Scenario, hasOwnPenalty: Uint8Array): Instance {
  const { decided, demandFactor, laneFactor, fixedCostFactor, sourcing, minOpen, maxOpen } = scenario;
  const { plants } = instance;
  const status = decided.size > 0 ? instance.status.slice() : instance.status;
  for (const [i, state] of decided) status[i] = state;
  const changed = {
    sourcing,
    minOpen,
    maxOpen,
    status,
    demand: scaled(instance.demand, demandFactor),
    fixedCost: scaled(instance.fixedCost, fixedCostFactor),
    unservedPenalty: instance.unservedPenalty.map((own, j) => (hasOwnPenalty[j] ? own : scenario.unservedPenalty)),
    rules: rulesUnder(instance.rules ?? {}, scenario),
    plants: plants && {
      ...plants,
      fixedCost: scaled(plants.fixedCost, fixedCostFactor),
      inboundCost: scaled(plants.inboundCost, scenario.inboundFactor),
    },
  };
  return instance.geometry
    ? { ...instance, ...changed, geometry: { ...instance.geometry, rate: scaled(instance.geometry.rate, laneFactor) } }
    : { ...instance, ...changed, laneCost: scaled(instance.laneCost, laneFactor) };
}

function rulesUnder({ minLoad, groups, sizes }: Rules, scenario: Scenario): Rules | undefined {
  const { budget, serviceLevels, fixedCostFactor: factor } = scenario;
  const dearer = () => sizes?.map((own) => own.map((size) => ({ ...size, fixedCost: times(size.fixedCost, factor) })));
  const rules = {
    ...(minLoad && { minLoad }),
    ...(sizes && { sizes: factor === 1 ? sizes : dearer() }),
    ...(groups && { groups }),
    ...(budget < Infinity && { budget }),
    ...(serviceLevels.length > 0 && { serviceLevels }),
  };
  return Object.keys(rules).length > 0 ? rules : undefined;
}

/** The plan for demands that are this many times as large. */
export function withAmountsTimes(plan: Plan, factor: number): Plan {
  const { amount, inbound } = plan;
  return { ...plan, amount: scaled(amount, factor), ...(inbound && { inbound: withAmountsTimes(inbound, factor) }) };
}

function scaled(values: Float64Array, factor: number): Float64Array {
  return factor === 1 ? values : values.map((value) => times(value, factor));
}

/** 1.1 × 50 is 55, as the caller would have written it, and a missing lane stays missing at a factor of 0. */
function times(value: number, factor: number): number {
  if (value === Infinity) return value;
  const product = value * factor;
  const whole = Math.round(product);
  return Math.abs(product - whole) <= 2 * Number.EPSILON * product ? whole : product;
}

/** Whether a plan that is feasible for both costs the same in both. */
export function hasSameCosts(a: Scenario, b: Scenario): boolean {
  const keys = ['demandFactor', 'laneFactor', 'inboundFactor', 'fixedCostFactor', 'unservedPenalty'] as const;
  return keys.every((key) => a[key] === b[key]);
}

/** Whether every plan of `narrow` is one of `wide`, at the same cost. `status` is the instance's. */
export function isWithin(narrow: Scenario, wide: Scenario, status: Uint8Array): boolean {
  const keepsStatus = (i: number) => {
    const asked = wide.decided.get(i) ?? status[i];
    return asked === FREE || asked === (narrow.decided.get(i) ?? status[i]);
  };
  return (
    hasSameCosts(narrow, wide) &&
    (narrow.sourcing === wide.sourcing || wide.sourcing === 'multi') &&
    narrow.minOpen >= wide.minOpen &&
    narrow.maxOpen <= wide.maxOpen &&
    narrow.maxDistance <= wide.maxDistance &&
    narrow.budget <= wide.budget &&
    wide.serviceLevels.every(({ within, share }) =>
      narrow.serviceLevels.some((own) => own.within <= within && own.share >= share),
    ) &&
    [...narrow.decided.keys(), ...wide.decided.keys()].every(keepsStatus)
  );
}
