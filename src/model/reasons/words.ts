import type { Instance } from '../instance.js';

const NAMED = 8;

/** The most reasons of one kind. */
export const MOST_REASONS = 20;

/** Twelve digits show any excess past the capacity tolerance, and hide the noise of 0.1 + 0.2. */
export const figure = (value: number): string => String(Number(value.toPrecision(12)));

/** An id in quotes, with its line breaks and quotes escaped. */
export const quote = (id: string): string => JSON.stringify(id);

export const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;

/** Describes the first few items and counts the rest. */
export function listed<T>(items: readonly T[], describe: (item: T) => string): string {
  const named = items.slice(0, NAMED).map(describe).join(', ');
  return items.length > NAMED ? `${named} and ${items.length - NAMED} more` : named;
}

export const sites = (count: number): string => counted(count, 'facility', 'facilities');

export const groupsNamed = (groups: readonly { id: string }[]): string =>
  `${groups.length === 1 ? 'group' : 'groups'} ${listed(groups, ({ id }) => quote(id))}`;

export const percent = (share: number): string => `${figure(100 * share)} %`;

export function lengthInWords({ distances }: Instance, length: number): string {
  return distances?.unit ? `${figure(length)} ${distances.unit}` : `a distance of ${figure(length)}`;
}

/** A bound in few digits. It is rounded towards the limit that it misses, so it stays true, but never as far as that. */
export function roundedTowards(bound: number, limit: number): string {
  for (let digits = 3; digits < 12 && bound > 0; digits++) {
    const unit = 10 ** (Math.floor(Math.log10(bound)) + 1 - digits);
    const units = Number((bound / unit).toPrecision(14));
    const rounded = figure(unit * (bound < limit ? Math.ceil(units) : Math.floor(units)));
    if (Math.sign(Number(figure(limit)) - Number(rounded)) === Math.sign(limit - bound)) return rounded;
  }
  return figure(bound);
}
