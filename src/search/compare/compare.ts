// Shares one thread's time among the scenarios of a comparison.
import { WORK_PER_SECOND } from '../../model/meter.js';
import { Attempt, hostFor, jobFor, newsOf } from './attempt.js';
import { sharesMultipliers } from './likeness.js';
import { gapOf } from './standings.js';
import type { Comparison } from './types.js';

const TURN_WORK = 0.05 * WORK_PER_SECOND;
/** The solvers that wait for their turn may hold about this much. Past it, some are dropped, and start anew from their plan and multipliers. */
const MOST_BYTES = 256 * 2 ** 20;
/** A wider gap earns no more time, so that a scenario with no plan cannot starve the rest. */
const WIDE_GAP = 0.05;

/** Works until every scenario is settled, the time is up or the host interrupts. What it finds is in the standings. */
export function compare(comparison: Comparison): void {
  const turns = new Turns(comparison);
  const { host, settings } = comparison;
  while (!host.interrupted() && host.elapsed() < settings.timeLimitSeconds) {
    const k = turns.next();
    if (k === undefined) return;
    if ((settings.algorithm ?? 'auto') === 'auto') turns.give(k);
    else turns.searchOnce(k);
  }
}

class Turns {
  private readonly attempts = new Map<number, Attempt>();
  private readonly multipliers = new Map<number, Float64Array>();
  /** Of each scenario that has had a turn. */
  private readonly work = new Map<number, number>();
  /** Each thread has a run of neighbours, which have most to tell each other. */
  private readonly own: number[];
  private readonly others: number[];

  constructor(private readonly comparison: Comparison) {
    const { scenarios, member, settings } = comparison;
    const isOwn = (k: number) => Math.floor((k * settings.threads) / scenarios.length) === member;
    this.own = [...scenarios.keys()].filter(isOwn);
    this.others = [...scenarios.keys()].filter((k) => !isOwn(k)).reverse();
  }

  /** First its own in order, then any that their thread has not reached, then by gap. With its own settled, it joins in on the others. */
  next(): number | undefined {
    const { standings } = this.comparison;
    for (const k of this.attempts.keys()) if (standings.isSettled(k)) this.attempts.delete(k);
    const [own, others] = [this.unsettled(this.own), this.unsettled(this.others)];
    const first = own.find((k) => !this.work.has(k)) ?? others.find((k) => !this.work.has(k) && !standings.all[k].plan);
    return first ?? this.byClaim(own.length > 0 ? own : others)[0];
  }

  give(k: number): void {
    const { attempts, comparison } = this;
    const isFirst = !this.work.has(k);
    const isNew = !attempts.has(k);
    const attempt = attempts.get(k) ?? new Attempt(comparison, k, this.hintFor(k), !isFirst);
    const room = Math.max(1, Math.floor(MOST_BYTES / attempt.bytes));
    if (isNew) for (const dropped of this.byClaim([...attempts.keys()]).slice(room - 1)) attempts.delete(dropped);
    attempts.set(k, attempt);

    const { meter } = attempt.run;
    const [start, end] = [meter.work, comparison.host.elapsed() + this.fairSeconds(isFirst)];
    const isCrowded = this.unsettled(this.own).length > room;
    // No scenario is improved before each has had its chance of a plan.
    const hasWork = () => (isFirst ? !attempt.run.plan : (isNew && isCrowded) || meter.work < start + TURN_WORK);
    attempt.turn(() => comparison.host.elapsed() < end && hasWork());
    this.work.set(k, (this.work.get(k) ?? 0) + meter.work - start + 1);
    if (attempt.multipliers) this.multipliers.set(k, attempt.multipliers);
  }

  /** A search of its own, in an even share of the time that is left. */
  searchOnce(k: number): void {
    const { comparison } = this;
    const { host, standings } = comparison;
    const start = host.elapsed();
    const job = jobFor(comparison, k, { timeLimitSeconds: this.fairSeconds(true) });
    const initialPlan = standings.all[k].plan ?? (k === 0 ? comparison.baseline : undefined);
    const own = { ...hostFor(comparison, k), elapsed: () => host.elapsed() - start };
    const outcome = comparison.search({ ...job, initialPlan }, own);
    const { stopReason } = outcome;
    const isOver = stopReason !== 'interrupted' && stopReason !== 'infeasible';
    standings.merge(k, { ...newsOf(outcome), ...(isOver && { ended: stopReason }) });
    this.work.set(k, 1);
  }

  private unsettled(scenarios: number[]): number[] {
    return scenarios.filter((k) => !this.comparison.standings.isSettled(k));
  }

  private fairSeconds(isFirst: boolean): number {
    const { host, settings } = this.comparison;
    const own = this.unsettled(this.own);
    const waiting = (own.length > 0 ? own : this.unsettled(this.others)).filter((k) => !isFirst || !this.work.has(k));
    return (settings.timeLimitSeconds - host.elapsed()) / Math.max(1, waiting.length);
  }

  /** The strongest first. Over time, each scenario's work is in proportion to the root of its gap. */
  private byClaim(scenarios: number[]): number[] {
    const { all } = this.comparison.standings;
    const claim = (k: number) => Math.sqrt(Math.min(WIDE_GAP, gapOf(all[k]))) / (this.work.get(k) ?? 1);
    return scenarios.toSorted((a, b) => claim(b) - claim(a));
  }

  private hintFor(k: number): Float64Array | undefined {
    const { scenarios, standings } = this.comparison;
    const isLike = (other: number) => sharesMultipliers(scenarios[k], scenarios[other], standings.all[other].plan);
    return this.multipliers.get(k) ?? [...this.multipliers].find(([other]) => isLike(other))?.[1];
  }
}
