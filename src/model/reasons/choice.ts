// The cheapest and the richest choice of facilities that statuses, count bounds and groups allow. Of groups that
// overlap only some are heeded, so each total is a bound; among groups that lie apart, choosing greedily is exact.
import { where } from '../arrays.js';
import { FREE, type Instance, OPEN } from '../instance.js';
import type { Group } from '../rules.js';

export interface Choice {
  /** Those that must stay open come first. */
  readonly facilities: number[];
  /** The groups that shaped it. */
  readonly groups: Group[];
}

/** What a group asks of its free facilities, once those that must stay open are counted. */
interface Quota {
  readonly group: Group;
  readonly free: number[];
  readonly least: number;
  readonly most: number;
}

export const withStatus = ({ status }: Instance, state: number, among?: Int32Array): number[] =>
  among ? Array.from(among).filter((i) => status[i] === state) : where(status.length, (i) => status[i] === state);

function quotasOf(instance: Instance): Quota[] {
  return (instance.rules?.groups ?? []).map((group) => {
    const forced = withStatus(instance, OPEN, group.facilities).length;
    const free = withStatus(instance, FREE, group.facilities);
    return { group, free, least: Math.max(0, group.minOpen - forced), most: Math.max(0, group.maxOpen - forced) };
  });
}

/** Quotas that share no free facility, the weightiest first. One of no weight is left out. */
function apart(quotas: Quota[], weigh: (quota: Quota) => number): Quota[] {
  const taken = new Set<number>();
  return quotas
    .map((quota) => ({ quota, weight: weigh(quota) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ quota }) => quota)
    .filter(({ free }) => !free.some((i) => taken.has(i)) && free.every((i) => taken.add(i)));
}

/** No allowed choice of at least `count` facilities has a smaller total of the values, none of which is negative. */
export function leastChoice(instance: Instance, values: Float64Array, count: number): Choice {
  const rising = (facilities: number[]) => facilities.toSorted((a, b) => values[a] - values[b]);
  const cheapest = ({ free, least }: Quota) => rising(free).slice(0, least);
  const quotas = apart(quotasOf(instance), (quota) => cheapest(quota).reduce((sum, i) => sum + values[i], 0));
  const chosen = new Set([...withStatus(instance, OPEN), ...quotas.flatMap(cheapest)]);
  const others = chosen.size < count ? rising(withStatus(instance, FREE).filter((i) => !chosen.has(i))) : [];
  return { facilities: [...chosen, ...others.slice(0, count - chosen.size)], groups: quotas.map(({ group }) => group) };
}

/**
 * Gives, for any values, a choice whose total no allowed choice of at most `count` facilities passes.
 * After those that must stay open, it is in falling order.
 */
export function greatestChoice(instance: Instance, count: number): (values: Float64Array) => Choice {
  const [forced, free] = [withStatus(instance, OPEN), withStatus(instance, FREE)];
  const quotas = apart(quotasOf(instance), (quota) => quota.free.length - quota.most);
  const quotaOf = new Int32Array(instance.status.length).fill(quotas.length);
  for (const [k, quota] of quotas.entries()) for (const i of quota.free) quotaOf[i] = k;
  return (values) => {
    const room = [...quotas.map(({ most }) => most), Infinity];
    const facilities = [...forced];
    const barring = new Set<Group>();
    for (const i of free.toSorted((a, b) => Math.sign(values[b] - values[a]) || a - b)) {
      if (facilities.length >= count) break;
      if (room[quotaOf[i]]-- > 0) facilities.push(i);
      else barring.add(quotas[quotaOf[i]].group);
    }
    return { facilities, groups: [...barring] };
  };
}
