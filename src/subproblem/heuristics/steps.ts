/** Runs a generator one step to a turn, and starts another when it ends. */
export function stepwise(start: () => Iterator<void>) {
  let running: Iterator<void> | null = null;
  return {
    get busy() {
      return running !== null;
    },
    run(): void {
      running ??= start();
      if (running.next().done) running = null;
    },
  };
}

/** Runs a generator to its end at once. */
export function finish<T>(steps: Iterator<void, T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
