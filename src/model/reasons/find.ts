import { where } from '../arrays.js';
import { CLOSED, type Instance, OPEN } from '../instance.js';
import type { Reason } from '../reason.js';
import { budgetReasons } from './budget.js';
import { countReasons } from './counts.js';
import { NONE } from './finder.js';
import { floorReasons } from './floors.js';
import { groupReasons } from './groups.js';
import { packingReasons } from './packing.js';
import { plantReasons } from './plants.js';
import { exceeds, type Reach, reachOf, STEP_WORK, total } from './reach.js';
import { serviceReasons } from './service.js';
import { starvedGroups, starvedReason } from './starved.js';
import { strandedReasons } from './stranded.js';
import { figure } from './words.js';

/**
 * The proofs of infeasibility that need no search. None found proves nothing: customers may still not pack,
 * and `maxOpen` facilities may still not cover them. Where lanes are measured, a step that passes `stepWork` is
 * given up.
 */
export function findReasons(instance: Instance, stepWork = STEP_WORK): Reason[] {
  const { demand, unservedPenalty } = instance;
  const reach = reachOf(instance, stepWork);
  const mustServe = where(demand.length, (j) => demand[j] > 0 && unservedPenalty[j] === Infinity);
  const need = total(demand, mustServe);
  const plain = plainReasons(reach, mustServe, need);
  if (plain.length > 0) return plain;
  const supply = instance.plants ? plantReasons(reach, instance.plants, mustServe, need) : [];
  if (supply.length > 0 || !instance.rules) return supply;
  const chosen = [...groupReasons(instance, need), ...budgetReasons(instance, need), ...floorReasons(reach, need)];
  return chosen.length > 0 ? chosen : serviceReasons(instance, stepWork);
}

/** Those that hold without the rules and the plants. */
function plainReasons(reach: Reach, mustServe: readonly number[], need: number): Reason[] {
  const { instance } = reach;
  const { capacity, status } = instance;
  if (need === 0 || oneServesAll(instance, need)) return countReasons(reach, []);

  const finder = reach.finder();
  const reachable: number[] = [];
  const stranded: number[] = [];
  for (const j of mustServe) (finder.find(j, 0) === NONE ? stranded : reachable).push(j);
  const reasons = strandedReasons(reach, stranded);

  const available = where(status.length, (i) => status[i] !== CLOSED);
  const have = total(capacity, available);
  const short = exceeds(need, have);
  if (short) {
    const message =
      `The demand that must be served is ${figure(need)}, but the total capacity of the facilities that may open is ` +
      `${figure(have)}. Add capacity, or set an unservedPenalty.`;
    reasons.push({ code: 'total-capacity', message });
  }

  const mayFill = available.some((i) => capacity[i] < need);
  for (const group of mayFill ? starvedGroups(reach, reachable) : []) {
    const repeatsTotal = short && group.facilities.length === available.length;
    if (!repeatsTotal) reasons.push(starvedReason(instance, group));
  }
  if (mayFill && reasons.length === 0) reasons.push(...packingReasons(instance, available, reachable));
  return [...reasons, ...countReasons(reach, reachable)];
}

/** Whether a facility that may open has a lane to everyone and room for them all, as most do in a greenfield study. */
function oneServesAll({ geometry, status, capacity, maxOpen }: Instance, need: number): boolean {
  if (geometry?.squaredReach !== Infinity) return false;
  const mayAdd = where(status.length, (i) => status[i] === OPEN).length < maxOpen;
  return status.some((state, i) => capacity[i] >= need && (state === OPEN || (mayAdd && state !== CLOSED)));
}
