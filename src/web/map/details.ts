import { element } from '../dom.js';
import { figure, percent } from '../format.js';
import type { Scene } from './scene.js';

type Fact = [label: string, value: string] | false | undefined;

/** The name and figures of a site or a customer. */
export function details(scene: Scene, place: number): HTMLElement[] {
  const { sites, customers } = scene.dataset;
  const isSite = place < sites.length;
  const { id, name } = isSite ? sites[place] : customers[place - sites.length];
  const facts = isSite ? siteFacts(scene, place) : customerFacts(scene, place - sites.length);
  const terms = [name ? (['Id', id] satisfies Fact) : undefined, ...facts].flatMap((fact) =>
    fact ? [element('dt', {}, fact[0]), element('dd', {}, fact[1])] : [],
  );
  return [element('h3', {}, name || id), element('dl', {}, ...terms)];
}

function siteFacts({ dataset, solution, served, status }: Scene, site: number): Fact[] {
  const { id, capacity, fixedCost = 0, unitCost } = dataset.sites[site];
  const use = solution?.facilities.find((open) => open.id === id);
  const chosen = use ? 'open' : solution ? 'not open' : 'candidate';
  return [
    ['Site', status[site] === 'candidate' ? chosen : `forced ${status[site]}`],
    ['Capacity', capacity === undefined ? 'unlimited' : figure(capacity)],
    use && ['Load', figure(use.load) + (use.utilization === null ? '' : ` (${percent(use.utilization)})`)],
    use && ['Customers', figure(served.get(site)?.length)],
    ['Fixed cost', figure(fixedCost)],
    Boolean(unitCost) && ['Cost per unit', figure(unitCost)],
  ];
}

function customerFacts({ dataset, solution, layout }: Scene, customer: number): Fact[] {
  const { id, demand } = dataset.customers[customer];
  const flows = solution?.assignments.filter((flow) => flow.customer === id) ?? [];
  const unserved = solution?.unserved.find((short) => short.customer === id);
  return [
    ['Demand', figure(demand)],
    ...flows.flatMap(({ facility, amount, cost, distance }): Fact[] => [
      ['Served by', amount === demand ? facility : `${facility} (${figure(amount)})`],
      distance !== undefined && ['Distance', layout.projection ? `${distance.toFixed(1)} km` : figure(distance)],
      ['Transport cost', figure(cost)],
    ]),
    unserved && ['Unserved', figure(unserved.amount)],
  ];
}
