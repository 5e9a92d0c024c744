import type { Reason, Solution } from '../../contract/api.js';
import { movesBetween, siteChanges } from '../study/difference.js';
import { type Network, siteName } from '../study/network.js';
import type { Points } from './layout.js';

/** For open sites and their customers. Red is kept for trouble. */
export const PALETTE = ['#2f6db5', '#d9822b', '#2a9d8f', '#8661c1', '#6f9a2e', '#c0609a', '#3ba3cf', '#96703f'];

export interface Subject {
  network: Network;
  layout: Points;
  solution: Solution | null;
  reasons: readonly Reason[];
  /** A plan to show the changes from. */
  before: Solution | null;
}

/** What the map shows. Places are numbered as in the layout: the sites, then the customers, then the plants. */
export interface Scene extends Subject {
  firstCustomer: number;
  firstPlant: number;
  /** An index into PALETTE for each open site, the busiest first. */
  colours: Map<number, number>;
  /** For each open site, the customers that it serves. */
  served: Map<number, number[]>;
  unserved: number[];
  openPlants: Set<number>;
  /** `weight` is the amount as a share of the largest. */
  inbound: { plant: number; site: number; weight: number }[];
  /** The places that a reason for infeasibility names. */
  blamed: number[];
  /** Against `before`: the sites that open and close, and the customers that move. */
  opening: number[];
  closing: number[];
  moved: Set<number> | null;
  /** Each customer's demand as a share of the largest, under a square root: the size of its dot. */
  weight: Float64Array;
}

export function placesOf({ sites, customers, plants }: Network) {
  return [...sites, ...customers, ...plants];
}

export function nameOf({ network, firstCustomer, firstPlant }: Scene, place: number): string {
  if (place < firstCustomer) return siteName(network, network.sites[place].id);
  const { id, name } =
    place < firstPlant ? network.customers[place - firstCustomer] : network.plants[place - firstPlant];
  return name || id;
}

export function toScene(subject: Subject, earlierColours: Scene['colours'] = new Map()): Scene {
  const { network, layout, solution, reasons, before } = subject;
  const firstCustomer = network.sites.length;
  const firstPlant = firstCustomer + network.customers.length;
  const site = (id: string) => network.siteIndex.get(id) ?? NaN;
  const customer = (id: string) => firstCustomer + (network.customerIndex.get(id) ?? NaN);
  const plant = (id: string) => firstPlant + (network.plantIndex.get(id) ?? NaN);
  const known = (places: number[]) => [...new Set(places)].filter((place) => place >= 0);

  const open = known((solution?.facilities ?? []).toSorted((a, b) => b.load - a.load).map(({ id }) => site(id)));
  const served = new Map(open.map((place): [number, number[]] => [place, []]));
  for (const flow of solution?.assignments ?? []) served.get(site(flow.facility))?.push(customer(flow.customer));
  const largest = network.customers.reduce((most, { demand }) => Math.max(most, demand), 0) || 1;
  const inbound = solution?.inbound ?? [];
  const fullest = inbound.reduce((most, { amount }) => Math.max(most, amount), 0) || 1;
  const changes = before && solution && siteChanges(before, solution);
  return {
    ...subject,
    firstCustomer,
    firstPlant,
    colours: colour(open, layout, earlierColours),
    served,
    unserved: (solution?.unserved ?? []).map((each) => customer(each.customer)),
    openPlants: new Set(known((solution?.plants ?? []).map(({ id }) => plant(id)))),
    inbound: inbound.map((flow) => ({
      plant: plant(flow.plant),
      site: site(flow.facility),
      weight: flow.amount / fullest,
    })),
    blamed: known(
      reasons.flatMap(({ facilities = [], customers = [], plants = [] }) => [
        ...facilities.map(site),
        ...customers.map(customer),
        ...plants.map(plant),
      ]),
    ),
    opening: known(changes?.opened.map(site) ?? []),
    closing: known(changes?.closed.map(site) ?? []),
    moved: before && solution && new Set(movesBetween(before, solution).map((move) => customer(move.customer))),
    weight: Float64Array.from(network.customers, ({ demand }) => Math.sqrt(demand / largest)),
  };
}

/** A site that stays open keeps its colour. A new one takes the colour whose nearest use is farthest away. */
function colour(open: number[], { x, y }: Points, earlier: Scene['colours']): Scene['colours'] {
  const colours = new Map(open.map((site) => [site, earlier.get(site) ?? -1]));
  for (const site of open.filter((each) => !earlier.has(each))) {
    const nearest = PALETTE.map(() => Infinity);
    for (const [other, used] of colours) {
      const squared = (x[site] - x[other]) ** 2 + (y[site] - y[other]) ** 2;
      if (used >= 0 && squared < nearest[used]) nearest[used] = squared;
    }
    colours.set(site, nearest.indexOf(Math.max(...nearest)));
  }
  return colours;
}
