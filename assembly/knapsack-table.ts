// AssemblyScript, compiled to WebAssembly SIMD by the build: the 0-1 knapsack for small whole weights.
//
// It starts from the greedy packing, which leaves `room`. Flipping item k in or out changes the load by ±wₖ and loses
// rₖ = |pₖ − price·wₖ| against the linear relaxation; room left at the end loses `price` a unit. LOSS[d] is the least
// loss that changes the load by d. Items enter by rising rₖ, until one alone loses more than the best packing does.
// Losses are single-precision shares of the greedy packing's loss.

export const MOST_ITEMS: i32 = 1024;
export const MOST_WEIGHT: i32 = 2048;
const CENTRE: i32 = 16384;
const CHOICE_BYTES: i32 = 1 << 19;

export const PROFIT: usize = memory.data(8 * MOST_ITEMS, 16);
export const WEIGHT: usize = memory.data(8 * MOST_ITEMS, 16);
export const SHARE: usize = memory.data(8 * MOST_ITEMS, 16);
export const WORK: usize = memory.data(4, 4);
/** The high bits of an item's loss above its number, so that the least key is the next item. */
const KEY: usize = memory.data(4 * MOST_ITEMS + 16, 16);
const LOSS: usize = memory.data(8 * CENTRE, 16);
/** One bit for each entry of each row: whether the row's item was flipped to reach it. */
const CHOICE: usize = memory.data(CHOICE_BYTES, 16);
const ROW_ITEM: usize = memory.data(4 * MOST_ITEMS, 16);
const ROW_CHOICE: usize = memory.data(4 * MOST_ITEMS, 16);
const NO_KEY: i32 = 0x7f000000;

clear(0, 2 * CENTRE);

/** Updates SHARE to the best packing and returns its loss as a share of the greedy one's; −1 if the table overflows. */
export function tighten(count: i32, room: f64, price: f64): f64 {
  const scale = 1 / (price * room);
  const keys = listItems(count, price, scale);
  const full = CENTRE + <i32>room;
  const perUnit = <f32>(1 / room);
  const lossWhenFull = <f32>((room - floor(room)) / room);
  let best: f32 = 1;
  let bestRow = -1;
  let bestEntry = CENTRE;
  // Entries outside low to high, both multiples of four, are infinite.
  let low = CENTRE;
  let high = CENTRE + 4;
  let choices = 0;
  let work = count;
  store<f32>(LOSS + 4 * CENTRE, 0);

  for (let row = 0; row < keys; row++) {
    const key = takeLeastKey(keys);
    const item = key & (MOST_ITEMS - 1);
    const limit = f32x4.splat(best - reinterpret<f32>(key - item));
    while (low < high && isHopeless(low, limit)) {
      clear(low, low + 4);
      low += 4;
    }
    while (low < high && isHopeless(high - 4, limit)) {
      clear(high - 4, high);
      high -= 4;
    }
    if (low === high) break;
    const weight = <i32>load<f64>(WEIGHT + 8 * item);
    if (low < 2 * weight + 8 || high + 2 * weight + 8 > 2 * CENTRE || choices + CENTRE > CHOICE_BYTES) {
      clear(low, high);
      return -1;
    }

    const loss = f32x4.splat(<f32>lossOf(item, price, scale));
    const packed = load<f64>(SHARE + 8 * item) !== 0;
    if (packed) low = (low - weight) & ~3;
    else high = (high + weight + 3) & ~3;
    const choice = CHOICE + choices - (low >> 2);
    store<i32>(ROW_ITEM + 4 * row, item);
    store<usize>(ROW_CHOICE + 4 * row, choice);
    choices += (high - low) >> 2;
    if (packed) for (let d = low; d < high; d += 4) flip(d, d + weight, loss, choice);
    else for (let d = high - 4; d >= low; d -= 4) flip(d, d - weight, loss, choice);

    let waste = lossWhenFull;
    for (let d = full; waste < best && d > CENTRE; d--) {
      const total = load<f32>(LOSS + 4 * d) + waste;
      if (total < best) {
        best = total;
        bestRow = row;
        bestEntry = d;
      }
      waste = lossWhenFull + perUnit * <f32>(full - d + 1);
    }
    work += 4 + ((high - low) >> 4);
  }
  clear(low, high);
  store<i32>(WORK, work);
  applyFlips(bestRow, bestEntry);
  return best;
}

function lossOf(item: i32, price: f64, scale: f64): f64 {
  return abs(load<f64>(PROFIT + 8 * item) - price * load<f64>(WEIGHT + 8 * item)) * scale;
}

function listItems(count: i32, price: f64, scale: f64): i32 {
  let keys = 0;
  for (let item = 0; item < count; item++) {
    const loss = <f32>lossOf(item, price, scale);
    store<i32>(KEY + 4 * keys, (reinterpret<i32>(loss) & ~(MOST_ITEMS - 1)) | item);
    keys += <i32>(loss < 1);
  }
  v128.store(KEY + 4 * keys, i32x4.splat(NO_KEY));
  return keys;
}

function takeLeastKey(keys: i32): i32 {
  let least = i32x4.splat(NO_KEY);
  for (let k = 0; k < keys; k += 4) least = i32x4.min_s(least, v128.load(KEY + 4 * k));
  least = i32x4.min_s(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
  least = i32x4.min_s(least, i32x4.shuffle(least, least, 1, 0, 3, 2));
  for (let k = 0; k < keys; k += 4) {
    const four = v128.load(KEY + 4 * k);
    v128.store(KEY + 4 * k, v128.bitselect(i32x4.splat(NO_KEY), four, i32x4.eq(four, least)));
  }
  return i32x4.extract_lane(least, 0);
}

function isHopeless(entry: i32, limit: v128): bool {
  return !v128.any_true(f32x4.lt(v128.load(LOSS + 4 * entry), limit));
}

function flip(entry: i32, from: i32, loss: v128, choice: usize): void {
  const kept = v128.load(LOSS + 4 * entry);
  const flipped = f32x4.add(v128.load(LOSS + 4 * from), loss);
  store<u8>(choice + (entry >> 2), i32x4.bitmask(f32x4.lt(flipped, kept)));
  v128.store(LOSS + 4 * entry, f32x4.pmin(kept, flipped));
}

function clear(low: i32, high: i32): void {
  for (let d = low; d < high; d += 4) v128.store(LOSS + 4 * d, f32x4.splat(Infinity));
}

function applyFlips(lastRow: i32, lastEntry: i32): void {
  let entry = lastEntry;
  for (let row = lastRow; row >= 0; row--) {
    if (!((load<u8>(load<usize>(ROW_CHOICE + 4 * row) + (entry >> 2)) >> <u8>(entry & 3)) & 1)) continue;
    const item = load<i32>(ROW_ITEM + 4 * row);
    const share = load<f64>(SHARE + 8 * item);
    entry += <i32>((2 * share - 1) * load<f64>(WEIGHT + 8 * item));
    store<f64>(SHARE + 8 * item, 1 - share);
  }
}
