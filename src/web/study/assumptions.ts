// From an instance as read to the planner's assumptions, and back.
import type { ApiInstance, Facility } from '../../contract/api.js';
import { SPHERE, spaceOf } from '../../contract/geometry.js';
import { listGreenfield } from '../../contract/greenfield.js';
import { type Assumptions, type Edit, NO_ASSUMPTIONS } from './study.js';

const tidy = (value: number) => Number(value.toPrecision(15));

/** For an instance that came whole, with its own rules. */
export function assumptionsOf(instance: ApiInstance): Assumptions {
  const { costs, inboundCosts, sourcing, minOpen, maxOpen, unservedPenalty, budget, distanceUnit, detour } = instance;
  return {
    ...NO_ASSUMPTIONS,
    ...{ sourcing, minOpen, maxOpen, unservedPenalty, budget, distanceUnit, detour },
    rate: costs.type === 'distance' ? costs.rate : undefined,
    per: costs.per,
    maxDistance: costs.maxDistance,
    inboundRate: inboundCosts?.type === 'distance' ? inboundCosts.rate : undefined,
    greenfield: instance.greenfield,
    serviceLevels: (instance.serviceLevels ?? []).map(({ within, share }) => ({ within, percent: tidy(100 * share) })),
  };
}

/** Which assumptions an instance has a use for. */
export interface Traits {
  hasDistances: boolean;
  /** Some distance is measured from coordinates. */
  isMeasured: boolean;
  isGeographic: boolean;
  /** A site can be put anywhere, since all its costs follow from its place. */
  takesNewSites: boolean;
  needsGreenfield: boolean;
}

const traits = new WeakMap<ApiInstance, Traits>();

export function traitsOf(instance: ApiInstance): Traits {
  const known = traits.get(instance);
  if (known) return known;
  const { facilities, customers, costs, distances, inboundCosts } = instance;
  const space = spaceOf(instance);
  const isLocated = (place: Pick<Facility, 'lat' | 'x'>) => place[space === SPHERE ? 'lat' : 'x'] !== undefined;
  const isStraight = !distances && facilities.every(isLocated) && customers.every(isLocated);
  const found = {
    hasDistances: isStraight || distances !== undefined,
    isMeasured: isStraight || inboundCosts?.type === 'distance',
    isGeographic: space === SPHERE,
    takesNewSites: isStraight && costs.type === 'distance' && (!inboundCosts || inboundCosts.type === 'distance'),
    needsGreenfield: facilities.length === 0,
  };
  traits.set(instance, found);
  return found;
}

/** The unit of every distance. Empty where only the planner knows it. */
export function unitOf(instance: ApiInstance, { distanceUnit }: Assumptions): string {
  if (instance.distances) return instance.distanceUnit ?? '';
  return traitsOf(instance).isGeographic ? (distanceUnit ?? 'km') : '';
}

export function greenfieldOf(instance: ApiInstance, { greenfield }: Assumptions): ApiInstance['greenfield'] {
  const { needsGreenfield, takesNewSites } = traitsOf(instance);
  if (needsGreenfield) return greenfield ?? instance.greenfield ?? {};
  return takesNewSites ? greenfield : instance.greenfield;
}

export function demandFactor({ demandChange = 0 }: Assumptions): number {
  return tidy(1 + demandChange / 100);
}

/** The instance to solve. An assumption that it has no use for is left out, and an empty one lifts its own rule. */
export function toInstance(given: ApiInstance, assumptions: Assumptions): ApiInstance {
  const { sourcing, minOpen, maxOpen, unservedPenalty, budget, rate, per, inboundRate } = assumptions;
  const { hasDistances, isMeasured, isGeographic, takesNewSites } = traitsOf(given);
  const { costs, inboundCosts, customers, plants } = given;
  const factor = demandFactor(assumptions);
  const maxDistance = hasDistances ? assumptions.maxDistance : undefined;
  const levels = assumptions.serviceLevels.flatMap(({ within, percent }) =>
    hasDistances && within !== undefined && percent !== undefined ? { within, share: tidy(percent / 100) } : [],
  );
  const own = new Set(given.facilities.map(({ id }) => id));
  const added = takesNewSites ? assumptions.added.filter(({ id }) => !own.has(id)) : [];
  const instance: ApiInstance = {
    ...given,
    ...{ sourcing, minOpen, maxOpen, unservedPenalty, budget },
    facilities: [...given.facilities, ...added],
    customers: factor === 1 ? customers : customers.map((each) => ({ ...each, demand: each.demand * factor })),
    greenfield: greenfieldOf(given, assumptions),
    costs:
      costs.type === 'distance'
        ? { ...costs, rate: rate ?? costs.rate, per, maxDistance }
        : { ...costs, per: per ?? costs.per, maxDistance },
    inboundCosts:
      inboundCosts?.type === 'distance' ? { ...inboundCosts, rate: inboundRate ?? inboundCosts.rate } : inboundCosts,
    plants: plants && edited(plants, assumptions.plants),
    serviceLevels: levels.length > 0 ? levels : undefined,
    detour: isMeasured ? assumptions.detour : undefined,
    distanceUnit: isGeographic && !given.distances ? assumptions.distanceUnit : given.distanceUnit,
  };
  // A greenfield site can differ from the others only once they are listed.
  const listed = assumptions.sites.some(({ id }) => id.startsWith('at:')) ? listGreenfield(instance) : instance;
  return { ...listed, facilities: edited(listed.facilities, assumptions.sites) };
}

function edited<Place extends Facility>(places: Place[], edits: readonly Edit[]): Place[] {
  const byId = new Map(edits.map((edit) => [edit.id, edit]));
  return places.map((place) => {
    const edit = byId.get(String(place.id));
    if (!edit) return place;
    return { ...place, ...edit, capacity: edit.capacity === null ? undefined : (edit.capacity ?? place.capacity) };
  });
}

/** A change to `undefined` goes back to the file's value. */
export function withEdit(edits: readonly Edit[], changes: Edit): Edit[] {
  const merged = { ...edits.find(({ id }) => id === changes.id), ...changes };
  const fields = Object.entries(merged).filter(([, value]) => value !== undefined);
  const others = edits.filter(({ id }) => id !== changes.id);
  const all = fields.length > 1 ? [...others, { ...Object.fromEntries(fields), id: changes.id }] : others;
  return all.sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** For costing today's network: the same prices and demand, but none of the rules that only a plan has to keep. */
export function withoutRules(assumptions: Assumptions): Assumptions {
  const { minOpen, maxOpen, budget, maxDistance, ...rest } = assumptions;
  const unforced = (edits: Edit[]) => edits.reduce((kept, { id }) => withEdit(kept, { id, status: undefined }), edits);
  return { ...rest, serviceLevels: [], sites: unforced(rest.sites), plants: unforced(rest.plants) };
}
