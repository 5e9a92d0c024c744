import { where } from '../arrays.js';
import type { Instance } from '../instance.js';
import type { Group } from '../rules.js';
import { figure, lengthInWords, listed, percent, quote, sites } from './words.js';

/** A noun phrase with figures for each kind of rule in force, such as "a budget of 150". */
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
  return phrases;
}

const span = (low: number, high: number) => (low === high ? figure(low) : `${figure(low)} to ${figure(high)}`);

function groupInWords({ id, minOpen, maxOpen }: Group): string {
  const count =
    maxOpen === Infinity ? `at least ${minOpen}` : minOpen === 0 ? `at most ${maxOpen}` : span(minOpen, maxOpen);
  return `${count} open in group ${quote(id)}`;
}
