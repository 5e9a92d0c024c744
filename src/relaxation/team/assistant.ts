import { ListedRows, type Rows, rowsOf } from '../../model/lanes/rows.js';
import { Meter } from '../../model/meter.js';
import type { Picks } from '../picks.js';
import { Valuation } from '../valuation.js';
import {
  CHUNKS,
  chunkOf,
  FINISHED,
  NEXT,
  type Note,
  PICKED,
  type Progress,
  type Request,
  type Sheet,
} from './notes.js';

interface Client {
  readonly sheet: Sheet;
  readonly valuation: Valuation;
  readonly measured?: Rows;
}

/** A thread's service to the one that raises the bound: it takes chunks of its passes, and keeps up with its ascents. */
export class Assistant {
  private readonly clients = new Map<number, Client>();
  private readonly ascents = new Map<string, Progress>();
  /** Never polled, so that no chunk is left half done. */
  private readonly meter = new Meter();

  receive(note: Note): void {
    if (note.kind === 'progress') this.ascents.set(note.key, note);
    else if (note.kind === 'request') this.serve(note, this.clients.get(note.id) as Client);
    else {
      const { sheet, knapsacks, measured } = note;
      const valuation = new Valuation(knapsacks, this.meter);
      this.clients.set(note.id, { sheet, valuation, measured: measured && rowsOf(measured, this.meter) });
    }
  }

  /** The latest news of the ascent on this network. */
  progress(key: string): Progress | undefined {
    return this.ascents.get(key);
  }

  private serve({ lanes, tally, negligible, subsidy }: Request, { sheet, valuation, measured }: Client): void {
    if (Atomics.load(tally, NEXT) >= CHUNKS) return;
    const { results } = sheet;
    const pass = { ...sheet.pass, negligible, subsidy };
    const rows = lanes ? new ListedRows(lanes) : (measured as Rows);
    rows.limitTo(pass.u);
    for (let chunk = Atomics.add(tally, NEXT, 1); chunk < CHUNKS; chunk = Atomics.add(tally, NEXT, 1)) {
      const [first, end] = chunkOf(chunk, pass.status.length);
      for (const name of ['value', 'price'] as const) valuation[name].set(results[name].subarray(first, end), first);
      valuation.picks.clear();
      valuation.sweep(pass, rows, first, end);
      for (let i = first; i < end; i++)
        if (valuation.solved[i]) valuation.solved[i] = Number(handOver(i, valuation.picks, sheet, tally));
      for (const name of ['value', 'price', 'solved'] as const)
        results[name].set(valuation[name].subarray(first, end), first);
      Atomics.store(tally, FINISHED + chunk, 1);
      Atomics.notify(tally, FINISHED + chunk);
    }
  }
}

/** Returns whether the sheet had room for the facility's picks. */
function handOver(i: number, own: Picks, { picks }: Sheet, tally: Int32Array): boolean {
  const count = own.end[i] - own.start[i];
  const start = Atomics.add(tally, PICKED, count);
  if (start < 0 || start + count > picks.share.length) return false;
  for (const name of ['customer', 'lane', 'share'] as const)
    picks[name].set(own[name].subarray(own.start[i], own.end[i]), start);
  [picks.start[i], picks.end[i]] = [start, start + count];
  return true;
}
