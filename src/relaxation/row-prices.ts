import { sum } from '../model/arrays.js';
import { Charges } from '../model/constraints/charges.js';
import { addOpening, type Constraints, laneWeight } from '../model/constraints/constraints.js';
import type { Rows } from '../model/lanes/rows.js';
import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import type { Core } from './core.js';
import type { Picks } from './picks.js';

/** A row over lanes swings by about this share of a facility's load when the facility opens or closes. */
const LANE_SWING = 0.3;

/**
 * The constraints' part in the relaxation. Each row has a price λ ≥ 0, which is charged to the facilities and lanes
 * that take of it, and L(u, λ) is the plain relaxation at the charged costs, less Σ λ·limit.
 */
export class RowPrices {
  readonly charges: Charges;
  /** The core's lanes before any charge, and what each takes of each row over lanes. */
  private core?: { rows: Rows; plain: Float64Array; weights: Float64Array[] };

  constructor(
    private readonly network: Network,
    private readonly constraints: Constraints,
    private readonly meter: Meter,
  ) {
    this.charges = new Charges(network, constraints);
  }

  /** Brings the fixed costs and the given rows to these prices. Returns Σ λ·limit, and the size of its terms. */
  charge(price: Float64Array, rows: Rows): { due: number; magnitude: number } {
    const { charges, core, constraints } = this;
    charges.chargeFacilities(price);
    if (rows === core?.rows) {
      const { cost } = rows;
      cost.set(core.plain);
      core.weights.forEach((weight, r) => {
        for (let l = 0, rate = price[r]; l < weight.length; l++) cost[l] += rate * weight[l];
      });
      this.meter.spend(core.plain.length / 4);
    } else this.meter.spend(charges.chargeLanes(price));
    let [due, magnitude] = [0, 0];
    for (let r = 0; r < price.length; r++) {
      due += price[r] * constraints.limit[r];
      magnitude += price[r] * (1 + Math.abs(constraints.limit[r]));
    }
    this.meter.spend(constraints.row.length + 3 * price.length);
    return { due, magnitude };
  }

  /** Call it when the core has been filled from lanes at the current charges. */
  follow({ rows, laneOrigin, inUse }: Core): void {
    const { network, charges, constraints } = this;
    if (!inUse || constraints.lanes.length === 0) return;
    rows.read(network.facilities - 1);
    const plain = rows.cost.slice(0, rows.end);
    const weights = constraints.lanes.map((row, r) => {
      const weight = new Float64Array(plain.length);
      for (let i = 0; i < network.facilities; i++) {
        rows.read(i);
        for (let l = rows.start; l < rows.end; l++) {
          weight[l] = row.byLane?.[laneOrigin[l]] ?? laneWeight(network, row, i, rows.customer[l]);
          plain[l] -= charges.lanePrice[r] * weight[l];
        }
      }
      return weight;
    });
    this.meter.spend(3 * weights.length * plain.length);
    this.core = { rows, plain, weights };
  }

  /** The rows' part of the subgradient: what the solution takes of each, less its limit. */
  findExcess(open: Float64Array, picks: Picks, rows: Rows, excess: Float64Array): void {
    const { network, constraints, core } = this;
    const { start, end, lane, customer, share } = picks;
    for (let r = 0; r < excess.length; r++) excess[r] = -constraints.limit[r];
    for (let i = 0; i < open.length; i++) {
      if (open[i] === 0) continue;
      addOpening(constraints, i, open[i], excess);
      constraints.lanes.forEach((row, r) => {
        const weight = rows === core?.rows ? core.weights[r] : row.byLane;
        for (let k = start[i]; k < end[i]; k++) {
          excess[r] += open[i] * share[k] * (weight?.[lane[k]] ?? laneWeight(network, row, i, customer[k]));
        }
      });
    }
    this.meter.spend(constraints.lanes.length * network.customers);
  }

  /** How far each row's excess swings as the given facilities come and go. */
  swings(open: Float64Array): Float64Array {
    const { start, row, weight, limit, lanes } = this.constraints;
    const [squares, largest] = [new Float64Array(limit.length), new Float64Array(limit.length)];
    for (let i = 0; i < open.length; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        squares[row[k]] += open[i] * weight[k] ** 2;
        largest[row[k]] = Math.max(largest[row[k]], Math.abs(weight[k]));
      }
    }
    const lane = (LANE_SWING * sum(this.network.demand)) / Math.sqrt(Math.max(1, sum(open)));
    return squares.map((total, r) => (r < lanes.length ? lane : Math.max(Math.sqrt(total), largest[r])) || 1);
  }
}
