import { pick, sum } from '../arrays.js';
import { OPEN } from '../instance.js';
import type { ListedNetwork } from '../network.js';

/** Past this many steps, a facility is taken to be fillable. */
const MOST_STEPS = 2000;

/** With single sourcing: false if no set of whole customers brings some open facility between its minimum and its capacity. */
export function fillable(network: ListedNetwork): boolean {
  const { minLoad, capacity, status, laneStart, laneCustomer, demand } = network;
  if (!minLoad || !network.single) return true;
  return minLoad.every((least, i) => {
    if (least === 0 || status[i] !== OPEN) return true;
    const sizes = pick(demand, laneCustomer.subarray(laneStart[i], laneStart[i + 1])).sort();
    const [low, high] = [least * (1 - 1e-11), capacity[i] * (1 + 1e-11)];
    let steps = 0;
    const fills = (count: number, load: number, rest: number): boolean => {
      if (load > high || load + rest < low) return false;
      if (load >= low || steps++ > MOST_STEPS) return true;
      const size = sizes[count - 1];
      return count > 0 && (fills(count - 1, load + size, rest - size) || fills(count - 1, load, rest - size));
    };
    return fills(sizes.length, 0, sum(sizes));
  });
}
