/** The seeds that scripted-worker.mjs knows. The default seed, 1, answers at once. */
export const SCRIPT = {
  quick: 1,
  runOn: 2,
  stick: 3,
  stickWithNoPlan: 4,
  stickInSilence: 5,
  crash: 6,
  exitWithNoPlan: 7,
  stickWithBadPlan: 8,
  exhaustMemory: 9,
  improveSlowly: 10,
  team: 11,
  teamRunsOn: 12,
  leaderSticks: 13,
  helperCrashes: 14,
};

export const SCRIPTED_WORKER = new URL('./scripted-worker.mjs', import.meta.url);

/** Each facility can serve everyone, and each is cheaper than the one before; the last costs BEST in all. */
export function scriptedRequest(script, settings = {}, { facilities = 5, customers = 2 } = {}) {
  return {
    instance: {
      facilities: Array.from({ length: facilities }, (_, i) => ({
        id: `f${i}`,
        fixedCost: 100 * (facilities - i),
        x: 0,
        y: 0,
      })),
      customers: Array.from({ length: customers }, (_, j) => ({ id: `private-${j}`, demand: 2, x: 3, y: 4 })),
      costs: { type: 'distance', rate: 1 },
    },
    settings: { seed: SCRIPT[script], ...settings },
  };
}

/** With two customers. */
export const BEST = 120;
