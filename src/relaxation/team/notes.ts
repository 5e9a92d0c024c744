// What the thread that raises the bound tells the others. All of it is plain data.
import type { LaneList, MeasuredNetwork } from '../../model/network.js';
import type { Knapsacks, Pass } from '../valuation.js';

export type Note = Introduction | Request | Progress;

/** Sends a note to each other thread, without waiting. */
export type Tell = (note: Note) => void;

/** A relaxation whose passes are to be shared. */
export interface Introduction {
  readonly kind: 'introduction';
  readonly id: number;
  readonly knapsacks: Knapsacks;
  readonly measured?: MeasuredNetwork;
  readonly sheet: Sheet;
}

/** One pass, in chunks of facilities that any thread may claim. */
export interface Request extends Pick<Pass, 'negligible' | 'subsidy'> {
  readonly kind: 'request';
  readonly id: number;
  /** In shared memory. The measured network's lanes, if absent. */
  readonly lanes?: LaneList;
  /** The next chunk to claim, the picks written so far, and then a 1 for each chunk that a partner has finished. */
  readonly tally: Int32Array;
}
export const NEXT = 0;
export const PICKED = 1;
export const FINISHED = 2;
export const CHUNKS = 64;

/** Where an ascent stands after a round. */
export interface Progress {
  readonly kind: 'progress';
  /** The same for the same network on every thread. */
  readonly key: string;
  readonly u: Float64Array;
  readonly meanOpen: Float64Array;
  readonly rounds: number;
  readonly level: boolean;
}

/** The arrays of a pass and of its results, in shared memory. */
export type Sheet = ReturnType<typeof createSheet>;

export function createSheet(facilities: number, customers: number) {
  const doubles = (length: number) => new Float64Array(new SharedArrayBuffer(8 * length));
  const whole = (length: number) => new Int32Array(new SharedArrayBuffer(4 * length));
  const bytes = () => new Uint8Array(new SharedArrayBuffer(facilities));
  const room = 4 * customers;
  return {
    pass: { u: doubles(customers), fixedCost: doubles(facilities), status: bytes(), edge: doubles(facilities) },
    results: { value: doubles(facilities), price: doubles(facilities), solved: bytes() },
    picks: {
      start: whole(facilities),
      end: whole(facilities),
      customer: whole(room),
      lane: whole(room),
      share: doubles(room),
    },
  };
}

/** The first facility of the chunk, and the one after its last. */
export function chunkOf(chunk: number, facilities: number): [number, number] {
  return [Math.floor((chunk * facilities) / CHUNKS), Math.floor(((chunk + 1) * facilities) / CHUNKS)];
}
