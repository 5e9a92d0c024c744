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
  /** Blocks the thread, and may take longer than `seconds`. */
  solve(model: Model, seconds: number): Answer;
}

/** GLPK counts milliseconds in 32 bits, and aborts beyond them. */
const LONGEST_SECONDS = 2e6;

let loading: Promise<Glpk> | undefined;

/** Loads the library once for the thread. */
export function loadGlpk(): Promise<Glpk> {
  loading ??= GLPK().then((library) => ({ solve: (model, seconds) => solve(library, model, seconds) }));
  return loading;
}

function solve(library: Library, model: Model, seconds: number): Answer {
  const tmlim = Math.min(Math.max(seconds, 0.001), LONGEST_SECONDS);
  // A MIP is not solved at all without the presolver.
  const { result, time } = library.solve(toLp(library, model), { msglev: library.GLP_MSG_OFF, presol: true, tmlim });
  const solved = result.status === library.GLP_OPT || result.status === library.GLP_FEAS;
  // The undefined status, with its objective of 0, is what both a time-out and an infeasible LP give.
  const gaveUp =
    result.status === library.GLP_FEAS || (result.status === library.GLP_UNDEF && time >= 0.9 * tmlim - 0.001);
  return { values: solved ? model.cost.map((_, k) => result.vars[name(k)]) : null, finished: !gaveUp };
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
