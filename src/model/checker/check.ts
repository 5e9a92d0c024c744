// The one checker. It reads only the instance and the plan, so that a fault in the search cannot hide in it.

import { transportCost } from '../geometry.js';
import { CAPACITY_TOLERANCE, CLOSED, type Instance, laneOf, OPEN } from '../instance.js';
import type { Plan } from '../plan.js';
import type { Reason } from '../reason.js';
import { counted, figure, quote } from '../reasons/words.js';
import { RULE_TOLERANCE } from '../rules.js';
import { checkInbound, type InboundCheck } from './plants.js';
import { checkRules } from './rules.js';

/** Shipments that add up to within this share of a demand meet it. */
const DEMAND_TOLERANCE = 1e-9;

const NONE = -1;
const SEVERAL = -2;

/** The figures are finite for an infeasible plan too: a missing lane and unmet demand with no penalty cost nothing. */
export interface PlanCheck {
  readonly feasible: boolean;
  readonly objective: number;
  readonly cost: { fixed: number; transport: number; handling: number; unserved: number } & Partial<
    InboundCheck['cost']
  >;
  /** By facility. */
  readonly load: Float64Array;
  /** By shipment: its transport cost, without handling. */
  readonly shipmentCost: Float64Array;
  /** By customer, in units of demand. */
  readonly unserved: Float64Array;
  /** With plants. */
  readonly inbound?: InboundCheck;
  readonly violations: Reason[];
}

/** Costs a plan and lists every rule that it breaks. A shipment of 0 units is ignored. */
export function checkPlan(instance: Instance, plan: Plan): PlanCheck {
  const violations: Reason[] = [];
  const { load, shipmentCost, transport, received, source } = checkShipments(instance, plan, violations);
  const { fixed, handling } = checkFacilities(instance, plan, load, violations);
  const { unserved, penalty } = checkCustomers(instance, received, source, violations);
  if (instance.rules) checkRules(instance, instance.rules, plan, fixed, violations);
  const inbound = instance.plants && checkInbound(instance.plants, instance.facilityIds, plan, load, violations);
  const supply = inbound ? inbound.cost.plants + inbound.cost.inbound : 0;
  return {
    feasible: violations.length === 0,
    objective: fixed + transport + handling + penalty + supply,
    cost: { fixed, transport, handling, unserved: penalty, ...inbound?.cost },
    load,
    shipmentCost,
    unserved,
    ...(inbound && { inbound }),
    violations,
  };
}

/** The transport cost of the customer's whole demand; Infinity where there is no lane. */
export function transportOf(instance: Instance, facility: number, customer: number): number {
  if (instance.geometry) return transportCost(instance.geometry, facility, customer);
  const lane = laneOf(instance, facility, customer);
  return lane < 0 ? Infinity : instance.laneCost[lane];
}

function checkShipments(instance: Instance, plan: Plan, violations: Reason[]) {
  const { facilityIds, customerIds, demand } = instance;
  const load = new Float64Array(facilityIds.length);
  const received = new Float64Array(customerIds.length);
  const source = new Int32Array(customerIds.length).fill(NONE);
  const shipmentCost = new Float64Array(plan.customer.length);
  let transport = 0;

  const report = (code: string, k: number, fault: string) => {
    const from = facilityIds[plan.facility[k]];
    const to = customerIds[plan.customer[k]];
    const message = `Facility ${quote(from)} ships ${figure(plan.amount[k])} to customer ${quote(to)}, but ${fault}.`;
    violations.push({ code, message, customers: [to], facilities: [from] });
  };

  for (let k = 0; k < shipmentCost.length; k++) {
    const customer = plan.customer[k];
    const facility = plan.facility[k];
    const amount = plan.amount[k];
    if (
      !(
        customer >= 0 &&
        customer < received.length &&
        facility >= 0 &&
        facility < load.length &&
        k < plan.amount.length
      )
    ) {
      const message = `Shipment ${k + 1} lacks a known facility, a known customer or an amount.`;
      violations.push({ code: 'bad-shipment', message });
    } else if (!(amount >= 0 && amount < Infinity)) {
      report('bad-amount', k, 'an amount must be finite and not negative');
    } else if (amount > 0) {
      load[facility] += amount;
      received[customer] += amount;
      source[customer] = source[customer] === NONE || source[customer] === facility ? facility : SEVERAL;
      const whole = transportOf(instance, facility, customer);
      if (whole === Infinity) report('missing-lane', k, 'there is no lane between them');
      else if (demand[customer] > 0) shipmentCost[k] = whole * (amount / demand[customer]);
      transport += shipmentCost[k];
    }
  }
  return { load, shipmentCost, transport, received, source };
}

function checkFacilities(instance: Instance, { open }: Plan, load: Float64Array, violations: Reason[]) {
  const { facilityIds, capacity, fixedCost, unitCost, status, minOpen, maxOpen, rules } = instance;
  let fixed = 0;
  let handling = 0;
  let count = 0;

  const report = (code: string, i: number, fault: string) => {
    violations.push({ code, message: `Facility ${quote(facilityIds[i])} ${fault}.`, facilities: [facilityIds[i]] });
  };

  for (let i = 0; i < load.length; i++) {
    const sizes = rules?.sizes?.[i];
    const size = open[i] ? sizes?.[open[i] - 1] : undefined;
    const inSize = size ? ` in size ${quote(size.id)}` : '';
    handling += (size?.unitCost ?? unitCost[i]) * load[i];
    if (open[i]) {
      fixed += size?.fixedCost ?? fixedCost[i];
      count++;
      if (sizes?.length && !size) report('bad-size', i, `takes size number ${open[i]}, but has ${sizes.length}`);
      const least = size?.minLoad ?? rules?.minLoad?.[i] ?? 0;
      if (load[i] < least * (1 - RULE_TOLERANCE)) {
        report('underload', i, `ships ${figure(load[i])}, less than its minLoad of ${figure(least)}${inSize}`);
      }
      if (status[i] === CLOSED) report('must-stay-closed', i, 'is open in the plan, but its status is closed');
    } else {
      if (status[i] === OPEN) report('must-stay-open', i, 'is not open in the plan, but its status is open');
      if (load[i] > 0) report('not-open', i, `ships ${figure(load[i])}, but is not open in the plan`);
    }
    const most = size?.capacity ?? capacity[i];
    if (load[i] > most * (1 + CAPACITY_TOLERANCE)) {
      report('overload', i, `ships ${figure(load[i])}, more than its capacity of ${figure(most)}${inSize}`);
    }
  }
  if (count < minOpen || count > maxOpen) {
    const [code, rule] =
      count < minOpen ? ['too-few-open', `minOpen is ${minOpen}`] : ['too-many-open', `maxOpen is ${maxOpen}`];
    violations.push({ code, message: `The plan opens ${counted(count, 'facility', 'facilities')}, but ${rule}.` });
  }
  return { fixed, handling };
}

function checkCustomers(instance: Instance, received: Float64Array, source: Int32Array, violations: Reason[]) {
  const { customerIds, demand, unservedPenalty } = instance;
  const single = instance.sourcing === 'single';
  const unserved = new Float64Array(received.length);
  let penalty = 0;

  const report = (code: string, j: number, fault: string) => {
    const receipt = `receives ${figure(received[j])} against a demand of ${figure(demand[j])}`;
    const message = `Customer ${quote(customerIds[j])} ${receipt}${fault}.`;
    violations.push({ code, message, customers: [customerIds[j]] });
  };

  for (let j = 0; j < received.length; j++) {
    const missing = demand[j] - received[j];
    const dust = demand[j] * DEMAND_TOLERANCE;
    if (single && source[j] === SEVERAL) {
      report('split-demand', j, ' from several facilities, but single sourcing allows one');
    }
    if (missing < -dust) report('demand-exceeded', j, '');
    if (missing <= dust) continue;
    unserved[j] = missing;
    if (unservedPenalty[j] === Infinity) {
      report('demand-not-met', j, ', and has no unservedPenalty');
    } else {
      penalty += missing * unservedPenalty[j];
      if (single && received[j] > 0) report('partial-service', j, ', but single sourcing serves all or nothing');
    }
  }
  return { unserved, penalty };
}
