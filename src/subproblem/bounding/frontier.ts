import FlatQueue from 'flatqueue';

/** Past this many bytes of waiting nodes, the search goes depth first, which takes no more memory. */
const MEMORY = 96e6;

/** The nodes of a tree that wait to be explored, lowest bound first while memory allows. */
export class Frontier<Node extends { readonly bound: number; readonly bytes: number }> {
  private readonly queue = new FlatQueue<Node>();
  private readonly stack: Node[] = [];
  private bytes = 0;

  /** The lowest bound among them; Infinity if there are none. */
  get bound(): number {
    return this.stack.reduce((least, node) => Math.min(least, node.bound), this.queue.peekValue() ?? Infinity);
  }

  push(node: Node): void {
    this.bytes += node.bytes;
    if (this.bytes > MEMORY) this.stack.push(node);
    else this.queue.push(node, node.bound);
  }

  pop(): Node | undefined {
    const node = this.stack.pop() ?? this.queue.pop();
    this.bytes -= node?.bytes ?? 0;
    return node;
  }
}
