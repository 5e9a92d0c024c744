import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { type Fact, Facts } from '../controls/parts.js';
import { SiteActions } from '../controls/site-actions.js';
import { figure, length, percent } from '../format.js';
import { unit } from '../planning/state.js';
import { atSize, siteName } from '../study/network.js';
import { nameOf, type Scene } from './scene.js';

const OFFSET = 16;
const MOST_FLOWS = 4;

interface Props {
  scene: Scene;
  place: number;
  at: [number, number];
  /** A pinned card can be clicked, and has the buttons of its site. */
  pinned: boolean;
}

/** The figures of one place, beside it on the map. */
export function Card({ scene, place, at: [x, y], pinned }: Props) {
  const card = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const [node, box] = [card.current, card.current?.parentElement];
    if (!node || !box) return;
    const left = x + OFFSET + node.offsetWidth <= box.clientWidth ? x + OFFSET : x - OFFSET - node.offsetWidth;
    const top = y + OFFSET + node.offsetHeight <= box.clientHeight ? y + OFFSET : y - OFFSET - node.offsetHeight;
    node.style.translate = `${Math.max(4, Math.round(left))}px ${Math.max(4, Math.round(top))}px`;
  });
  const { network, firstCustomer, firstPlant } = scene;
  const customer = place >= firstCustomer ? network.customers[place - firstCustomer] : undefined;
  const list = place < firstPlant ? 'sites' : 'plants';
  const site = customer ? undefined : network[list][place < firstPlant ? place : place - firstPlant];
  const facts = useMemo(() => (customer ? customerFacts(scene, place) : siteFacts(scene, place)), [scene, place]);
  const here = site ?? network.sites[network.firstGreenfield + place - firstCustomer];
  const { id, name } = site ?? customer ?? {};
  return (
    <div id="card" class={pinned ? 'pinned' : ''} ref={card}>
      <h3>{nameOf(scene, place)}</h3>
      <Facts facts={[Boolean(name) && ['Id', `${id}`], ...facts]} />
      {pinned && here && !site && <p class="hint">A site here:</p>}
      {pinned && here && <SiteActions list={list} site={here} name={nameOf(scene, place)} />}
    </div>
  );
}

function siteFacts({ network, solution, served, firstPlant }: Scene, place: number): Fact[] {
  const isPlant = place >= firstPlant;
  const site = isPlant ? network.plants[place - firstPlant] : network.sites[place];
  const use = (isPlant ? solution?.plants : solution?.facilities)?.find(({ id }) => id === site.id);
  const size = use && 'size' in use ? (use.size as string) : undefined;
  const { capacity, fixedCost = 0, unitCost, minLoad, status = 'candidate', sizes } = atSize(site, size);
  const chosen = use ? 'open' : solution ? 'not open' : 'candidate';
  const isSized = size !== undefined || !sizes?.length;
  const supplies = isPlant ? [] : (solution?.inbound ?? []).filter(({ facility }) => facility === site.id);
  return [
    [isPlant ? 'Plant' : 'Site', status === 'candidate' ? chosen : `must be ${status}`],
    Boolean(sizes?.length) && (size === undefined ? ['Sizes', figure(sizes?.length)] : ['Size', size]),
    isSized && ['Capacity', capacity === undefined ? 'unlimited' : figure(capacity)],
    use && ['Load', figure(use.load) + (use.utilization === null ? '' : ` (${percent(use.utilization)})`)],
    Boolean(minLoad) && ['Minimum load', figure(minLoad)],
    use && !isPlant && ['Customers', figure(served.get(place)?.length)],
    isSized && ['Fixed cost', figure(fixedCost)],
    Boolean(unitCost) && ['Cost per unit', figure(unitCost)],
    ...supplies.slice(0, MOST_FLOWS).map(({ plant, amount }): Fact => {
      const name = network.plants[network.plantIndex.get(plant) ?? -1]?.name || plant;
      return ['Supplied by', `${name} (${figure(amount)})`];
    }),
  ];
}

function customerFacts({ network, solution, before, firstCustomer, moved }: Scene, place: number): Fact[] {
  const { id, demand } = network.customers[place - firstCustomer];
  const flowsIn = (plan: typeof solution) => plan?.assignments.filter((flow) => flow.customer === id) ?? [];
  const unserved = solution?.unserved.find((short) => short.customer === id);
  const flows = flowsIn(solution);
  const earlier = moved?.has(place) && flowsIn(before).map(({ facility }) => siteName(network, facility));
  return [
    ['Demand', figure(demand)],
    earlier && ['Today', earlier.join(', ') || 'unserved'],
    ...flows
      .slice(0, MOST_FLOWS)
      .flatMap(({ facility, amount, cost, distance }): Fact[] => [
        ['Served by', siteName(network, facility) + (flows.length > 1 || unserved ? ` (${figure(amount)})` : '')],
        distance !== undefined && ['Distance', length(distance, unit.value)],
        ['Transport cost', figure(cost)],
      ]),
    unserved && ['Unserved', figure(unserved.amount)],
  ];
}
