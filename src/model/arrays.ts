export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}

/** The values at the given places, `width` of them to a place. */
export function pick(values: Float64Array, places: ArrayLike<number>, width = 1): Float64Array {
  const picked = new Float64Array(width * places.length);
  for (let k = 0; k < places.length; k++) {
    for (let w = 0; w < width; w++) picked[width * k + w] = values[width * places[k] + w];
  }
  return picked;
}

/** The places below `length` that pass the test, in rising order. */
export function where(length: number, test: (place: number) => unknown): number[] {
  const places: number[] = [];
  for (let k = 0; k < length; k++) if (test(k)) places.push(k);
  return places;
}

/** The value of the given rank, from 0, among the first `count`, which it reorders (Hoare's selection). */
export function select(values: Float64Array, count: number, rank: number): number {
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const pivot = values[rank];
    let a = low;
    let b = high;
    while (a <= b) {
      while (values[a] < pivot) a++;
      while (values[b] > pivot) b--;
      if (a > b) break;
      const value = values[a];
      values[a++] = values[b];
      values[b--] = value;
    }
    if (b < rank) low = a;
    if (rank < a) high = b;
  }
  return values[rank];
}

/** The value that this share of them lie below; 0 if there are none. */
export function quantile(values: Float64Array, share: number): number {
  const { length } = values;
  return length === 0 ? 0 : select(values.slice(), length, Math.min(length - 1, Math.floor(share * length)));
}
