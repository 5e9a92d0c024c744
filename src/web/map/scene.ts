import type { Reason, Solution } from '../../contract/api.js';
import { type Dataset, type Status, statusOf, type WhatIfs } from '../planning/dataset.js';
import type { Layout } from './layout.js';

/** For open sites and their customers. Red is kept for trouble. */
export const PALETTE = ['#2f6db5', '#d9822b', '#2a9d8f', '#8661c1', '#6f9a2e', '#c0609a', '#3ba3cf', '#96703f'];

/** What the map shows. Places are numbered as in the layout. */
export interface Scene {
  dataset: Dataset;
  layout: Layout;
  solution: Solution | null;
  status: Status[];
  /** An index into PALETTE for each open site, the busiest first. */
  colours: Map<number, number>;
  /** For each open site, the customers that it serves. */
  served: Map<number, number[]>;
  unserved: number[];
  /** The places that a reason for infeasibility names. */
  blamed: number[];
  /** Each customer's demand as a share of the largest, under a square root: the size of its dot. */
  weight: Float64Array;
}

export function toScene(
  base: Pick<Scene, 'dataset' | 'layout' | 'solution'>,
  whatIfs: WhatIfs,
  reasons: Reason[],
  earlierColours: Scene['colours'] = new Map(),
): Scene {
  const { dataset, layout, solution } = base;
  const { sites, customers } = dataset;
  const site = (id: string) => dataset.siteIndex.get(id) ?? NaN;
  const customer = (id: string) => sites.length + (dataset.customerIndex.get(id) ?? NaN);
  const open = (solution?.facilities ?? []).toSorted((a, b) => b.load - a.load).map(({ id }) => site(id));
  const served = new Map(open.map((place): [number, number[]] => [place, []]));
  for (const flow of solution?.assignments ?? []) served.get(site(flow.facility))?.push(customer(flow.customer));
  const largest = customers.reduce((most, { demand }) => Math.max(most, demand), 0) || 1;
  return {
    ...base,
    status: sites.map((each) => statusOf(each, whatIfs)),
    colours: colour(open, layout, earlierColours),
    served,
    unserved: (solution?.unserved ?? []).map((each) => customer(each.customer)),
    blamed: reasons.flatMap(({ facilities = [], customers = [] }) => [
      ...facilities.map(site),
      ...customers.map(customer),
    ]),
    weight: Float64Array.from(customers, ({ demand }) => Math.sqrt(demand / largest)),
  };
}

/** A site that stays open keeps its colour. A new one takes the colour whose nearest use is farthest away. */
function colour(open: number[], { x, y }: Layout, earlier: Scene['colours']): Scene['colours'] {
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
