// A process for one solve on HiGHS or glpk.js, neither of which can be stopped from inside.
import { denseProblem, type Problem } from '../problem.js';
import { type SolverAnswer, textbookModel, toLayout } from '../textbook.js';

export interface PeerJob {
  readonly peer: 'highs' | 'glpk.js';
  readonly dense: Parameters<typeof denseProblem>;
  readonly seconds: number;
}

/** Logs each better plan as GLPK does, so that one pattern reads both. */
async function onHighs(problem: Problem, seconds: number): Promise<SolverAnswer> {
  const { solveWithHighs } = await import('../highs.js');
  return solveWithHighs(problem, seconds, { onPlan: (objective) => console.log(`mip = ${objective}`) });
}

async function onGlpk(problem: Problem, seconds: number): Promise<SolverAnswer> {
  const glpk = await (await import('glpk.js/node')).default();
  const { costs, rows, binaries } = textbookModel(problem);
  const toVars = (terms: typeof costs) => terms.map(([name, coef]) => ({ name, coef }));
  const types = { '<=': glpk.GLP_UP, '=': glpk.GLP_FX, '>=': glpk.GLP_LO };
  const subjectTo = rows.map(({ terms, sense, limit }, k) => ({
    name: `r${k}`,
    vars: toVars(terms),
    bnds: { type: types[sense], lb: limit, ub: limit },
  }));
  const objective = { direction: glpk.GLP_MIN, name: 'cost', vars: toVars(costs) };
  const options = { tmlim: seconds, msglev: glpk.GLP_MSG_ON, presol: true };
  const { status, z, vars } = glpk.solve({ name: 'cflp', objective, subjectTo, binaries }, options).result;
  const proven = status === glpk.GLP_OPT;
  const layout = proven || status === glpk.GLP_FEAS ? toLayout(problem, Object.entries(vars)) : null;
  return { layout, bound: proven ? z : 0, proven };
}

process.once('message', async ({ peer, dense, seconds }: PeerJob) => {
  const answer = await (peer === 'highs' ? onHighs : onGlpk)(denseProblem(...dense), seconds);
  process.send?.(answer, () => process.exit());
});
