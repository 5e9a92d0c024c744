import type { ConvertResponse, Customer, Facility } from '../../contract/api.js';
import { listGreenfield } from '../../contract/greenfield.js';
import { idsOf, positionsOf } from '../../contract/ids.js';

export type Status = NonNullable<Facility['status']>;
export type Site = Facility & { id: string };

export interface Source extends ConvertResponse {
  title: string;
  credit?: string;
}

/** A loaded instance, with its ids as responses spell them, and its greenfield sites listed so that each can be forced. */
export interface Dataset extends Source {
  sites: Site[];
  /** The position of the first greenfield site; all later ones are such sites too. */
  firstGreenfield: number;
  customers: (Customer & { id: string })[];
  siteIndex: Map<string, number>;
  customerIndex: Map<string, number>;
}

export function toDataset(source: Source): Dataset {
  const instance = listGreenfield(source.instance);
  const { facilities, customers } = instance;
  const siteIds = idsOf(facilities);
  const customerIds = idsOf(customers);
  return {
    ...source,
    instance,
    sites: facilities.map((site, index) => ({ ...site, id: siteIds[index] })),
    firstGreenfield: source.instance.facilities.length,
    customers: customers.map((customer, index) => ({ ...customer, id: customerIds[index] })),
    siteIndex: positionsOf(siteIds),
    customerIndex: positionsOf(customerIds),
  };
}

/** The planner's what-ifs: by site id, each status that differs from the instance's. */
export type WhatIfs = ReadonlyMap<string, Status>;

export function statusOf(site: Site, whatIfs: WhatIfs): Status {
  return whatIfs.get(site.id) ?? site.status ?? 'candidate';
}

export function withStatus(whatIfs: WhatIfs, site: Site, status: Status): WhatIfs {
  const changed = new Map(whatIfs);
  changed.delete(site.id);
  return status === statusOf(site, changed) ? changed : changed.set(site.id, status);
}
