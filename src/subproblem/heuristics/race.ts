import { type Means, makeWhole, packs } from '../../assignment/assign.js';
import { tryTransport } from '../../assignment/transport.js';
import type { CostedPlan } from '../../model/network.js';
import { Incumbent } from '../incumbent.js';
import { regionSize } from '../regions/operator.js';
import type { Region } from '../regions/region.js';
import { Regions } from '../regions/regions.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';

const MOST_ENTRANTS = 30;
const SWEEPS = 100;
const EXTENT = { size: 14, customers: 1000, candidates: 0 };

interface Entrant {
  readonly own: Incumbent;
  /** Of its choice of facilities. */
  readonly bound: number;
  /** Grows by one each time that all of it has been reassigned in vain. */
  effort: number;
  regions?: Regions;
}

/**
 * Races good single-source plans on different facilities against each other. One annealing run says little about a
 * choice of facilities, since tight ones improve slowly; so the plan with the most to hope for is reassigned next,
 * region by region.
 */
export function race(state: State): Operator {
  const { best, network, context, root, trees } = state;
  let field: Entrant[] = [];
  const leads = ({ own }: Entrant) => own.cost <= (best.plan as CostedPlan).cost;
  const enter = (plan: CostedPlan, bound: number) => {
    const own = new Incumbent(network, 0, (better) => best.offer(better));
    own.adopt(plan);
    field.push({ own, bound, effort: 1 });
  };

  const update = () => {
    for (const { plan, bound } of state.entrants.splice(0)) enter(plan, bound);
    const plan = best.plan as CostedPlan;
    if (!field.some(leads)) {
      const same = field.find(({ own }) => own.plan?.open.every((open, i) => open === plan.open[i]));
      if (same) same.own.adopt(plan);
      else enter(plan, trees.sets.assess({ ...root.duals, open: plan.open }).bound);
    }
    field = field
      .filter((entrant) => entrant.bound < best.cutoff || leads(entrant))
      .sort((a, b) => hope(a) - hope(b))
      .filter((entrant, place) => place < MOST_ENTRANTS || leads(entrant));
    state.assignmentRoom = plan.cost - (field.find(leads) as Entrant).bound;
  };

  return {
    shares: [0.8, 2],
    delay: 2e5 + state.flowDelay,
    need() {
      if (!packs(network) || !best.plan || !root.level) return 0;
      const news = state.entrants.length > 0 || !field.some(leads);
      return news || field.some(({ bound }) => bound < best.cutoff) ? state.assignmentShare : 0;
    },
    run() {
      update();
      const [entrant] = field;
      if (entrant.bound >= best.cutoff) return 0;
      entrant.regions ??= new Regions(network, () => root.duals, context);
      const { regions, own } = entrant;
      regions.follow(own.plan as CostedPlan);
      let gain = 0;
      for (const end = context.meter.work + 300 * network.customers; context.meter.work < end; ) {
        const size = regionSize(regions, network, EXTENT, 1, context.random);
        const gained = regions.improve({ ...EXTENT, size }, (region) => reassign(region, context));
        if (gained === 0) entrant.effort += Math.min(1, size / regions.openCount);
        gain += gained;
      }
      if (gain > 0) regions.handOver(own);
      return leads(entrant) ? gain : 0.2 * gain;
    },
  };
}

function hope({ own, bound, effort }: Entrant): number {
  return own.cost - (0.5 * (own.cost - bound)) / effort ** 0.5;
}

/** Assigns the customers of a region afresh to the facilities that are open there. */
function reassign({ network, best, price }: Region, means: Means): void {
  const split = tryTransport(network, network.status, price, means.meter);
  if (split && split.plan.cost < best.cutoff) best.offer(makeWhole(network, split, SWEEPS, means));
}
