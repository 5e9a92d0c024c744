/** What the paths of a `LiveFlow` run through. */
interface Graph {
  readonly members: readonly number[];
  readonly price: Float64Array;
  readonly pinned: Int32Array;
  readonly served: readonly (readonly number[])[];
  readonly unitCost: Float64Array;
  readonly idler: number;
  idleRoom(i: number): number;
}

/** Shortest paths between a few facilities. A step moves one customer's load from one to the next. */
export class Paths {
  /** How the last path came to each facility: from which, and with which customer. */
  readonly previous: Int32Array;
  readonly carrier: Int32Array;
  work = 0;
  /** The facilities not yet settled come first. */
  private readonly order: Int32Array;
  /** The distance to each of those, less its price. */
  private readonly reach: Float64Array;

  constructor(private readonly graph: Graph) {
    const { length } = graph.price;
    this.previous = new Int32Array(length);
    this.carrier = new Int32Array(length);
    this.order = new Int32Array(length);
    this.reach = new Float64Array(length);
  }

  /** Dijkstra's algorithm to the nearest facility that is short of load, or -1. Raises the prices on the way. */
  search(source: number, excess: Float64Array, dust: number): number {
    const { order, reach, previous, carrier } = this;
    const { members, price, pinned, served, unitCost, idler } = this.graph;
    const m = price.length;
    let waiting = 0;
    for (const i of members) {
      reach[i] = Infinity;
      if (i !== source) order[waiting++] = i;
    }
    order[waiting] = source;
    reach[source] = -price[source];
    let work = 20;
    let at = source;
    while (at === source || excess[at] >= -dust) {
      const own = served[at];
      for (let k = 0; k < own.length; k++) {
        const j = own[k];
        if (pinned[j] >= 0) continue;
        const row = j * m;
        const base = reach[at] - unitCost[row + at];
        for (let w = 0; w < waiting; w++) {
          const i = order[w];
          if (base + unitCost[row + i] >= reach[i] || (j === idler && this.graph.idleRoom(i) === 0)) continue;
          reach[i] = base + unitCost[row + i];
          // Two steps of one customer are one: what it has at the facility between them is no limit.
          previous[i] = at !== source && carrier[at] === j ? previous[at] : at;
          carrier[i] = j;
        }
      }
      work += 10 + (own.length * waiting) / 4;
      let nearest = -1;
      for (let w = 0, least = Infinity; w < waiting; w++) {
        if (reach[order[w]] + price[order[w]] >= least) continue;
        least = reach[order[w]] + price[order[w]];
        nearest = w;
      }
      this.work = work;
      if (nearest < 0) return -1;
      at = order[nearest];
      order[nearest] = order[--waiting];
      order[waiting] = at;
    }
    const distance = reach[at] + price[at];
    for (let w = waiting + 1; w < members.length; w++)
      price[order[w]] = Math.max(price[order[w]], distance - reach[order[w]]);
    return at;
  }
}
