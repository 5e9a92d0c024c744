import type { Loads } from './loads.js';

/** A move looks at this many customers of a facility; those of two facilities fit in the bits of a number. */
const WINDOW = 16;
const MOST_OTHERS = 2 * WINDOW;
/** An exchange stops adding customers at this many sets of them. */
const MOST_SETS = 64;

const otherEntry = new Int32Array(MOST_OTHERS);
const otherRegret = new Float64Array(MOST_OTHERS);
const setShift = new Float64Array(2 * MOST_SETS);
const setRegret = new Float64Array(2 * MOST_SETS);
const setMembers = new Int32Array(2 * MOST_SETS);

/**
 * Moves that put one customer onto a given entry, together with the best response of others. Each is evaluated
 * first, leaving the entries to take in `chosen`, and applied apart.
 */
export class Moves {
  work = 0;
  private readonly chosen = new Int32Array(MOST_OTHERS + 1);
  private count = 0;
  private turn = 0;

  constructor(private readonly loads: Loads) {}

  /** Where to start among a facility's customers, so that in time all are looked at. */
  private window(i: number): number {
    const { memberStart, memberEnd } = this.loads;
    const beyond = memberEnd[i] - memberStart[i] - WINDOW;
    return beyond <= 0
      ? memberStart[i]
      : memberStart[i] + Math.min(beyond, Math.max(0, (this.turn++ % (beyond + WINDOW)) - WINDOW / 2));
  }

  apply(): void {
    for (let k = 0; k < this.count; k++) this.loads.move(this.chosen[k]);
    this.work += 6 * this.count;
  }

  /** Trades any set of customers between the two facilities. Returns the rise in energy if it is below `limit`. */
  exchange(onto: number, limit: number): number {
    const { loads } = this;
    const { entry, over, regret, end, member, memberEnd } = loads;
    const { facility, start } = loads.lanes;
    const { demand } = loads.network;
    const j = loads.owner[onto];
    const from = facility[entry[j]];
    const to = facility[onto];
    const fromOver = over[from];
    const toOver = over[to];
    const base = regret[onto] - regret[entry[j]] - loads.imbalance(from, fromOver) - loads.imbalance(to, toOver);
    // No set can gain more than the regret that the others have now.
    const budget = limit - base + loads.regretAt[from] + loads.regretAt[to] - regret[entry[j]];
    if (budget <= 0) return Infinity;

    let others = 0;
    let gain = 0;
    for (let side = 0; side < 2; side++) {
      const home = side ? from : to;
      const goal = side ? to : from;
      for (let m = this.window(home), stop = Math.min(m + WINDOW, memberEnd[home]); m < stop; m++) {
        this.work += 3;
        const other = member[m];
        let k = start[other];
        while (k < end[other] && facility[k] !== goal) k++;
        if (k === end[other] || regret[k] >= budget || other === j) continue;
        const change = regret[k] - regret[entry[other]];
        if (change < 0) gain += change;
        let place = others++;
        for (; place > 0 && otherRegret[place - 1] > change; place--) {
          otherRegret[place] = otherRegret[place - 1];
          otherEntry[place] = otherEntry[place - 1];
        }
        otherRegret[place] = change;
        otherEntry[place] = k;
      }
    }
    if (base + gain >= limit) return Infinity;

    setShift[0] = demand[j];
    setRegret[0] = base;
    setMembers[0] = 0;
    let best = Math.min(
      limit,
      base + loads.imbalance(from, fromOver - demand[j]) + loads.imbalance(to, toOver + demand[j]),
    );
    let bestMembers = 0;
    for (let o = 0, sets = 1; o < others && sets <= MOST_SETS; o++) {
      const change = otherRegret[o];
      const units = demand[loads.owner[otherEntry[o]]] * (facility[otherEntry[o]] === to ? 1 : -1);
      if (change < 0) gain -= change;
      const before = sets;
      for (let s = 0; s < before; s++) {
        const rise = setRegret[s] + change;
        if (rise + gain >= best) continue;
        const shift = setShift[s] + units;
        setShift[sets] = shift;
        setRegret[sets] = rise;
        setMembers[sets++] = setMembers[s] | (1 << o);
        const total = rise + loads.imbalance(from, fromOver - shift) + loads.imbalance(to, toOver + shift);
        if (total >= best) continue;
        best = total;
        bestMembers = setMembers[sets - 1];
      }
      this.work += 2 * sets;
      if (sets === before) break;
    }
    if (best >= limit) return Infinity;
    this.chosen[0] = onto;
    this.count = 1;
    for (let o = 0; o < others; o++) if (bestMembers & (1 << o)) this.chosen[this.count++] = otherEntry[o];
    return best;
  }

  /** Ejects one customer to any third facility, if that helps. Returns the rise in energy if it is below `limit`. */
  eject(onto: number, limit: number): number {
    const { loads } = this;
    const { entry, over, regret, end, member, memberEnd } = loads;
    const { facility, start } = loads.lanes;
    const { demand } = loads.network;
    const j = loads.owner[onto];
    const from = facility[entry[j]];
    const to = facility[onto];
    const fromOver = over[from] - demand[j];
    const toOver = over[to] + demand[j];
    const base = regret[onto] - regret[entry[j]] - loads.imbalance(from, over[from]) - loads.imbalance(to, over[to]);
    if (base - loads.regretAt[to] >= limit) return Infinity;
    const fromImbalance = loads.imbalance(from, fromOver);
    let best = Math.min(limit, base + fromImbalance + loads.imbalance(to, toOver));
    let first = -1;
    let second = -1;
    for (let m = this.window(to), stop = Math.min(m + WINDOW, memberEnd[to]); m < stop; m++) {
      const other = member[m];
      const units = demand[other];
      const ejected = base - regret[entry[other]] + loads.imbalance(to, toOver - units);
      this.work += 2;
      for (let k = start[other]; k < end[other] && ejected + regret[k] < best; k++) {
        const third = facility[k];
        if (third === to) continue;
        this.work += 2;
        const before = third === from ? fromOver : over[third];
        const landed = ejected + regret[k] - loads.imbalance(third, before);
        const total = landed + fromImbalance + loads.imbalance(third, before + units);
        if (total < best) {
          best = total;
          first = k;
          second = -1;
        }
        if (third === from) continue;
        // Close the cycle: one of the third facility's customers takes the place that was left.
        for (let n = this.window(third), halt = Math.min(n + WINDOW, memberEnd[third]); n < halt; n++) {
          const last = member[n];
          this.work += 2;
          const closed =
            landed -
            regret[entry[last]] +
            loads.imbalance(third, before + units - demand[last]) +
            loads.imbalance(from, fromOver + demand[last]);
          for (let q = start[last]; q < end[last] && closed + regret[q] < best; q++) {
            if (facility[q] !== from) continue;
            best = closed + regret[q];
            first = k;
            second = q;
          }
        }
      }
    }
    if (best >= limit) return Infinity;
    this.chosen[0] = onto;
    this.chosen[1] = first;
    this.chosen[2] = second;
    this.count = first < 0 ? 1 : second < 0 ? 2 : 3;
    return best;
  }
}
