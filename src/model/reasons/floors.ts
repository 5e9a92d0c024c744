import { sum } from '../arrays.js';
import { OPEN } from '../instance.js';
import type { Reason } from '../reason.js';
import { withStatus } from './choice.js';
import { leastTotals } from './least.js';
import { type Reach, surelyAbove } from './reach.js';
import { figure, MOST_REASONS, quote } from './words.js';

/** Why there is too little demand for the floors. `need` is the demand that must be served. */
export function floorReasons(reach: Reach, need: number): Reason[] {
  const { instance } = reach;
  const minLoad = instance.rules?.minLoad;
  if (!minLoad) return [];
  const demand = sum(instance.demand);
  const least = leastTotals(instance, minLoad, need).find(({ total }) => surelyAbove(total, demand));
  if (!least) return outOfReach(reach, minLoad);
  const message =
    `The minLoad of ${least.who} comes to at least ${figure(least.total)}, but all demand is ${figure(demand)}. ` +
    `Lower a minLoad, or ${least.cure}.`;
  return [{ code: 'min-load', message, facilities: least.facilities }];
}

/** Each facility that must stay open is dropped as soon as the customers seen could fill its floor. */
function outOfReach(reach: Reach, minLoad: Float64Array): Reason[] {
  const { instance, largest } = reach;
  const { demand, facilityIds, sourcing } = instance;
  const short = new Set(withStatus(instance, OPEN).filter((i) => minLoad[i] > 0));
  const inReach = new Float64Array(minLoad.length);
  const isSpent = reach.budget(0.2);
  for (let j = 0; j < demand.length && short.size > 0; j++) {
    if (isSpent()) return [];
    for (const i of reach.lanesOf(j)) {
      if (instance.status[i] !== OPEN || demand[j] > largest[i]) continue;
      inReach[i] += demand[j];
      if (!surelyAbove(minLoad[i], inReach[i])) short.delete(i);
    }
  }
  return [...short].slice(0, MOST_REASONS).map((i) => ({
    code: 'min-load',
    message:
      `Facility ${quote(facilityIds[i])} must stay open with a minLoad of ${figure(minLoad[i])}, but the demand in its ` +
      `reach${sourcing === 'single' ? ' that fits in it' : ''} is ${figure(inReach[i])}. ` +
      'Lower its minLoad, add lanes, or let it close.',
    facilities: [facilityIds[i]],
  }));
}
