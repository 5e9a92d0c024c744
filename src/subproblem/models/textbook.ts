import { greedy } from '../../assignment/greedy.js';
import { transport } from '../../assignment/transport.js';
import { textbookModel } from '../../mip/textbook.js';
import type { ListedNetwork } from '../../model/network.js';
import { fits, wholePlan } from '../../model/network-plan.js';
import type { Plan } from '../../model/plan.js';
import type { Context } from '../context.js';

/**
 * Hands the whole network to GLPK. Only its whole-number decisions are taken, and they are checked; split
 * amounts are worked out again. No bound and no verdict of infeasibility is ever taken from it.
 */
export function planByGlpk(
  network: ListedNetwork,
  seconds: number,
  context: Pick<Context, 'meter' | 'runGlpk'>,
): { plan: Plan | null; finished: boolean } {
  const { laneStart, laneCustomer, laneCost } = network;
  const noPrices = new Float64Array(network.facilities);
  if (network.customers === 0) {
    return { plan: greedy(network, new Uint8Array(network.facilities), noPrices, context.meter), finished: true };
  }
  const { values, finished } = context.runGlpk(textbookModel(network), seconds);
  if (!values) return { plan: null, finished };
  const open = Uint8Array.from(values.slice(laneCost.length, laneCost.length + network.facilities), Math.round);
  if (!network.single) return { plan: transport(network, open, noPrices, context.meter)?.plan ?? null, finished };

  const facilityOf = new Int32Array(network.customers).fill(-1);
  for (let i = 0; i < network.facilities; i++) {
    for (let l = laneStart[i]; l < laneStart[i + 1]; l++) if (values[l] > 0.5) facilityOf[laneCustomer[l]] = i;
  }
  const plan = facilityOf.includes(-1) ? null : wholePlan(network, open, facilityOf);
  return { plan: plan && fits(network, plan) ? plan : null, finished };
}
