import { sum } from '../model/arrays.js';
import { OPEN } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import { type CostedPlan, type Network, uniform } from '../model/network.js';
import { openOnlyUsed, withCost } from '../model/network-plan.js';
import type { Plan } from '../model/plan.js';
import { intakesOf, upstreamOf } from '../model/supply/supply.js';
import { transport } from './transport.js';

/**
 * The plan with its true cost, and with the cheapest inbound flows from its open plants if the network has any; null if
 * those cannot supply it. Opens only what is used.
 */
export function completed(network: Network, plan: Plan, meter: Meter): CostedPlan | null {
  const { supply } = network;
  if (!supply) return openOnlyUsed(network, plan);
  const upstream = upstreamOf(network, supply, intakesOf(network, plan));
  const plants = Uint8Array.from(supply.plants, (i) => plan.open[i] | Number(network.status[i] === OPEN));
  const flow = transport(upstream, plants, new Float64Array(plants.length), meter)?.plan;
  if (!flow) return null;
  const inbound = openOnlyUsed(upstream, flow);
  const open = openOnlyUsed(network, plan).open;
  supply.plants.forEach((i, p) => {
    open[i] = inbound.open[p];
  });
  const { cost, ...outbound } = withCost(uniform({ ...network, supply: undefined }), { ...plan, open });
  const plantCost = sum(upstream.fixedCost.filter((_, p) => inbound.open[p]));
  const customer = inbound.customer.map((k) => upstream.customerOrigin[k]);
  return { ...outbound, cost: cost + inbound.cost - plantCost, inbound: { ...inbound, customer } };
}
