import { sum, where } from '../arrays.js';
import { CLOSED, type Instance, OPEN } from '../instance.js';
import type { Plants } from '../plants.js';
import type { Reason } from '../reason.js';
import { NONE, takeAll } from './finder.js';
import { cutThroughTiers, inboundReach, plantsReaching, supplyOf } from './inbound.js';
import { MARGIN, type Reach, surelyAbove, total } from './reach.js';
import { starvedGroups } from './starved.js';
import { counted, figure, listed, quote, sites } from './words.js';

/** Why the plants cannot supply `customers`, whose demand is `need`, or the floors. Each has a facility in reach. */
export function plantReasons(reach: Reach, plants: Plants, customers: readonly number[], need: number): Reason[] {
  const { instance } = reach;
  const available = where(plants.ids.length, (p) => plants.status[p] !== CLOSED);
  if (surelyAbove(need, total(plants.capacity, available))) {
    const supply = supplyInWords(plants, [...plants.ids.keys()], '');
    const message =
      `The demand that must be served is ${figure(need)}, but ${supply.words}. ` +
      'Add plant capacity, or set an unservedPenalty.';
    return [{ code: 'plant-capacity', message, plants: supply.ids }];
  }
  const supply = supplyOf(plants, instance.status.length);
  const floors = floorReasons(instance, plants, supply);
  if (supply.every((most, i) => most >= need || instance.status[i] === CLOSED)) return floors;
  const unsupplied = unsuppliedReasons(reach, plants, customers, supply);
  return [...(unsupplied.length > 0 ? unsupplied : cutReasons(reach, plants, customers, need)), ...floors];
}

/** What some plants can supply, and which of them are closed. `which` says what they have in common. */
function supplyInWords({ ids, capacity, status }: Plants, plants: readonly number[], which = ' with a lane there') {
  if (plants.length === 0) return { have: 0, words: 'no plant has a lane there', ids: [] };
  const available = plants.filter((p) => status[p] !== CLOSED);
  const closed = plants.filter((p) => status[p] === CLOSED);
  const names = (some: number[]) => listed(some, (p) => quote(ids[p]));
  const have = total(capacity, available);
  const held =
    available.length === 0
      ? `no plant${which} may open`
      : `the ${counted(available.length, 'plant', 'plants')}${which} that may open (${names(available)}) can supply ` +
        figure(have);
  const besides = closed.length > 0 ? `; ${names(closed)} ${closed.length === 1 ? 'is' : 'are'} closed` : '';
  return { have, words: held + besides, ids: plants.map((p) => ids[p]) };
}

const named = (ids: readonly string[]) => `${sites(ids.length)} (${listed(ids, quote)})`;

/** Customers whose facilities get nothing or, under single sourcing, each less than the customer needs. */
function unsuppliedReasons(reach: Reach, plants: Plants, all: readonly number[], supply: Float64Array): Reason[] {
  const { sourcing, demand, customerIds, facilityIds } = reach.instance;
  const largest = reach.largest.map((most, i) => {
    if (supply[i] === 0) return -1;
    return sourcing === 'single' ? Math.min(most, supply[i] * MARGIN) : most;
  });
  const supplied = reach.finder(undefined, largest);
  const cutOff = all.filter((j) => supplied.find(j, 0) === NONE);
  if (cutOff.length === 0) return [];

  const unnamed = reach.finder();
  const inReach = cutOff.flatMap((j) => takeAll(unnamed, j)).sort((a, b) => a - b);
  const facilities = inReach.map((i) => facilityIds[i]);
  const sources = supplyInWords(plants, plantsReaching(plants, inReach));
  const whole = sources.have > 0 ? ' with the whole demand' : '';
  const figures = listed(cutOff, (j) => `${quote(customerIds[j])} (demand ${figure(demand[j])})`);
  const message =
    `${counted(cutOff.length, 'customer has', 'customers have')} no facility that plants can supply${whole}: ` +
    `${figures}. In reach: ${named(facilities)}; ${sources.words}. Add an inbound lane or plant capacity, ` +
    `raise the inbound maxDistance if it is set, ${whole && 'use multi sourcing, '}or set an unservedPenalty.`;
  return [
    { code: 'no-supply', message, customers: cutOff.map((j) => customerIds[j]), facilities, plants: sources.ids },
  ];
}

/** The flow only suggests the cut. The proof is the sum: each facility in reach counts by its plants or by itself. */
function cutReasons(reach: Reach, plants: Plants, all: readonly number[], allNeed: number): Reason[] {
  const { demand, capacity, customerIds, facilityIds } = reach.instance;
  const cut = cutThroughTiers(reach, plants, all, allNeed);
  const unnamed = reach.finder();
  const inReach = cut.customers.flatMap((j) => takeAll(unnamed, j)).sort((a, b) => a - b);
  const fed = inReach.filter((i) => cut.undersupplied.has(i));
  const full = inReach.filter((i) => !cut.undersupplied.has(i) && capacity[i] > 0);
  const sources = supplyInWords(plants, plantsReaching(plants, fed));
  const [need, held] = [total(demand, cut.customers), total(capacity, full)];
  if (fed.length === 0 || !surelyAbove(need, sources.have + held)) return [];

  const idsOf = (some: number[]) => some.map((i) => facilityIds[i]);
  const customers = cut.customers.map((j) => customerIds[j]);
  const through =
    full.length > 0 ? `At most ${figure(held)} fits in ${named(idsOf(full))}, and the rest must` : 'All of it must';
  const message =
    `The demand of ${counted(customers.length, 'customer', 'customers')} (${listed(customers, quote)}) is ` +
    `${figure(need)}. ${through} pass through ${named(idsOf(fed))}, but ${sources.words}. ` +
    'Add plant capacity or inbound lanes there, or set an unservedPenalty.';
  return [{ code: 'plant-group-capacity', message, customers, facilities: idsOf(inReach), plants: sources.ids }];
}

/** Facilities that must stay open, with floors that their plants cannot fill. */
function floorReasons(instance: Instance, plants: Plants, supply: Float64Array): Reason[] {
  const floors = instance.rules?.minLoad?.map((floor, i) => (instance.status[i] === OPEN ? floor : 0));
  if (!floors) return [];
  const floored = where(floors.length, (i) => floors[i] > 0);
  const allFloors = sum(floors);
  if (floored.every((i) => supply[i] >= allFloors)) return [];
  const starved = starvedGroups(
    inboundReach(instance, plants, floors),
    floored.filter((i) => supply[i] > 0),
  );
  return [floored.filter((i) => supply[i] === 0), ...starved.map((group) => group.customers)].flatMap((group) => {
    const need = total(floors, group);
    const sources = supplyInWords(plants, plantsReaching(plants, group));
    if (!surelyAbove(need, sources.have)) return [];
    const facilities = group.map((i) => instance.facilityIds[i]);
    const message =
      `The minLoad of ${named(facilities)} that must stay open comes to ${figure(need)}, but ${sources.words}. ` +
      'Lower a minLoad, add plant capacity or inbound lanes, or let a facility close.';
    return [{ code: 'plant-min-load', message, facilities, plants: sources.ids }];
  });
}
