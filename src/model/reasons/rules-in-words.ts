import { where } from '../arrays.js';
import { CLOSED, type Instance } from '../instance.js';
import type { Plants } from '../plants.js';
import type { Group } from '../rules.js';
import { total } from './reach.js';
import { counted, figure, lengthInWords, listed, percent, quote, sites } from './words.js';

/** A noun phrase with figures for each kind of rule in force and each limit of the plants, such as "a budget of 150". */
export function rulesInWords(instance: Instance): string[] {
  const { facilityIds, rules = {} } = instance;
  const { minLoad, sizes, groups = [], budget, serviceLevels = [] } = rules;
  const floorsOf = (i: number) => (sizes?.[i].length ? sizes[i].map((size) => size.minLoad) : [minLoad?.[i] ?? 0]);
  const floored = where(facilityIds.length, (i) => floorsOf(i).some((floor) => floor > 0));
  const floors = new Float64Array(floored.flatMap(floorsOf)).sort();
  const sized = where(facilityIds.length, (i) => (sizes?.[i].length ?? 0) > 1);
  const bounded = groups.filter(({ minOpen, maxOpen }) => minOpen > 0 || maxOpen < Infinity);
  const at = (facilities: number[]) =>
    facilities.length === 1 ? quote(facilityIds[facilities[0]]) : sites(facilities.length);

  const phrases: string[] = [];
  if (floored.length > 0) phrases.push(`a minLoad of ${span(floors[0], floors[floors.length - 1])} at ${at(floored)}`);
  if (sized.length > 0) phrases.push(`one size only at ${sized.length > 1 ? 'each of ' : ''}${at(sized)}`);
  if (bounded.length > 0) phrases.push(listed(bounded, groupInWords));
  if (budget !== undefined) phrases.push(`a budget of ${figure(budget)}`);
  for (const { within, share } of serviceLevels) {
    if (share > 0) phrases.push(`${percent(share)} of demand within ${lengthInWords(instance, within)}`);
  }
  return instance.plants ? [...phrases, ...plantsInWords(instance.plants, facilityIds.length)] : phrases;
}

function plantsInWords({ ids, capacity, status, inboundCost }: Plants, facilities: number): string[] {
  const available = where(ids.length, (p) => status[p] !== CLOSED);
  if (available.length === 0) return ['no plant that may open'];
  const limited = available.filter((p) => capacity[p] < Infinity);
  const pairs = available.length * facilities;
  let lanes = 0;
  for (const p of available)
    for (let i = 0; i < facilities; i++) lanes += Number(inboundCost[p * facilities + i] < Infinity);

  const phrases: string[] = [];
  if (limited.length > 0) {
    const at = `${counted(limited.length, 'plant', 'plants')} (${listed(limited, (p) => quote(ids[p]))})`;
    phrases.push(`a capacity of ${figure(total(capacity, limited))} at ${at}`);
  }
  if (lanes < pairs) phrases.push(`only ${lanes} of ${counted(pairs, 'inbound lane', 'inbound lanes')}`);
  return phrases;
}

const span = (low: number, high: number) => (low === high ? figure(low) : `${figure(low)} to ${figure(high)}`);

function groupInWords({ id, minOpen, maxOpen }: Group): string {
  const count =
    maxOpen === Infinity ? `at least ${minOpen}` : minOpen === 0 ? `at most ${maxOpen}` : span(minOpen, maxOpen);
  return `${count} open in group ${quote(id)}`;
}
