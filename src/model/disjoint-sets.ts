/** Sets of numbers that can be joined, each named by one of its members. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, k) => k);
  }

  find(member: number): number {
    const { parent } = this;
    let at = member;
    for (; parent[at] !== at; at = parent[at]) parent[at] = parent[parent[at]];
    return at;
  }

  join(a: number, b: number): void {
    this.parent[this.find(b)] = this.find(a);
  }
}
