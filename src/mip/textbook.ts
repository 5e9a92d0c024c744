import { sum, where } from '../model/arrays.js';
import { type Constraints, facilityRows } from '../model/constraints/constraints.js';
import { FREE, OPEN } from '../model/instance.js';
import type { ListedNetwork } from '../model/network.js';
import { isSite } from '../model/supply/supply.js';
import type { Model } from './glpk.js';

/**
 * The textbook model: variable l is lane l's share of its customer, and variable (lanes + i) opens facility i.
 * The inbound flows come after them.
 * Rows and costs are scaled and every lane is tied to its facility, or GLPK's tolerances let a shut facility ship.
 */
export function textbookModel(network: ListedNetwork): Model {
  const { facilities, laneStart, laneCustomer, laneCost, demand, capacity, status } = network;
  const lanes = laneCost.length;
  const inbound = inboundModel(network);
  const cost = [...laneCost, ...network.fixedCost, ...inbound.cost];
  const cheapest = new Float64Array(network.customers).fill(Infinity);
  for (let l = 0; l < lanes; l++) cheapest[laneCustomer[l]] = Math.min(cheapest[laneCustomer[l]], cost[l]);
  for (let l = 0; l < lanes; l++) cost[l] -= cheapest[laneCustomer[l]];
  for (let i = 0; i < facilities; i++) if (status[i] !== FREE) cost[lanes + i] = 0;
  const scale = 1e4 / (cost.reduce((most, value) => Math.max(most, value), 0) || 1);

  const rows: Model['rows'] = Array.from(demand, () => ({ variables: [], weights: [], min: 1, max: 1 }));
  for (let i = 0; i < facilities; i++) {
    const opens = lanes + i;
    const load = { variables: [opens], weights: [-1], min: -Infinity, max: 0 };
    for (let l = laneStart[i]; l < laneStart[i + 1]; l++) {
      rows[laneCustomer[l]].variables.push(l);
      rows[laneCustomer[l]].weights.push(1);
      load.variables.push(l);
      load.weights.push(demand[laneCustomer[l]] / capacity[i]);
      if (status[i] !== OPEN) rows.push({ variables: [l, opens], weights: [1, -1], min: -Infinity, max: 0 });
    }
    rows.push(load);
    const least = network.minLoad?.[i] ?? 0;
    if (least > 0) {
      const weights = load.weights.map((weight, k) => (k === 0 ? 1 : (-weight * capacity[i]) / least));
      rows.push({ ...load, weights });
    }
    if (status[i] !== FREE) rows.push({ variables: [opens], weights: [1], min: status[i] & 1, max: status[i] & 1 });
  }
  const variables = Array.from(status, (_, i) => lanes + i);
  const total = sum(demand) || 1;
  rows.push({ variables, weights: variables.map(() => 1), min: network.minOpen, max: network.maxOpen });
  rows.push({
    variables,
    weights: Array.from(capacity, (units) => -units / total),
    min: -Infinity,
    max: -sum(demand) / total,
  });
  for (const row of [...constraintRows(network), ...inbound.rows]) rows.push(row);
  return {
    cost: cost.map((value) => value * scale),
    whole: cost.map((_, k) => (k < lanes ? network.single : k < lanes + facilities)),
    rows,
  };
}

function constraintRows(network: ListedNetwork): Model['rows'] {
  const { constraints, laneCost } = network;
  const scaled = (variables: number[], weights: number[], limit: number) => {
    const unit = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) || 1;
    return { variables, weights: weights.map((weight) => weight / unit), min: -Infinity, max: limit / unit };
  };
  const overLanes = (constraints?.lanes ?? []).map(({ byLane = [] }, r) => {
    const variables = where(laneCost.length, (l) => byLane[l] !== 0);
    return scaled(
      variables,
      variables.map((l) => byLane[l]),
      (constraints as Constraints).limit[r],
    );
  });
  const overFacilities = facilityRows(network).map(({ facilities, weights, limit }) =>
    scaled(
      Array.from(facilities, (i) => laneCost.length + i),
      Array.from(weights),
      limit,
    ),
  );
  return [...overLanes, ...overFacilities].filter(({ variables }) => variables.length > 0);
}

/** A variable for each inbound lane: its share of the most that its facility can take in. */
function inboundModel(network: ListedNetwork): Pick<Model, 'cost' | 'rows'> {
  const { supply, facilities, capacity, laneStart, laneCustomer, laneCost, demand } = network;
  const model: Pick<Model, 'cost' | 'rows'> = { cost: [], rows: [] };
  if (!supply) return model;
  const output = Array.from(supply.plants, (i) => ({
    variables: [laneCost.length + i],
    weights: [-1],
    min: -Infinity,
    max: 0,
  }));
  for (const i of where(facilities, (i) => isSite(network, i))) {
    const base = supply.base?.[i] ?? 0;
    const room = capacity[i] + base;
    if (room === 0) continue;
    const variables = Array.from({ length: laneStart[i + 1] - laneStart[i] }, (_, k) => laneStart[i] + k);
    const weights = variables.map((l) => -demand[laneCustomer[l]] / room);
    supply.plants.forEach((plant, p) => {
      const rate = supply.cost[p * facilities + i];
      if (rate === Infinity || supply.capacity[p] === 0) return;
      const flow = laneCost.length + facilities + model.cost.push(rate * room) - 1;
      variables.push(flow);
      weights.push(1);
      output[p].variables.push(flow);
      output[p].weights.push(room / supply.capacity[p]);
      model.rows.push({ variables: [flow, laneCost.length + plant], weights: [1, -1], min: -Infinity, max: 0 });
    });
    if (variables.length > 0) model.rows.push({ variables, weights, min: base / room, max: base / room });
  }
  for (const row of output) model.rows.push(row);
  return model;
}
