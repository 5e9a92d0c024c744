const INTERRUPTED = 0;
const GLPK_CALLS = 1;
const IN_GLPK = 2;
const HELPERS = 3;

/** What the threads of one task must see at once, even while none of them reads its messages. */
export class Signals {
  private readonly cells: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(4 * Int32Array.BYTES_PER_ELEMENT)) {
    this.cells = new Int32Array(buffer);
  }

  interrupt(): void {
    Atomics.store(this.cells, INTERRUPTED, 1);
  }

  get interrupted(): boolean {
    return Atomics.load(this.cells, INTERRUPTED) === 1;
  }

  enterGlpk(): void {
    Atomics.add(this.cells, GLPK_CALLS, 1);
    Atomics.add(this.cells, IN_GLPK, 1);
  }

  leaveGlpk(): void {
    Atomics.sub(this.cells, IN_GLPK, 1);
  }

  get threadsInGlpk(): number {
    return Atomics.load(this.cells, IN_GLPK);
  }

  /** Those begun by every thread, whether or not they came back. */
  get glpkCalls(): number {
    return Atomics.load(this.cells, GLPK_CALLS);
  }

  countHelper(): void {
    Atomics.add(this.cells, HELPERS, 1);
  }

  /** The threads that have really begun to search. */
  get threads(): number {
    return 1 + Atomics.load(this.cells, HELPERS);
  }
}
