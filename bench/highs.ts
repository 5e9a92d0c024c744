import type { Highs } from 'highs';
import type { Problem } from './problem.js';
import { type SolverAnswer, textbookModel, toLayout, toLpText } from './textbook.js';

// The package's types describe its CommonJS build, in which the loader sits one `default` deeper.
const loadHighs = (await import('highs')).default as unknown as () => Promise<Highs>;
const highs = await loadHighs();

interface Extras {
  /** Hears the objective of each better plan. */
  readonly onPlan?: (objective: number) => void;
  /** HiGHS's own, by name. */
  readonly options?: Record<string, number | string>;
}

/** The textbook model on HiGHS, to a gap of 0. */
export function solveWithHighs(problem: Problem, seconds: number, { onPlan, options }: Extras = {}): SolverAnswer {
  const { callbackType, modelStatus, solutionStatus } = highs.constants;
  const model = highs.createModel({ format: 'lp', data: toLpText(textbookModel(problem)) });
  try {
    model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0, mip_abs_gap: 0, ...options });
    model.run({
      [callbackType.mipImprovingSolution]: ({ data }) => void onPlan?.(data.objective_function_value ?? Infinity),
    });
    const status = model.getModelStatus();
    if (status === modelStatus.infeasible) return { layout: null, bound: Infinity, proven: true };
    const hasPlan = model.info.get('primal_solution_status') === solutionStatus.feasible;
    const values = () => Array.from(model.getSolution().colValue, (value, k) => [model.getColName(k), value] as const);
    return {
      layout: hasPlan ? toLayout(problem, values()) : null,
      bound: Math.max(0, Number(model.info.get('mip_dual_bound'))),
      proven: status === modelStatus.optimal,
    };
  } finally {
    model.dispose();
  }
}
