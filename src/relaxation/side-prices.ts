import { sum } from '../model/arrays.js';
import { addOpening, laneWeight } from '../model/constraints/constraints.js';
import { Charges, chargesLanes } from '../model/derived/charges.js';
import type { Rows } from '../model/lanes/rows.js';
import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import type { Core } from './core.js';
import type { Picks } from './picks.js';
import { SupplyPrices } from './supply-prices.js';

/** A row over lanes swings by about this share of a facility's load when the facility opens or closes. */
const LANE_SWING = 0.12;

/** What the prices add to L besides the facilities' values. */
export interface SideTerms {
  readonly constant: number;
  /** What insisting on whole plants adds to that. */
  readonly whole: number;
  /** The size of the terms, which rounding goes by. */
  readonly magnitude: number;
}

/**
 * The part of constraints and plants in the relaxation. Each row has a price λ ≥ 0, which is charged to the facilities
 * and lanes that take of it, and L is the plain relaxation at the charged costs, less Σ λ·limit. Likewise each
 * facility's lanes are charged what it pays the plants.
 */
export class SidePrices {
  readonly charges: Charges;
  readonly supply?: SupplyPrices;
  private readonly rowCount: number;
  /** The core's lanes before any charge, and what each takes of each row over lanes. */
  private core?: { rows: Rows; plain: Float64Array; weights: Float64Array[] };

  constructor(
    private readonly network: Network,
    private readonly meter: Meter,
  ) {
    this.charges = new Charges(network);
    this.supply = network.supply && new SupplyPrices(network, network.supply, meter);
    this.rowCount = network.constraints?.limit.length ?? 0;
  }

  /** Brings the fixed costs and the given rows to the prices x. */
  charge(x: Float64Array, rows: Rows, status: Uint8Array): SideTerms {
    const { charges, core, supply, rowCount } = this;
    const limit = this.network.constraints?.limit ?? [];
    charges.chargeFacilities(x);
    let {
      constant = 0,
      whole = 0,
      magnitude = 0,
    } = supply?.price(x.subarray(rowCount), status, charges.network.fixedCost) ?? {};
    for (let r = 0; r < rowCount; r++) {
      constant -= x[r] * limit[r];
      magnitude += x[r] * (1 + Math.abs(limit[r]));
    }
    if (rows === core?.rows) this.chargeCore(x, core);
    else this.meter.spend(charges.chargeLanes(x, supply?.charge));
    this.meter.spend(2 * status.length + 3 * rowCount);
    return { constant, whole, magnitude };
  }

  /** Call it when the core has been filled from lanes at the current charges. */
  follow({ rows, laneOrigin, inUse }: Core): void {
    const { network, charges } = this;
    if (!inUse || !chargesLanes(network)) return;
    rows.read(network.facilities - 1);
    const plain = rows.cost.slice(0, rows.end);
    const weights = (network.constraints?.lanes ?? []).map((row, r) => {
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
    this.addIntakes(rows, plain, -1);
    this.meter.spend(3 * weights.length * plain.length);
    this.core = { rows, plain, weights };
  }

  /** Completes the choice with the plants, and gives these prices' part of the subgradient. */
  findExcess(open: Float64Array, picks: Picks, rows: Rows, excess: Float64Array): void {
    const { network, core, rowCount } = this;
    const { constraints } = network;
    this.supply?.findExcess(open, picks, excess.subarray(rowCount));
    if (!constraints) return;
    const { start, end, lane, customer, share } = picks;
    for (let r = 0; r < rowCount; r++) excess[r] = -constraints.limit[r];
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

  /** How far each excess swings as the given facilities come and go. */
  swings(open: Float64Array): number[] {
    const { constraints, demand } = this.network;
    const count = Math.max(1, sum(open));
    const others = this.supply?.swings(count) ?? [];
    if (!constraints) return others;
    const { start, row, weight, lanes } = constraints;
    const [squares, largest] = [new Float64Array(this.rowCount), new Float64Array(this.rowCount)];
    for (let i = 0; i < open.length; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        squares[row[k]] += open[i] * weight[k] ** 2;
        largest[row[k]] = Math.max(largest[row[k]], Math.abs(weight[k]));
      }
    }
    const lane = (LANE_SWING * sum(demand)) / Math.sqrt(count);
    return [
      ...squares.map((total, r) => (r < lanes.length ? lane : Math.max(Math.sqrt(total), largest[r])) || 1),
      ...others,
    ];
  }

  private chargeCore(x: Float64Array, { rows, plain, weights }: NonNullable<SidePrices['core']>): void {
    const { cost } = rows;
    cost.set(plain);
    weights.forEach((weight, r) => {
      for (let l = 0, rate = x[r]; l < weight.length; l++) cost[l] += rate * weight[l];
    });
    this.addIntakes(rows, cost, 1);
    this.meter.spend(((weights.length + Number(this.supply !== undefined)) * plain.length) / 4);
  }

  private addIntakes(rows: Rows, cost: Float64Array, sign: number): void {
    const { demand, facilities } = this.network;
    for (let i = 0; this.supply && i < facilities; i++) {
      rows.read(i);
      const { customer, end } = rows;
      for (let l = rows.start, rate = sign * this.supply.charge[i]; l < end; l++) cost[l] += rate * demand[customer[l]];
    }
  }
}
