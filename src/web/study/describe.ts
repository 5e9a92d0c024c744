import { count, figure, length, signed } from '../format.js';
import type { Assumptions, Edit } from './study.js';

export function describeEdit({ id: _, status, ...figures }: Edit): string {
  const decided = status && (status === 'candidate' ? 'left to the search' : `must be ${status}`);
  return [decided, Object.keys(figures).length > 0 && 'edited'].filter(Boolean).join(', ');
}

/** Each assumption that is set, in a few words. */
export function describe(assumptions: Assumptions, unit: string): string[] {
  const { rate, per, inboundRate, detour, minOpen, maxOpen, budget, maxDistance, demandChange } = assumptions;
  const { unservedPenalty, sourcing, greenfield, serviceLevels, added, sites, plants, distanceUnit } = assumptions;
  const exactly = (value: number) => value.toLocaleString('en', { maximumFractionDigits: 20 });
  const given = (value: number | undefined, words: (text: string) => string) =>
    value !== undefined && words(exactly(value));
  const isExact = minOpen !== undefined && minOpen === maxOpen;
  return [
    given(rate, (text) => `Rate ${text}`),
    per === 'customer' && 'Paid per customer',
    given(inboundRate, (text) => `Inbound rate ${text}`),
    distanceUnit === 'mi' && 'In miles',
    given(detour, (text) => `Detour ${text}`),
    isExact && `Exactly ${count(minOpen, 'site')}`,
    !isExact && minOpen !== undefined && `At least ${count(minOpen, 'site')}`,
    !isExact && maxOpen !== undefined && `At most ${count(maxOpen, 'site')}`,
    given(budget, (text) => `Budget ${text}`),
    ...serviceLevels.map(({ within, percent }) => `${figure(percent)}\u00a0% within ${length(within, unit)}`),
    maxDistance !== undefined && `All within ${length(maxDistance, unit)}`,
    Boolean(demandChange) && `Demand ${signed(demandChange ?? 0)}\u00a0%`,
    given(unservedPenalty, (text) => `Unserved at ${text}`),
    sourcing === 'multi' && 'Split deliveries',
    greenfield && 'Sites at any customer',
    given(greenfield?.fixedCost, (text) => `New sites cost ${text}`),
    given(greenfield?.capacity, (text) => `New sites hold ${text}`),
    given(greenfield?.unitCost, (text) => `New sites handle at ${text}`),
    given(greenfield?.minLoad, (text) => `New sites carry at least ${text}`),
    ...added.map(({ id }) => `${id} added`),
    ...[...sites, ...plants].map((edit) => `${edit.id} ${describeEdit(edit)}`),
  ].filter((words) => typeof words === 'string');
}
