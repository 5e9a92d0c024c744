import GLPK, { type GLPK as Library, type LP } from 'glpk.js/node';

/** Minimise Σ cost·x over variables in [0, 1]. A variable may appear only once in a row. */
export interface Model {
  readonly cost: number[];
  readonly whole: boolean[];
  readonly rows: { variables: number[]; weights: number[]; min: number; max: number }[];
}

export interface Answer {
  /** The best solution found, if any. GLPK's tolerances are loose: check it. */
  readonly values: number[] | null;
  /** GLPK ended by itself, not on its time limit. That is its opinion, never a proof. */
  readonly finished: boolean;
}

export interface Glpk {
  /**
   * Blocks the thread. It gives up with its best solution after `seconds`, or once `interrupted`; but it notices neither
   * while it loads and presolves the model, or chooses a branch.
   */
  solve(model: Model, seconds: number, interrupted?: () => boolean): Answer;
}

/** GLPK counts milliseconds in 32 bits, and aborts beyond them. */
const LONGEST_SECONDS = 2e6;

let loading: Promise<Glpk> | undefined;

/** Loads the library once for the thread. */
export function loadGlpk(): Promise<Glpk> {
  loading ??= GLPK().then((library) => ({ solve: (...task) => solve(library, ...task) }));
  return loading;
}

function solve(library: Library, model: Model, seconds: number, interrupted?: () => boolean): Answer {
  const tmlim = Math.min(Math.max(seconds, 0.001), LONGEST_SECONDS);
  const deadline = performance.now() + 1000 * tmlim;
  // GLPK's own limit may come a tick of its clock early.
  const over = (ticks = 0) => performance.now() + ticks >= deadline || interrupted?.() === true;
  const lp = toLp(library, model);
  // A MIP is not solved at all without the presolver.
  const options = { msglev: library.GLP_MSG_OFF, presol: true, tmlim };
  const { result } = expiringWhen(over, 1000 * tmlim, () => library.solve(lp, options));
  const solved = result.status === library.GLP_OPT || result.status === library.GLP_FEAS;
  // The undefined status, with its objective of 0, is what both a time-out and an infeasible LP give.
  const gaveUp = result.status === library.GLP_FEAS || (result.status === library.GLP_UNDEF && over(2));
  return { values: solved ? model.cost.map((_, k) => result.vars[name(k)]) : null, finished: !gaveUp };
}

/**
 * GLPK grants its time limit to the root LP and then again to the search, and has no callback to stop it by. It does
 * read `Date.now` at every pivot, so once the time is `over`, each reading leaps a whole limit ahead. Only `over` runs on
 * the thread meanwhile, and it gets the true clock.
 */
function expiringWhen<T>(over: () => boolean, limit: number, call: () => T): T {
  const { now } = Date;
  let lead = 0;
  const leaping = () => {
    Date.now = now;
    if (over()) lead += Math.ceil(limit);
    Date.now = leaping;
    return now() + lead;
  };
  Date.now = leaping;
  try {
    return call();
  } finally {
    Date.now = now;
  }
}

/** Names are ours alone: GLPK aborts on a long one. */
function name(variable: number): string {
  return `x${variable}`;
}

function toLp(library: Library, { cost, whole, rows }: Model): LP {
  const names = cost.map((_, k) => name(k));
  const bounds = (min: number, max: number) => {
    if (min === max) return { type: library.GLP_FX, lb: min, ub: max };
    if (max === Infinity) return { type: library.GLP_LO, lb: min, ub: 0 };
    return min === -Infinity ? { type: library.GLP_UP, lb: 0, ub: max } : { type: library.GLP_DB, lb: min, ub: max };
  };
  return {
    name: 'cflp',
    objective: { direction: library.GLP_MIN, name: 'cost', vars: cost.map((coef, k) => ({ name: names[k], coef })) },
    subjectTo: rows.map(({ variables, weights, min, max }, r) => ({
      name: `r${r}`,
      vars: variables.map((variable, k) => ({ name: names[variable], coef: weights[k] })),
      bnds: bounds(min, max),
    })),
    // Bounds on a binary are ignored, so a model fixes one by a row or leaves it out.
    binaries: names.filter((_, k) => whole[k]),
    bounds: names.filter((_, k) => !whole[k]).map((variable) => ({ name: variable, ...bounds(0, 1) })),
  };
}
