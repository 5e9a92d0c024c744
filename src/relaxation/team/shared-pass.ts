import { CLOSED } from '../../model/instance.js';
import { ListedRows, type Rows } from '../../model/lanes/rows.js';
import type { Meter } from '../../model/meter.js';
import type { LaneList, Network } from '../../model/network.js';
import type { Pass, Valuation } from '../valuation.js';
import { CHUNKS, chunkOf, createSheet, FINISHED, NEXT, type Sheet, type Tell } from './notes.js';

/** A pass is shared if the last of its kind took this much work, which is several times the wait for a partner to look up. */
const LEAST_WORK = 4e5;
/** A partner that has not finished its chunk after this long is taken to be gone. */
const PATIENCE_MS = 1000;

let introduced = 0;

/**
 * Makes a relaxation's passes together with the other threads. Each claims chunks of the facilities until none is left,
 * so a thread that is busy elsewhere holds nobody up.
 */
export class SharedPass {
  private readonly id = introduced++;
  private sheet?: Sheet;
  /** Of the last pass over measured lanes, and over listed ones. */
  private readonly work = [0, 0];
  private deserted = false;

  constructor(
    private readonly valuation: Valuation,
    private readonly network: Network,
    private readonly tell: Tell,
    private readonly meter: Meter,
  ) {}

  sweep(pass: Pass, rows: Rows): void {
    const { valuation, meter, work } = this;
    const { facilities } = this.network;
    const lanes = rows instanceof ListedRows ? rows.list : undefined;
    const readable = lanes ? lanes.laneCost.buffer instanceof SharedArrayBuffer : !this.network.minLoad;
    const [kind, before] = [Number(lanes !== undefined), meter.work];
    if (this.deserted || !readable || work[kind] < LEAST_WORK) {
      valuation.sweep(pass, rows, 0, facilities);
      work[kind] = meter.work - before;
      return;
    }

    const tally = this.request(pass, lanes);
    const left = new Set(Array.from({ length: CHUNKS }, (_, chunk) => chunk));
    for (let chunk = Atomics.add(tally, NEXT, 1); chunk < CHUNKS; chunk = Atomics.add(tally, NEXT, 1)) {
      valuation.sweep(pass, rows, ...chunkOf(chunk, facilities));
      left.delete(chunk);
    }
    if (left.size < CHUNKS) work[kind] = ((meter.work - before) * CHUNKS) / (CHUNKS - left.size);
    for (const chunk of left) {
      this.deserted ||= Atomics.wait(tally, FINISHED + chunk, 0, PATIENCE_MS) === 'timed-out';
      if (this.deserted) valuation.sweep(pass, rows, ...chunkOf(chunk, facilities));
      else this.collect(...chunkOf(chunk, facilities));
    }
  }

  private request({ u, fixedCost, status, edge, negligible, subsidy }: Pass, lanes?: LaneList): Int32Array {
    const { id, network, valuation } = this;
    if (!this.sheet) {
      this.sheet = createSheet(network.facilities, network.customers);
      const measured = network.geometry ? network : undefined;
      this.tell({ kind: 'introduction', id, knapsacks: valuation.knapsacks, measured, sheet: this.sheet });
    }
    const { pass, results } = this.sheet;
    pass.u.set(u.subarray(0, network.customers));
    pass.fixedCost.set(fixedCost);
    pass.status.set(status);
    pass.edge.set(edge);
    results.value.set(valuation.value);
    results.price.set(valuation.price);
    const tally = new Int32Array(new SharedArrayBuffer(4 * (FINISHED + CHUNKS)));
    this.tell({ kind: 'request', id, negligible, subsidy, lanes, tally });
    return tally;
  }

  private collect(first: number, end: number): void {
    const { valuation } = this;
    const { pass, results, picks } = this.sheet as Sheet;
    for (const name of ['value', 'price', 'solved'] as const)
      valuation[name].set(results[name].subarray(first, end), first);
    for (let i = first; i < end; i++)
      if (pass.status[i] !== CLOSED && results.solved[i]) valuation.picks.copy(i, picks);
  }
}
