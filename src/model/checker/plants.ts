// The checker's part for the tier from plants to facilities.
import { CAPACITY_TOLERANCE, CLOSED, OPEN } from '../instance.js';
import type { Plan } from '../plan.js';
import type { Plants } from '../plants.js';
import type { Reason } from '../reason.js';
import { figure, quote } from '../reasons/words.js';

/** What a facility receives may differ from what it ships by this share. */
const BALANCE_TOLERANCE = 1e-9;

const NO_INBOUND: Plan = {
  open: new Uint8Array(),
  customer: new Int32Array(),
  facility: new Int32Array(),
  amount: new Float64Array(),
};

export interface InboundCheck {
  /** `plants` has their fixed and unit costs, and `inbound` the transport. */
  readonly cost: { plants: number; inbound: number };
  /** By plant. */
  readonly load: Float64Array;
  /** By inbound shipment: its transport cost. */
  readonly shipmentCost: Float64Array;
}

/** `shipped` is the load of each facility. A plan with no inbound tier opens no plant and supplies nothing. */
export function checkInbound(
  plants: Plants,
  facilityIds: readonly string[],
  { inbound = NO_INBOUND }: Plan,
  shipped: Float64Array,
  violations: Reason[],
): InboundCheck {
  const { load, received, shipmentCost, transport } = checkShipments(plants, facilityIds, inbound, violations);
  const production = checkPlants(plants, inbound, load, violations);
  for (let i = 0; i < shipped.length; i++) {
    if (Math.abs(received[i] - shipped[i]) <= shipped[i] * BALANCE_TOLERANCE) continue;
    violations.push({
      code: received[i] < shipped[i] ? 'undersupplied' : 'oversupplied',
      message: `Facility ${quote(facilityIds[i])} ships ${figure(shipped[i])}, but receives ${figure(received[i])} from plants.`,
      facilities: [facilityIds[i]],
    });
  }
  return { cost: { plants: production, inbound: transport }, load, shipmentCost };
}

function checkShipments(plants: Plants, facilityIds: readonly string[], inbound: Plan, violations: Reason[]) {
  const load = new Float64Array(plants.ids.length);
  const received = new Float64Array(facilityIds.length);
  const shipmentCost = new Float64Array(inbound.customer.length);
  let transport = 0;

  const report = (code: string, k: number, fault: string) => {
    const [from, to] = [plants.ids[inbound.facility[k]], facilityIds[inbound.customer[k]]];
    const message = `Plant ${quote(from)} ships ${figure(inbound.amount[k])} to facility ${quote(to)}, but ${fault}.`;
    violations.push({ code, message, facilities: [to], plants: [from] });
  };

  for (let k = 0; k < shipmentCost.length; k++) {
    const p = inbound.facility[k];
    const i = inbound.customer[k];
    const amount = inbound.amount[k];
    if (!(p >= 0 && p < load.length && i >= 0 && i < received.length && k < inbound.amount.length)) {
      const message = `Inbound shipment ${k + 1} lacks a known plant, a known facility or an amount.`;
      violations.push({ code: 'bad-inbound-shipment', message });
    } else if (!(amount >= 0 && amount < Infinity)) {
      report('bad-inbound-amount', k, 'an amount must be finite and not negative');
    } else if (amount > 0) {
      load[p] += amount;
      received[i] += amount;
      const each = plants.inboundCost[p * received.length + i];
      if (each === Infinity) report('missing-inbound-lane', k, 'there is no lane between them');
      else shipmentCost[k] = each * amount;
      transport += shipmentCost[k];
    }
  }
  return { load, received, shipmentCost, transport };
}

/** Returns their fixed and unit costs. */
function checkPlants(plants: Plants, { open }: Plan, load: Float64Array, violations: Reason[]): number {
  const { ids, capacity, fixedCost, unitCost, status } = plants;
  let cost = 0;

  const report = (code: string, p: number, fault: string) => {
    violations.push({ code, message: `Plant ${quote(ids[p])} ${fault}.`, plants: [ids[p]] });
  };

  for (let p = 0; p < load.length; p++) {
    cost += unitCost[p] * load[p];
    if (open[p]) {
      cost += fixedCost[p];
      if (status[p] === CLOSED) report('plant-must-stay-closed', p, 'is open in the plan, but its status is closed');
    } else {
      if (status[p] === OPEN) report('plant-must-stay-open', p, 'is not open in the plan, but its status is open');
      if (load[p] > 0) report('plant-not-open', p, `ships ${figure(load[p])}, but is not open in the plan`);
    }
    if (load[p] > capacity[p] * (1 + CAPACITY_TOLERANCE)) {
      report('plant-overload', p, `ships ${figure(load[p])}, more than its capacity of ${figure(capacity[p])}`);
    }
  }
  return cost;
}
