import type { Glpk } from '../mip/glpk.js';
import type { Instance } from '../model/instance.js';
import type { Network } from '../model/network.js';
import type { Plan } from '../model/plan.js';
import type { Reason } from '../model/reason.js';
import type { Note } from '../relaxation/team/notes.js';

export type Algorithm = 'auto' | 'steepest-descent' | 'next-descent' | 'tabu-search' | 'evolutionary' | 'blind' | 'mip';

/** The settings that steer a search, defaults filled in. `referenceObjective` is not one of them. */
export interface Settings {
  readonly algorithm: Algorithm;
  readonly timeLimitSeconds: number;
  readonly gapTolerance: number;
  readonly maxIterations?: number;
  readonly seed: number;
  readonly threads: number;
  readonly alpha: number;
  readonly neighbours: number;
  readonly tabuListSize: number;
  readonly diversifyAfter: number;
  readonly populationSize: number;
  readonly subproblemSolver: 'hybrid' | 'glpk';
  readonly subproblemTimeLimitSeconds: number;
}

/** Plain data that can be posted to another thread. */
export interface SearchJob {
  readonly instance: Instance;
  readonly network: Network;
  readonly settings: Settings;
  /** The search ends this long before the time limit, to leave time for writing the answer. */
  readonly reservedSeconds?: number;
  /** May be infeasible, or have no shipments: the search repairs or completes it. */
  readonly initialPlan?: Plan;
}

export interface TraceEntry {
  readonly seconds: number;
  readonly iteration: number;
  readonly event: 'incumbent' | 'bound' | 'move' | 'restart' | 'end';
  readonly objective: number | null;
  readonly lowerBound: number | null;
  readonly current?: number | null;
}

export interface SearchStats {
  secondsToBest: number | null;
  iterations: number;
  subproblems: number;
  subproblemsProven: number;
  repairs: number;
  restarts: number;
  glpkCalls: number;
  glpkTimeouts: number;
  glpkImprovements: number;
  glpkSeconds: number;
}

export const NO_STATS: Readonly<SearchStats> = {
  secondsToBest: null,
  iterations: 0,
  subproblems: 0,
  subproblemsProven: 0,
  repairs: 0,
  restarts: 0,
  glpkCalls: 0,
  glpkTimeouts: 0,
  glpkImprovements: 0,
  glpkSeconds: 0,
};

/** A plan this close to the bound is called optimal. */
export const OPTIMAL_GAP = 1e-4;

export interface Outcome {
  readonly status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  /** `interrupted` is for the host to name: a shutdown, a cancel or a failure. */
  readonly stopReason: 'gap' | 'time' | 'iterations' | 'infeasible' | 'interrupted';
  /** Has passed the checker. */
  readonly plan: Plan | null;
  readonly objective: number | null;
  /** Valid for the whole instance and never above `objective`; null when infeasible. */
  readonly lowerBound: number | null;
  readonly gap: number | null;
  /** At most 2,000 entries; the last is the `end` event. */
  readonly trace: TraceEntry[];
  readonly stats: SearchStats;
  readonly reasons: Reason[];
  readonly warnings: { code: string; message: string }[];
}

/** What the searches of one request, one to a thread, tell each other. Every call must be cheap. */
export interface Team {
  /** 0 for the search that answers the request. */
  readonly member: number;
  readonly size: number;
  /** Keeps the plan if it is this member's best. */
  offerPlan(plan: Plan, objective: number): void;
  /** A copy of each other member's best plan, unless an earlier call gave it. */
  newPlans(): (Plan & { readonly objective: number })[];
  /** Infinity is a proof that the instance is infeasible. */
  offerBound(bound: number): void;
  /** The highest bound offered; 0 before any. */
  bound(): number;
  /** From the first member to all others. */
  tell(note: Note): void;
  /** The first member's oldest note that has not been read. */
  nextNote(): Note | undefined;
}

/** What a search needs from the thread that runs it. `snapshot` gives the outcome as if the search stopped now. */
export interface Host {
  readonly glpk: Glpk;
  /** Seconds since the time limit began to count. */
  elapsed(): number;
  /** Polled every millisecond or so; true ends the search with its best plan. */
  interrupted(): boolean;
  /** Called for every trace entry but `end`, possibly thousands of times a second. */
  onProgress?(entry: TraceEntry, snapshot: () => Outcome): void;
  /** Called before each GLPK solve, which blocks the thread. */
  beforeGlpk?(snapshot: () => Outcome): void;
  readonly team?: Team;
}
