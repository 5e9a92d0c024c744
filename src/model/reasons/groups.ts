import { CLOSED, type Instance, OPEN } from '../instance.js';
import type { Reason } from '../reason.js';
import type { Group } from '../rules.js';
import { greatestChoice, leastChoice, withStatus } from './choice.js';
import { exceeds, total } from './reach.js';
import { figure, groupsNamed, listed, MOST_REASONS, quote, sites } from './words.js';

/** Why the groups' bounds cannot be met, each alone or all together. `need` is the demand that must be served. */
export function groupReasons(instance: Instance, need: number): Reason[] {
  const groups = instance.rules?.groups ?? [];
  if (groups.length === 0) return [];
  const alone = groups.flatMap((group) => byItself(instance, group));
  return alone.length > 0 ? alone.slice(0, MOST_REASONS) : [...tooMany(instance), ...tooFew(instance, need)];
}

function byItself(instance: Instance, { id, facilities: members, minOpen, maxOpen }: Group): Reason[] {
  const named = (facilities: ArrayLike<number>) => Array.from(facilities, (i) => instance.facilityIds[i]);
  const forced = named(withStatus(instance, OPEN, members));
  if (forced.length > maxOpen) {
    const message =
      `Group ${quote(id)} has a maxOpen of ${maxOpen}, but ${sites(forced.length)} of it must stay open: ` +
      `${listed(forced, quote)}. Raise its maxOpen, or let some of them close.`;
    return [{ code: 'group-max-open', message, facilities: forced }];
  }
  const available = members.length - withStatus(instance, CLOSED, members).length;
  if (minOpen <= available) return [];
  const message =
    `Group ${quote(id)} has a minOpen of ${minOpen}, but only ${sites(available)} of it may open. ` +
    'Lower its minOpen, or add facilities to it.';
  return [{ code: 'group-min-open', message, facilities: named(members) }];
}

function tooMany(instance: Instance): Reason[] {
  const { maxOpen, status } = instance;
  const { facilities, groups } = leastChoice(instance, new Float64Array(status.length).fill(1), 0);
  if (facilities.length <= maxOpen) return [];
  const forced = withStatus(instance, OPEN).length;
  const message =
    `maxOpen is ${maxOpen}, but the minOpen of ${groupsNamed(groups)} takes at least ${sites(facilities.length)}` +
    `${forced > 0 ? `, with the ${forced} that must stay open` : ''}. Raise maxOpen, or lower a group's minOpen.`;
  return [{ code: 'group-min-open', message }];
}

function tooFew(instance: Instance, need: number): Reason[] {
  const { minOpen, maxOpen, capacity, facilityIds } = instance;
  const { facilities, groups } = greatestChoice(instance, maxOpen)(capacity);
  if (groups.length === 0) return [];
  const have = total(capacity, facilities);
  const capped = facilities.length >= maxOpen ? `, with maxOpen at ${maxOpen},` : '';
  const limit = `The maxOpen of ${groupsNamed(groups)}${capped}`;
  const reasons: Reason[] = [];
  if (facilities.length < minOpen) {
    const message = `${limit} lets at most ${sites(facilities.length)} open, but minOpen is ${minOpen}. Lower minOpen, or raise a group's maxOpen.`;
    reasons.push({ code: 'group-max-open', message });
  }
  if (exceeds(need, have)) {
    const message =
      `${limit} allows a capacity of at most ${figure(have)}, but the demand that must be served is ${figure(need)}. ` +
      "Raise a group's maxOpen, add capacity, or set an unservedPenalty.";
    reasons.push({ code: 'group-max-open', message, facilities: facilities.map((i) => facilityIds[i]) });
  }
  return reasons;
}
