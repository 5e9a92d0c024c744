import type { ApiInstance, Customer, Facility, Plant, Solution } from '../../contract/api.js';
import { listGreenfield } from '../../contract/greenfield.js';
import { positionsOf } from '../../contract/ids.js';
import { toInstance } from './assumptions.js';
import { type Assumptions, canonical } from './study.js';

export type Site = Facility & { id: string };

/** The places of a case as the planner has edited them, greenfield sites included. */
export interface Network {
  /** As read. The service has given every place its id. */
  given: ApiInstance;
  sites: Site[];
  customers: (Customer & { id: string })[];
  plants: (Plant & { id: string })[];
  /** The position of the first greenfield site; all later ones are such sites too. */
  firstGreenfield: number;
  siteIndex: Map<string, number>;
  customerIndex: Map<string, number>;
  plantIndex: Map<string, number>;
  demand: number;
}

const MOST_REMEMBERED = 4;
const remembered = new WeakMap<ApiInstance, Map<string, Network>>();

/** The same object for as long as no place changes, so that typing a rule redraws nothing. */
export function networkOf(given: ApiInstance, assumptions: Assumptions): Network {
  const { added, sites, plants, greenfield, demandChange } = assumptions;
  const key = canonical([added, sites, plants, greenfield, demandChange]);
  const known = remembered.get(given) ?? new Map<string, Network>();
  const network = known.get(key) ?? toNetwork(given, assumptions);
  known.delete(key);
  remembered.set(given, new Map([...known.set(key, network)].slice(-MOST_REMEMBERED)));
  return network;
}

function toNetwork(given: ApiInstance, assumptions: Assumptions): Network {
  const instance = listGreenfield(toInstance(given, assumptions));
  const {
    facilities: sites,
    customers,
    plants = [],
  } = instance as Pick<Network, 'customers'> & { facilities: Site[]; plants?: Site[] };
  const [siteIndex, customerIndex, plantIndex] = [sites, customers, plants].map((places) =>
    positionsOf(places.map(({ id }) => id)),
  );
  const firstGreenfield = toInstance(given, { ...assumptions, sites: [] }).facilities.length;
  const demand = customers.reduce((sum, customer) => sum + customer.demand, 0);
  return { given, sites, customers, plants, firstGreenfield, siteIndex, customerIndex, plantIndex, demand };
}

export function siteName({ sites, siteIndex, firstGreenfield }: Network, id: string): string {
  const position = siteIndex.get(id) ?? -1;
  return sites[position]?.name || (position >= firstGreenfield ? id.slice('at:'.length) : id);
}

export function customerName({ customers, customerIndex }: Network, id: string): string {
  return customers[customerIndex.get(id) ?? -1]?.name || id;
}

export function holds({ siteIndex }: Network, solution: Solution | null | undefined): boolean {
  return solution?.facilities.every(({ id }) => siteIndex.has(id)) ?? true;
}

/** The site at the size that a plan gives it. */
export function atSize(site: Site, size: string | undefined): Site {
  return { ...site, ...site.sizes?.find(({ id }) => String(id) === size), id: site.id };
}

/** So many sites are forced open, or are needed for their capacities to add up to the demand. */
export function fewestSites({ sites, demand }: Network): number {
  const usable = sites.filter(({ status }) => status !== 'closed');
  const largest = ({ capacity = Infinity, sizes }: Site) =>
    sizes?.length ? Math.max(...sizes.map((size) => size.capacity ?? capacity)) : capacity;
  const capacities = Float64Array.from(usable, largest).sort().reverse();
  let needed = 0;
  for (let held = 0; held < demand && needed < capacities.length; needed++) held += capacities[needed];
  return Math.max(1, needed, usable.filter(({ status }) => status === 'open').length);
}
