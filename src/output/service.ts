import type { Solution } from '../contract/api.js';
import { sum } from '../model/arrays.js';
import { servedWithin } from '../model/distances.js';
import type { Instance } from '../model/instance.js';
import type { Plan } from '../model/plan.js';

const MOST_ROUND_BANDS = 5;

/** How far the plan's demand travels. `lengths` are its `shipmentDistances`. */
export function toService(
  instance: Instance,
  plan: Plan,
  lengths: Float64Array,
  asked: readonly number[] = [],
): Solution['service'] {
  let [served, travelled, maxDistance] = [0, 0, 0];
  plan.amount.forEach((amount, k) => {
    if (!(amount > 0 && lengths[k] < Infinity)) return;
    served += amount;
    travelled += amount * lengths[k];
    maxDistance = Math.max(maxDistance, lengths[k]);
  });
  const levels = instance.rules?.serviceLevels?.map(({ within }) => within) ?? [];
  const bands = [...new Set([...levels, ...asked])].sort((a, b) => a - b);
  const total = sum(instance.demand);
  // Twelve digits hide the noise of adding the same demands in two orders.
  const shareWithin = (distance: number) =>
    total > 0 ? Number((servedWithin(instance, plan, lengths, distance) / total).toPrecision(12)) : 1;
  return {
    meanDistance: served && travelled / served,
    maxDistance,
    within: (bands.length > 0 ? bands : roundBands(maxDistance)).map((distance) => ({
      distance,
      share: shareWithin(distance),
    })),
  };
}

/** Even steps of 1, 2 or 5 times a power of ten, up to the first that covers `longest`. */
function roundBands(longest: number): number[] {
  const power = 10 ** Math.floor(Math.log10(longest / MOST_ROUND_BANDS));
  if (power === 0) return [longest];
  const step = power * ([1, 2, 5].find((factor) => factor * power * MOST_ROUND_BANDS >= longest) ?? 10);
  return Array.from({ length: Math.ceil(longest / step - 1e-10) }, (_, k) => Number(((k + 1) * step).toPrecision(3)));
}
