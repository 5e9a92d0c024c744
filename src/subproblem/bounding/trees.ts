import { sum } from '../../model/arrays.js';
import { FREE } from '../../model/instance.js';
import { Relaxation } from '../../relaxation/relaxation.js';
import { Volume } from '../../relaxation/volume.js';
import type { Context } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import type { Operator } from '../scheduler.js';
import { Areas } from './areas.js';
import { leadingPlants } from './branching.js';
import { type Counted, FacilityTree } from './facility-tree.js';
import { OpenSets } from './open-sets.js';
import type { Root } from './root.js';

/** The work of a tree's turn. */
const TURN = 2e5;
/** The heuristics find the plans, so the facility tree hardly plunges, and raises the bound the sooner. */
const PLUNGE = 0.1;
const FEW_FACILITIES = 0.3;
/** With more open than this, too many areas are fractional for one tree, and the districts do better. */
const MOST_OPEN = 100;
/** With fewer candidates to each open facility, a shut one has no close stand-in, and branching on it does better. */
const LEAST_CHOICE = 25;
/** A tree that branches on areas needs several nodes before its bound moves, and then moves it far. */
const AREA_NEED = 3;

/** The facility tree, which starts once the root has levelled off, and the lane tree that proves its leaves. */
export class Trees {
  readonly sets: OpenSets;
  private tree?: FacilityTree;

  constructor(
    private readonly root: Root,
    private readonly best: Incumbent,
    private readonly context: Context,
  ) {
    this.sets = new OpenSets(best, context, 0.15);
  }

  get bound(): number {
    return this.tree ? Math.min(this.tree.bound, this.sets.bound) : 0;
  }

  /** Every choice of facilities has been explored to its end. */
  get done(): boolean {
    return this.tree?.done === true && this.sets.lanes.done && !this.sets.unproven;
  }

  /** Whether some facility may yet be chosen otherwise. */
  get choosing(): boolean {
    return !this.tree?.done;
  }

  get lead(): Counted | undefined {
    return this.tree?.lead;
  }

  get work(): number {
    return (this.tree?.work ?? 0) + this.sets.lanes.work;
  }

  private findAreas(): Areas | undefined {
    const { best, root, context } = this;
    const open = sum(root.volume.meanOpen);
    const candidates = best.network.status.filter((state) => state === FREE).length;
    const applies = best.network.capacitated && open <= MOST_OPEN && candidates >= LEAST_CHOICE * open;
    return applies ? new Areas(best.network, root.localDuals, context.meter) : undefined;
  }

  /** The lane tree matters only while it holds the bound back. */
  operators(flowDelay: number): Operator[] {
    const { root, best, context, sets } = this;
    const { facilities, customers } = best.network;
    // Among few facilities, branching pays long before a flow for each suggestion would.
    const delay =
      leadingPlants(best.network).length > 0 ? 0 : Math.min(flowDelay, FEW_FACILITIES * facilities ** 2 * customers);
    sets.suggestAfter(flowDelay - delay);
    const { lanes } = sets;
    const branch = () => {
      const start = { u: root.u.slice(), bound: root.bound };
      this.tree ??= new FacilityTree(
        new Volume(new Relaxation(best.network, context.meter, context.tell)),
        start,
        sets,
        best,
        context,
        PLUNGE,
        this.findAreas(),
      );
      const { headway } = this.tree;
      this.tree.run(TURN);
      return this.tree.headway - headway;
    };
    // The bound does not move until most choices of a few plants have been seen, and then it leaps.
    const amongPlants = () => this.tree?.amongPlants ?? leadingPlants(best.network).length > 0;
    const usualNeed = () => Number(root.level && this.choosing) * (this.tree?.headway ? AREA_NEED : 1);
    const laneNeed = () => (!this.choosing ? 2 : lanes.bound <= this.bound ? 0.2 : 0.03);
    return [
      {
        shares: [0.4, 4],
        delay,
        need: () => (amongPlants() ? 8 * Number(root.guides) : usualNeed()),
        run: branch,
      },
      { shares: [0.5, 1], need: () => (lanes.done ? 0 : laneNeed()), run: () => lanes.run(TURN) },
    ];
  }
}
