import { BYTES } from './knapsack-table.generated.js';

type Constant = 'MOST_ITEMS' | 'MOST_WEIGHT' | 'PROFIT' | 'WEIGHT' | 'SHARE' | 'WORK';
type Exports = Record<Constant, { value: number }> & {
  memory: { buffer: ArrayBuffer };
  tighten(count: number, room: number, price: number): number;
};

// Node's type declarations leave WebAssembly out.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

const { exports: kernel } = new WebAssembly.Instance(new WebAssembly.Module(BYTES));
const items = (name: Constant) => new Float64Array(kernel.memory.buffer, kernel[name].value, kernel.MOST_ITEMS.value);

/** The WebAssembly kernel of assembly/knapsack-table.ts, with views of its memory. A thread has one. */
export const table = {
  mostWeight: kernel.MOST_WEIGHT.value,
  profit: items('PROFIT'),
  weight: items('WEIGHT'),
  share: items('SHARE'),
  work: new Int32Array(kernel.memory.buffer, kernel.WORK.value, 1),
  tighten: kernel.tighten,
};
