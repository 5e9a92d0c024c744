import type { Warning } from '../contract/api.js';
import { Faults, type Locate, refusal } from '../contract/error.js';
import { listGreenfield } from '../contract/greenfield.js';
import { idsOf, positionsOf } from '../contract/ids.js';
import { quote } from '../contract/wording.js';
import type { Instance } from '../model/instance.js';
import type { Draft } from './draft.js';

export const GREENFIELD_NEEDS = 'Greenfield sites need costs by distance: a rate, and coordinates for every customer.';
export const GREENFIELD_IS_STRAIGHT =
  'Greenfield sites are measured from coordinates, so they cannot go with "distances". Set detour to stand for roads.';

/** The draft with its greenfield sites as ordinary facilities. Without any, it must have facilities of its own. */
export function withGreenfield(draft: Draft): Draft {
  const { greenfield, facilities, customers, costs, distances } = draft.instance;
  if (!greenfield) {
    if (facilities.length > 0) return draft;
    const detail = '"facilities" is missing or empty. List some, or set greenfield to have one at each customer.';
    throw refusal(422, draft.locate('facilities'), detail);
  }
  if (costs.type !== 'distance') throw refusal(422, draft.locate('greenfield'), GREENFIELD_NEEDS);
  if (distances) throw refusal(422, draft.locate('greenfield'), GREENFIELD_IS_STRAIGHT);
  // A repeated id is the customer's fault, and building the instance refuses it in the customer's terms.
  if (new Set(idsOf(customers)).size < customers.length) return draft;

  const instance = listGreenfield(draft.instance);
  const locate: Locate = (...path) => {
    const [list, k, key] = path;
    if (list !== 'facilities' || !(Number(k) >= facilities.length)) return draft.locate(...path);
    if (key in greenfield) return draft.locate('greenfield', ...path.slice(2));
    return draft.locate('customers', Number(k) - facilities.length, ...path.slice(2));
  };

  const faults = new Faults();
  const given = positionsOf(idsOf(facilities));
  for (let i = facilities.length; i < instance.facilities.length; i++) {
    const { id, lat, x } = instance.facilities[i];
    const clash = given.get(String(id));
    if (clash !== undefined) {
      const detail = `The id ${quote(id)} is that of the greenfield site at ${locate('facilities', i).pointer}. Rename it.`;
      faults.add(locate('facilities', clash, 'id'), detail);
    }
    if (lat === undefined && x === undefined) {
      faults.add(
        locate('facilities', i),
        'A greenfield site needs the coordinates of its customer: lat and lon, or x and y.',
      );
    }
  }
  faults.throwIfAny();

  return { ...draft, instance, locate };
}

/** `first` is the position of the first greenfield site. A budget does not limit sites that are free. */
export function doubtfulGreenfield({ fixedCost, maxOpen, rules = {} }: Instance, first: number): Warning[] {
  if (first === fixedCost.length || fixedCost[first] > 0 || maxOpen < fixedCost.length) return [];
  if (rules.minLoad?.[first]) return [];
  if (rules.groups?.some((group) => group.maxOpen < group.facilities.filter((i) => i >= first).length)) return [];
  const budget = rules.budget === undefined ? '' : ', without which the budget does not count them';
  const message = `Greenfield sites are free and nothing limits their number, so every customer can have its own. Set maxOpen, or give them a fixed cost${budget}.`;
  return [{ code: 'greenfield-unlimited', message }];
}
