import type { GivenSolution } from '../contract/api.js';
import { type Locate, refusal } from '../contract/error.js';
import { forcedOpen, type Instance } from '../model/instance.js';
import { loadsOf, type Plan } from '../model/plan.js';
import { MAX_MAGNITUDE } from './magnitude.js';

/** The position of an id that stands at `path` in the solution; undefined, once reported, if there is none. */
export type Find = (
  kind: 'facility' | 'customer' | 'plant',
  id: string | number,
  ...path: (string | number)[]
) => number | undefined;

/** The inbound tier of a caller's solution, whose other tier is `outbound`; undefined where it says nothing of one. */
export function toInbound(
  { plants, inbound }: Pick<Exclude<GivenSolution, unknown[]>, 'plants' | 'inbound'>,
  instance: Instance,
  outbound: Plan,
  find: Find,
  locate: Locate,
): Plan | undefined {
  if (!plants && !inbound) return undefined;
  const status = instance.plants?.status ?? new Uint8Array();
  const open = plants ? new Uint8Array(status.length) : forcedOpen(status);
  plants?.forEach((entry, k) => {
    const p =
      typeof entry === 'object' ? find('plant', entry.id, 'plants', k, 'id') : find('plant', entry, 'plants', k);
    if (p !== undefined) open[p] = 1;
  });

  const load = loadsOf(outbound);
  const amounts = new Map<number, number>();
  inbound?.forEach((flow, k) => {
    const p = find('plant', flow.plant, 'inbound', k, 'plant');
    const i = find('facility', flow.facility, 'inbound', k, 'facility');
    if (p === undefined || i === undefined) return;
    const amount = flow.amount ?? load[i];
    if (amount > MAX_MAGNITUDE) throw refusal(422, locate('inbound', k, 'amount'), 'The number is too large.');
    if (!plants && flow.amount !== 0) open[p] = 1;
    const lane = i * open.length + p;
    if (amount > 0) amounts.set(lane, amount + (amounts.get(lane) ?? 0));
  });
  if (!instance.plants) return undefined;
  return {
    open,
    customer: Int32Array.from(amounts.keys(), (lane) => Math.floor(lane / open.length)),
    facility: Int32Array.from(amounts.keys(), (lane) => lane % open.length),
    amount: Float64Array.from(amounts.values()),
  };
}
