import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Plan } from '../../../model/plan.js';
import type { Study } from '../../../model/scenario.js';
import { type Standing, Standings } from '../../../search/compare/standings.js';
import type { Host } from '../../../search/types.js';
import { type PricedPlan, pricePlan } from '../../checkpoint.js';
import type { StandingNews } from '../../messages.js';
import { Pace } from '../pace.js';
import { type Context, quietHost } from '../reporting-host.js';

/** Keeps one thread's standings in step with those of the other threads and of the supervisor. No call ever waits. */
export class Exchange {
  readonly standings: Standings;
  readonly host: Host;
  onTrade?: () => void;
  private readonly told: Standing[];
  private readonly prices = new WeakMap<Plan, PricedPlan>();
  private readonly pace = new Pace(20, 200);

  constructor(
    private readonly context: Context,
    private readonly study: Study,
    gapTolerance: number,
    /** The leader's to each helper; a helper's to the leader, which passes news on. */
    private readonly ports: readonly MessagePort[],
  ) {
    this.standings = new Standings(study, gapTolerance);
    this.told = [...this.standings.all];
    this.host = {
      ...quietHost(context),
      interrupted: () => {
        if (this.pace.due) this.pace.run(() => this.trade());
        return context.signals.interrupted;
      },
      // GLPK may never come back.
      beforeGlpk: () => this.tell(),
    };
  }

  readonly priced = (k: number): Standing<PricedPlan> => {
    const standing = this.standings.all[k];
    return { ...standing, plan: standing.plan && this.price(standing.plan) };
  };

  trade(): void {
    for (const port of this.ports) {
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) {
        for (const [k, news] of got.message as StandingNews<Plan>[]) this.standings.merge(k, news);
      }
    }
    this.tell();
    this.onTrade?.();
  }

  private tell(): void {
    const news = this.standings.all.flatMap((standing, k): StandingNews<Plan>[] => {
      const before = this.told[k];
      this.told[k] = standing;
      const { plan, ...figures } = standing;
      return standing === before ? [] : [[k, plan === before.plan ? figures : standing]];
    });
    if (news.length === 0) return;
    for (const port of this.ports) port.postMessage(news);
    this.context.send({
      type: 'standings',
      news: news.map(([k, { plan, ...figures }]) => [k, plan ? { ...figures, plan: this.price(plan) } : figures]),
    });
  }

  private price(plan: Plan): PricedPlan {
    const priced = this.prices.get(plan) ?? pricePlan(this.study.widest, plan);
    this.prices.set(plan, priced);
    return priced;
  }
}
