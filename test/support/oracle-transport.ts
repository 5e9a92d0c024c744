// The transportation problem by successive shortest paths, in integers, so that no magnitude loses precision.
import { type Layout, type Problem, serviceCost } from '../../bench/problem.js';

const SCALE = 2 ** 100;
const exact = (value: number) => BigInt(Math.round(value * SCALE));

interface Arc {
  from: number;
  to: number;
  room: bigint;
  cost: bigint;
}

/** The cheapest split shipments from the open facilities, each stretched by `tolerance`; null if there are none. */
export function cheapestShipments(problem: Problem, open: readonly number[], tolerance: number) {
  const { facilities, customers } = problem;
  const n = customers.length;
  const source = n + facilities.length;
  const demand = customers.map((customer) => exact(customer.demand));
  const plenty = demand.reduce((sum, value) => sum + value, 0n);

  /** An arc at an even position k has its reverse at k + 1. */
  const arcs: Arc[] = [];
  const connect = (from: number, to: number, room: bigint, unitCost: number) => {
    arcs.push({ from, to, room, cost: exact(unitCost) }, { from: to, to: from, room: 0n, cost: -exact(unitCost) });
  };
  for (const i of open) {
    const { capacity } = facilities[i];
    connect(source, n + i, capacity === Infinity ? plenty : exact(capacity * (1 + tolerance)), 0);
  }
  for (const [j, customer] of customers.entries()) {
    if (customer.demand === 0) continue;
    if (customer.penalty < Infinity) connect(source, j, plenty, customer.penalty);
    for (const i of open) {
      const cost = serviceCost(problem, i, j);
      if (cost !== null) connect(n + i, j, plenty, cost / customer.demand);
    }
  }

  for (const j of customers.keys()) {
    for (let missing = demand[j]; missing > 0n; ) {
      const path = shortestPath(arcs, source, j);
      if (path === null) return null;
      const [amount] = [missing, ...path.map((k) => arcs[k].room)].sort((a, b) => Number(a - b));
      for (const k of path) {
        arcs[k].room -= amount;
        arcs[k ^ 1].room += amount;
      }
      missing -= amount;
    }
  }

  let cost = open.reduce((sum, i) => sum + facilities[i].fixedCost, 0);
  const shipments: Layout['shipments'][number][] = [];
  for (let k = 0; k < arcs.length; k += 2) {
    const amount = Number(arcs[k + 1].room) / SCALE;
    cost += (amount * Number(arcs[k].cost)) / SCALE;
    if (amount > 0 && arcs[k].from !== source)
      shipments.push({ facility: arcs[k].from - n, customer: arcs[k].to, amount });
  }
  return { cost, layout: { open, shipments } };
}

/** Bellman and Ford's method; gives the positions of the arcs. */
function shortestPath(arcs: Arc[], source: number, target: number): number[] | null {
  const distance: bigint[] = [];
  const via: number[] = [];
  distance[source] = 0n;
  for (let changed = true; changed; ) {
    changed = false;
    arcs.forEach(({ from, to, room, cost }, k) => {
      if (room === 0n || distance[from] === undefined) return;
      if (distance[to] !== undefined && distance[to] <= distance[from] + cost) return;
      distance[to] = distance[from] + cost;
      via[to] = k;
      changed = true;
    });
  }
  if (distance[target] === undefined) return null;
  const path = [];
  for (let node = target; node !== source; node = arcs[via[node]].from) path.push(via[node]);
  return path;
}
