import { mend } from '../../model/constraints/mend.js';
import { FREE } from '../../model/instance.js';
import type { Meter } from '../../model/meter.js';
import type { CostedPlan, Network } from '../../model/network.js';
import type { Plan } from '../../model/plan.js';
import { intakesOf, type Supply, upstreamOf } from '../../model/supply/supply.js';
import { Incumbent } from '../incumbent.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';
import { descend } from './descent.js';
import { stepwise } from './steps.js';

/** The inbound tier alone gets at most this much work. */
const WORK = 3e6;

/** The plan's facilities, with the plants that supply their loads at the least cost; null if none were found to. */
export function withBestPlants(network: Network, plan: Plan, solve: State['solve'], meter: Meter): Uint8Array | null {
  const supply = network.supply as Supply;
  const best = new Incumbent(upstreamOf(network, supply, intakesOf(network, plan)), 1e-4);
  const solver = solve(best);
  for (const end = meter.work + WORK; !solver.done && meter.work < end; meter.spend(1000)) solver.step();
  const open = plan.open.slice();
  for (const [p, i] of supply.plants.entries()) open[i] = best.plan?.open[p] ?? 0;
  return best.plan && open;
}

/**
 * Changes the plants, and lets the facilities follow. For a new incumbent it takes the plants that best supply its loads,
 * and otherwise it opens, closes or swaps one, by the relaxation's liking and some luck.
 */
export function replanting(state: State): Operator {
  const { best, network, context, root, trees, solve } = state;
  const { meter, random } = context;
  const free = [...(network.supply?.plants ?? [])].filter((i) => network.status[i] === FREE);
  let seen: Plan | undefined;
  const kicked = ({ open: given }: Plan) => {
    const open = given.slice();
    const { reducedCost, meanOpen } = root.duals;
    const doubt = new Map(free.map((i) => [i, (Math.abs(open[i] - meanOpen[i]) + 0.03) * random.fraction() ** 2]));
    const [opens, closes] = [0, 1].map((state) =>
      free
        .filter((i) => open[i] === state)
        .sort((a, b) => (doubt.get(b) as number) - (doubt.get(a) as number))
        .at(0),
    );
    const draw = random.fraction();
    if (opens !== undefined && draw < 0.8) open[opens] = 1;
    if (closes !== undefined && draw > 0.2) open[closes] = 0;
    return mend(network, open, reducedCost, meter);
  };
  const turns = stepwise(function* () {
    const plan = best.plan as CostedPlan;
    const open = plan === seen ? kicked(plan) : withBestPlants(network, plan, solve, meter);
    seen = plan;
    if (!open || open.every((isOpen, i) => isOpen === plan.open[i])) return;
    yield* descend(
      network,
      open,
      root.duals.price,
      (better) => state.submit(better),
      () => best.cost,
      context,
    );
  });
  return {
    shares: [0.2, 3],
    delay: state.flowDelay,
    need: () => Number(free.length > 0 && best.plan !== null && root.guides && trees.choosing),
    run: turns.run,
  };
}
