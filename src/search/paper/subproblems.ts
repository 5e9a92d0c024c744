import { sum } from '../../model/arrays.js';
import { CLOSED } from '../../model/instance.js';
import { type CostedPlan, type Network, uniform } from '../../model/network.js';
import { toNetworkPlan } from '../../model/network-plan.js';
import { startingMultipliers } from '../../relaxation/start.js';
import type { Run } from '../run.js';
import { drawBarred } from './barring.js';
import { glpkSolver, hybridSolver, type Solved, type SubproblemSolver } from './solvers.js';
import type { Point, Space } from './space.js';

/** The paper's subproblems: draws them, repairs them and has them solved. */
export class Subproblems implements Space {
  private readonly solver: SubproblemSolver;
  private started = false;

  constructor(private readonly run: Run) {
    this.solver = run.job.settings.subproblemSolver === 'glpk' ? glpkSolver(run) : hybridSolver(run);
    run.current = null;
  }

  get bestCost(): number {
    return this.run.objective;
  }

  running(): boolean {
    this.run.beginIteration();
    return true;
  }

  restart(cutoff = Infinity): Point {
    const { run } = this;
    const { instance, network, settings } = run.job;
    if (this.started) run.stats.restarts++;
    // The first subproblem keeps the facilities of the caller's initial solution.
    const kept = run.plan && !this.started ? toNetworkPlan(instance, network, run.plan).open : undefined;
    const barred = drawBarred(network, settings.alpha, run.random, kept);
    const point = this.solveRepaired(barred, cutoff);
    run.current = point.plan ? point.cost : null;
    if (this.started) run.record('restart');
    this.started = true;
    return point;
  }

  neighbour(from: Point, cutoff: number, ...others: Point[]): Point {
    const { network, settings } = this.run.job;
    const known = [from, ...others].flatMap(({ plan }) => plan ?? []);
    const open = known[0]?.open.map((_, i) => Number(known.some((plan) => plan.open[i])));
    return this.solve(drawBarred(network, settings.alpha, this.run.random, open), cutoff, 1, known);
  }

  moveTo(point: Point): Point {
    this.run.current = point.cost;
    this.run.record('move');
    return point;
  }

  /** Releases facilities until the rest have the capacity and the lanes and, with no cutoff, give a plan or are too many. */
  private solveRepaired(barred: number[], cutoff: number): Point {
    const { network } = this.run.job;
    const drawn = barred.length;
    let short = sum(network.demand) - sum(network.capacity);
    for (const i of barred) short += network.capacity[i];
    while (short > 0 && barred.length > 0) short -= network.capacity[barred.pop() as number];
    for (let release = 1, effort = 1, counted = false; ; release *= 2) {
      if (barred.length < drawn && !counted) this.run.stats.repairs++;
      counted = barred.length < drawn;
      if (barred.length === 0 || !startingMultipliers(this.without(barred), this.run.meter).includes(Infinity)) {
        const point = this.solve(barred, cutoff, effort);
        if (point.plan || point.tooLarge || cutoff < Infinity) return point;
      }
      if (barred.length === 0) effort *= 2;
      barred.length = Math.max(0, barred.length - release);
    }
  }

  private solve(barred: number[], cutoff: number, effort: number, known: CostedPlan[] = []): Point & Solved {
    this.run.stats.subproblems++;
    const solved = this.solver({ network: this.without(barred), known, cutoff, effort });
    return { barred: new Set(barred), ...solved, cost: solved.plan?.cost ?? Infinity };
  }

  private without(barred: number[]): Network {
    const { network } = this.run.job;
    const status = network.status.slice();
    for (const i of barred) status[i] = CLOSED;
    return uniform({ ...network, status });
  }
}
