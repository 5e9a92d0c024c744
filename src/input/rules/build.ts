// The rules that a caller asked for, by position, with the checks that a schema cannot make.
import type { ApiGroup } from '../../contract/api.js';
import { Faults, type Locate } from '../../contract/error.js';
import { idsOf, positionsOf } from '../../contract/ids.js';
import { unknownId } from '../../contract/suggest.js';
import { quote } from '../../contract/wording.js';
import type { Group, Rules } from '../../model/rules.js';
import type { DraftInstance } from '../draft.js';
import { siteRules } from './sites.js';

/** Undefined where there are none. */
export function buildRules(instance: DraftInstance, facilityIds: readonly string[], locate: Locate): Rules | undefined {
  const { facilities, budget, serviceLevels = [] } = instance;
  const faults = new Faults();
  const sites = siteRules(facilities, (...path) => locate('facilities', ...path), faults);
  const groups = toGroups(instance.groups ?? [], facilityIds, (...path) => locate('groups', ...path), faults);
  faults.throwIfAny();
  const rules = {
    ...sites,
    ...(groups.length > 0 && { groups }),
    ...(budget !== undefined && { budget }),
    ...(serviceLevels.length > 0 && { serviceLevels }),
  };
  return Object.keys(rules).length > 0 ? rules : undefined;
}

/** Leaves out a group with no bounds. */
function toGroups(given: readonly ApiGroup[], facilityIds: readonly string[], locate: Locate, faults: Faults): Group[] {
  if (given.length === 0) return [];
  const positions = positionsOf(facilityIds);
  const first = positionsOf(idsOf(given));
  return given.flatMap(({ id: givenId, facilities, minOpen = 0, maxOpen = Infinity }, k) => {
    const id = String(givenId);
    const earlier = first.get(id) ?? k;
    if (earlier < k) faults.add(locate(k, 'id'), `The id ${quote(id)} is already used at ${locate(earlier).pointer}.`);
    if (minOpen > maxOpen) faults.add(locate(k, 'minOpen'), `minOpen (${minOpen}) is above maxOpen (${maxOpen}).`);
    const members = new Set<number>();
    facilities.forEach((member, at) => {
      const i = positions.get(String(member));
      if (i === undefined) faults.add(locate(k, 'facilities', at), unknownId('facility', String(member), facilityIds));
      else members.add(i);
    });
    if (minOpen === 0 && maxOpen === Infinity) return [];
    return { id, facilities: Int32Array.from(members).sort(), minOpen, maxOpen };
  });
}
